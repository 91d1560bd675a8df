package org.crosspatch.core.monitor;

import org.crosspatch.core.account.Loss;
import org.crosspatch.core.identity.Destination;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.status.Counter;
import org.jspecify.annotations.Nullable;

/** Where every part reports. Any thread may call it, and it never blocks. */
public interface Monitor {
    /** Something happened in a group that a technician may want to read about. */
    void record(GroupEvent event);

    /** Raises or rewords the alarm about one subject, such as {@code channel ridge}. */
    void raiseAlarm(String subject, String problem, String remedy);

    /** The same, at another severity than {@link Severity#MAJOR}. */
    default void raiseAlarm(String subject, Severity severity, String problem, String remedy) {
        raiseAlarm(subject, problem, remedy);
    }

    /** Ends the alarm about a subject, if there is one. */
    void clearAlarm(String subject);

    /**
     * The counter of one kind of occurrence; the same arguments give the same counter.
     *
     * @param name lower-case words joined by underscores, such as {@code packets_malformed}
     * @param source a channel's name, or the part that counts: {@code sip}, {@code media}, {@code floor}
     */
    Counter counter(String name, String source);

    /** A channel's driver found something odd that is no alarm, such as encrypted voice. */
    default void notice(String channel, String sentence) {}

    /** A radio keyed up, and its speech reached no group. */
    default void keyUpNotCarried(String channel, Destination destination, @Nullable RadioId radio, Loss why) {}

    /** An emergency, imminent peril or alert has begun, changed or ended. */
    default void emergency(EmergencyReport report) {}

    /** Where the parts of each call are reported. */
    default CallTrace trace() {
        return CallTrace.NONE;
    }
}
