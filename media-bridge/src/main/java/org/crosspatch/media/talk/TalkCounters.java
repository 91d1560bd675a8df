package org.crosspatch.media.talk;

import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.status.Counter;

/** What happens to frames between a talker and the listeners. */
public record TalkCounters(
        Counter decoded, Counter encoded, Counter concealed, Counter skipped, Counter overflowed, Counter faults) {

    public static TalkCounters of(Monitor monitor, String source) {
        return new TalkCounters(
                monitor.counter("frames_decoded", source),
                monitor.counter("frames_encoded", source),
                monitor.counter("frames_concealed", source),
                monitor.counter("frames_skipped", source),
                monitor.counter("frames_overflowed", source),
                monitor.counter("playout_faults", source));
    }
}
