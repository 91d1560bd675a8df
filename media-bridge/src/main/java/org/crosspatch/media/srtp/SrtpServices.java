package org.crosspatch.media.srtp;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.random.RandomGenerator;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Loop;

/**
 * What the protected legs of one gateway share. Any thread may use it.
 *
 * @param substituted counts the times that another SSRC had to replace the announced one
 */
public record SrtpServices(
        MediaKeys keys,
        PacketIndexStore indexStore,
        ReplayWindows seen,
        SrtpFaults faults,
        Counter substituted,
        RandomGenerator random) {
    /** How long a leg goes on with a key before it asks whether that is still the right one. */
    static final long KEY_CHECK_NANOS = Duration.ofMillis(200).toNanos();

    /** Alarms are ended on the given loop. */
    public static SrtpServices of(
            MediaKeys keys, PacketIndexStore indexStore, Loop loop, Monitor monitor, String source) {
        return new SrtpServices(
                keys,
                indexStore,
                new ReplayWindows(),
                new SrtpFaults(loop, monitor, source, keys),
                monitor.counter("sources_substituted", source),
                new SecureRandom());
    }
}
