package org.crosspatch.tetra;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.Position;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.status.Counter;
import org.jspecify.annotations.Nullable;

/** Finds the emergency alarms and positions among a channel's short data, and reports them. */
public final class TetraAlarms {
    /** A radio in an emergency keeps sending its position; a report after this much quiet is a new alarm. */
    private static final Duration SAME_EMERGENCY = Duration.ofMinutes(5);

    private static final int MAX_REMEMBERED = 1000;

    private final ChannelHost host;
    private final Counter alarms;
    private final Counter ignored;
    private final Map<RadioId, Long> lastLocatedNanos = new LinkedHashMap<>();

    public TetraAlarms(ChannelHost host) {
        this.host = host;
        alarms = host.counter("alarms_received");
        ignored = host.counter("short_data_ignored");
    }

    /**
     * Raises an alert if the message is an alarm, and says whether it was one.
     *
     * @param talkgroups those that an alarm from this radio concerns
     */
    public boolean consider(ShortData message, @Nullable RadioId from, List<TalkgroupId> talkgroups) {
        if (message instanceof ShortData.Location location) {
            Position position = location.position();
            if (position != null && from != null) {
                host.position(from, position);
            }
            if (!location.emergency()) {
                return false;
            }
            if (from != null && repeatsItself(from)) {
                return true;
            }
            if (position != null) {
                host.notice(String.format(
                        Locale.ROOT,
                        "Radio %s reports an emergency at latitude %.5f, longitude %.5f.",
                        from == null ? "of unknown number" : from,
                        position.latitude(),
                        position.longitude()));
            }
        } else if (!message.equals(ShortData.Status.EMERGENCY)) {
            ignored.increment();
            return false;
        }
        alarms.increment();
        talkgroups.forEach(talkgroup -> host.alert(talkgroup, from, true));
        return true;
    }

    /** The notice for an alert that could not be sent yet; {@code why} ends a sentence. */
    public static String delayed(TalkgroupId talkgroup, String why) {
        return "An EMERGENCY alarm has not reached talkgroup " + talkgroup + ": " + why
                + " The gateway keeps trying until it is cancelled.";
    }

    private boolean repeatsItself(RadioId radio) {
        long now = host.loop().nanoTime();
        Long last = lastLocatedNanos.remove(radio);
        lastLocatedNanos.put(radio, now);
        if (lastLocatedNanos.size() > MAX_REMEMBERED) {
            lastLocatedNanos.remove(lastLocatedNanos.keySet().iterator().next());
        }
        return last != null && now - last < SAME_EMERGENCY.toNanos();
    }
}
