package org.crosspatch.web.page;

import java.time.Duration;
import java.util.Locale;
import org.crosspatch.core.config.CallKind;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.operations.status.Live;
import org.jspecify.annotations.Nullable;

/** The gateway's values in a technician's words. */
public final class DisplayText {
    private DisplayText() {}

    public static String count(long count, String noun) {
        return number(count) + " " + noun + (count == 1 ? "" : "s");
    }

    public static String number(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    /** An ID without the scheme that all of them have. */
    public static String id(String id) {
        return id.regionMatches(true, 0, "sip:", 0, 4) ? id.substring(4) : id;
    }

    /** A sentence with the scheme taken off each ID in it. */
    public static String plain(String sentence) {
        return sentence.replaceAll("\\bsip:(?=\\S+@)", "");
    }

    public static String name(Live.Party party) {
        if (!party.alias().isEmpty()) {
            return party.alias();
        }
        if (party.radio() != null) {
            return "Radio " + party.number();
        }
        return party.id().isEmpty() ? "Unnamed" : id(party.id());
    }

    /** What {@link #name} leaves out. */
    public static String details(Live.Party party, Live.Side side) {
        if (side == Live.Side.RADIO) {
            return party.radio() == null || party.alias().isEmpty() ? "on radio" : "on radio " + party.number();
        }
        return name(party).equals(id(party.id())) || party.id().isEmpty() ? "on MCPTT" : "on MCPTT, " + id(party.id());
    }

    public static String role(Live.Role role) {
        return switch (role) {
            case NO_CALL -> "";
            case CONTROLLING -> "Gateway runs the call";
            case NON_CONTROLLING -> "Merged into a partner's call";
            case PARTICIPATING -> "Partner runs the call";
        };
    }

    public static String urgency(Live.Group group) {
        return switch (group.urgency()) {
            case EMERGENCY -> "Emergency";
            case IMMINENT_PERIL -> group.alerts().isEmpty() ? "Imminent peril" : "Imminent peril and alert";
            case NORMAL -> "Emergency alert";
        };
    }

    public static String kind(CallKind kind) {
        return switch (kind) {
            case PREARRANGED -> "Group call";
            case CHAT -> "Chat call";
            case BROADCAST -> "Broadcast";
            case CHAT_BROADCAST -> "Chat broadcast";
        };
    }

    /** A constant as the start of a sentence. */
    public static String sentence(Enum<?> constant) {
        return capital(ValueTypes.spell(constant).replace('-', ' '));
    }

    public static String capital(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }

    public static String length(@Nullable Duration time) {
        if (time == null) {
            return "–";
        }
        if (time.toMillis() < 1000) {
            return time.toMillis() + " ms";
        }
        if (time.toSeconds() < 60) {
            return String.format(Locale.ROOT, "%.1f s", time.toMillis() / 1000.0);
        }
        if (time.toHours() == 0) {
            return time.toMinutes() + " min " + time.toSecondsPart() + " s";
        }
        return time.toDays() == 0
                ? time.toHours() + " h " + time.toMinutesPart() + " min"
                : time.toDays() + " d " + time.toHoursPart() + " h";
    }

    /** To the minute, for a figure that would otherwise never stand still. */
    public static String roughly(Duration time) {
        return time.toHours() == 0 ? time.toMinutes() + " min" : length(time);
    }
}
