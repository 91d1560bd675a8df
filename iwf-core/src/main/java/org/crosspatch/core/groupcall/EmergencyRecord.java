package org.crosspatch.core.groupcall;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.driver.Position;
import org.crosspatch.core.monitor.EmergencyReport;
import org.crosspatch.core.monitor.EmergencyReport.Kind;
import org.crosspatch.core.partner.Backoff;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.time.Loop;
import org.jspecify.annotations.Nullable;

/** One user's emergency, imminent peril or alert, and how far the news of it has got. */
final class EmergencyRecord {
    /** One recipient's progress toward having the latest news. */
    static final class Notice {
        enum State {
            UNTOLD,
            SENDING,
            TOLD,
            /** It cannot be told, or need not be. */
            GIVEN_UP
        }

        final Backoff backoff;
        State state = State.UNTOLD;

        @Nullable
        Loss why;

        long sinceNanos;

        Notice(Loop loop) {
            backoff = new Backoff(loop);
            sinceNanos = loop.nanoTime();
        }

        void giveUp(String problem) {
            state = State.GIVEN_UP;
            why = new Loss(Loss.Cause.NOT_CARRIED, problem, "Tell them by other means.");
        }
    }

    final Kind kind;
    final @Nullable McpttId user;
    final Map<Recipient, Notice> notices = new LinkedHashMap<>();

    /** Those who have the news of its start. */
    final Set<Recipient> told = new LinkedHashSet<>();

    /** Those who may have it, and so must be told of its end. */
    final Set<Recipient> tried = new HashSet<>();

    /** The body of its MESSAGEs, and the user that they are sent for. */
    McpttInfo news;

    @Nullable
    McpttId sender;

    List<Part.Location> location = List.of();

    /** Where the latest news came from, and so need not go. */
    @Nullable
    Recipient source;

    @Nullable
    Talkgroup radio;

    /** Whether members in the call learn of it from the call's own INVITEs. */
    boolean carriedByCall;

    /** For an alert that came with an emergency call: that emergency, whose messages carry the alert too. */
    @Nullable
    EmergencyRecord carrier;

    boolean restored;
    EmergencyReport.@Nullable Ending ending;
    long endedNanos;

    /** What the monitor was last told. */
    @Nullable
    EmergencyReport reported;

    EmergencyRecord(Kind kind, @Nullable McpttId user, McpttInfo news) {
        this.kind = kind;
        this.user = user;
        this.sender = user;
        this.news = news;
    }

    boolean stands() {
        return ending == null;
    }

    /** Those who lack the latest news and should have it. */
    List<EmergencyReport.Untold> untold() {
        return notices.entrySet().stream()
                .filter(entry -> entry.getValue().state != Notice.State.TOLD
                        && (stands()
                                || entry.getValue().state != Notice.State.GIVEN_UP
                                || tried.contains(entry.getKey())))
                .map(entry -> new EmergencyReport.Untold(entry.getKey(), entry.getValue().why))
                .toList();
    }

    /** Those who are still being tried. */
    Stream<Map.Entry<Recipient, Notice>> outstanding() {
        return notices.entrySet().stream()
                .filter(entry -> entry.getValue().state == Notice.State.UNTOLD
                        || entry.getValue().state == Notice.State.SENDING);
    }

    EmergencyReport report(GroupId group) {
        Position position = location.stream()
                .flatMap(each -> Stream.ofNullable(each.position()))
                .findFirst()
                .orElse(null);
        return new EmergencyReport(group, kind, user, radio, position, restored, List.copyOf(told), untold(), ending);
    }
}
