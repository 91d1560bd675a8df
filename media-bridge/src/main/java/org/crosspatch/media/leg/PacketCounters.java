package org.crosspatch.media.leg;

import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.status.Counter;

/** Why packets that reached a leg were dropped. */
public record PacketCounters(
        Counter malformed,
        Counter foreign,
        Counter wrongPayloadType,
        Counter duplicate,
        Counter late,
        Counter overRate) {

    public static PacketCounters of(Monitor monitor, String source) {
        return new PacketCounters(
                monitor.counter("packets_malformed", source),
                monitor.counter("packets_foreign", source),
                monitor.counter("packets_wrong_payload_type", source),
                monitor.counter("packets_duplicate", source),
                monitor.counter("packets_late", source),
                monitor.counter("packets_over_rate", source));
    }
}
