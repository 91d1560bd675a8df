package org.crosspatch.media.net;

import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.status.Counter;
import org.crosspatch.media.capture.PacketTap;

/**
 * Where a socket reports.
 *
 * @param oversized datagrams longer than {@link UdpSocket#MAX_DATAGRAM}
 * @param unsent datagrams that the system would not take
 * @param faults datagrams whose receiver threw an exception
 */
public record SocketMonitor(PacketTap tap, Counter oversized, Counter unsent, Counter faults) {
    public static final SocketMonitor NONE = tapping(PacketTap.NONE);

    /** A monitor that counts nothing. */
    public static SocketMonitor tapping(PacketTap tap) {
        return new SocketMonitor(tap, () -> {}, () -> {}, () -> {});
    }

    /** A monitor that counts under the name of a channel or part. */
    public static SocketMonitor of(PacketTap tap, Monitor monitor, String source) {
        return new SocketMonitor(
                tap,
                monitor.counter("packets_oversized", source),
                monitor.counter("packets_unsent", source),
                monitor.counter("packets_unhandled", source));
    }

    public SocketMonitor alsoOnOversized(Runnable action) {
        Counter both = () -> {
            oversized.increment();
            action.run();
        };
        return new SocketMonitor(tap, both, unsent, faults);
    }
}
