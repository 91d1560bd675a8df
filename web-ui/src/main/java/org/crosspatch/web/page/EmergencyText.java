package org.crosspatch.web.page;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.driver.Position;
import org.crosspatch.operations.status.Emergency;
import org.crosspatch.operations.status.Live;

/** An emergency's record in a technician's words. */
public final class EmergencyText {
    private static final int MAX_NAMED = 3;

    /** A call that an emergency is raised in began before it. */
    private static final Duration CALLS_BEFORE = Duration.ofMinutes(10);

    private static final Duration CALLS_AFTER = Duration.ofMinutes(2);

    private EmergencyText() {}

    /** Who raised it, with the radio's number if the name leaves that out. */
    public static String who(Emergency emergency) {
        Live.Party party = emergency.raisedBy();
        if (party.id().isEmpty()) {
            return "an unnamed user";
        }
        return DisplayText.name(party)
                + (party.radio() == null || party.alias().isEmpty() ? "" : " (radio " + party.number() + ")");
    }

    /** Empty unless it was heard on a channel. */
    public static String talkgroup(Emergency emergency) {
        if (emergency.channel() == null) {
            return "";
        }
        return (emergency.talkgroup() == null ? "channel " : "talkgroup " + emergency.talkgroup() + " on ")
                + emergency.channel();
    }

    /** In the form that maps take; empty if it is not known. */
    public static String position(Emergency emergency) {
        Position at = emergency.position();
        return at == null
                ? ""
                : String.format(Locale.ROOT, "%.5f, %.5f", at.latitude(), at.longitude())
                        + (at.accuracyMetres() == null ? "" : " (±" + at.accuracyMetres() + " m)");
    }

    public static String name(Recipient recipient) {
        return DisplayText.plain(recipient.toString());
    }

    /** The first few names, and how many more there are. */
    public static String names(List<Emergency.Untold> untold, int count) {
        return untold.stream().limit(MAX_NAMED).map(each -> name(each.to())).collect(Collectors.joining(", "))
                + (count > MAX_NAMED ? " and " + DisplayText.number(count - MAX_NAMED) + " more" : "");
    }

    /** Who ended it; empty if nobody did. */
    public static String endedBy(Emergency.Ending ending) {
        Live.Party user = ending.by();
        return user == null ? Objects.toString(ending.account(), "") : DisplayText.name(user);
    }

    /** The address of its group's calls from a little before it until a little after. */
    public static String calls(Emergency emergency, ZoneId zone) {
        Emergency.Ending ending = emergency.ending();
        return "/calls?group=" + Page.encode(emergency.group()) + "&from="
                + minute(emergency.raisedAt().minus(CALLS_BEFORE), zone)
                + (ending == null ? "" : "&until=" + minute(ending.at().plus(CALLS_AFTER), zone));
    }

    private static String minute(Instant time, ZoneId zone) {
        return LocalDateTime.ofInstant(time, zone)
                .truncatedTo(ChronoUnit.MINUTES)
                .toString();
    }
}
