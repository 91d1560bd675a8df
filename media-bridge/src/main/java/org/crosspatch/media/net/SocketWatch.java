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
public record SocketWatch(PacketTap tap, Counter oversized, Counter unsent, Counter faults) {
    public static final SocketWatch NONE = tapping(PacketTap.NONE);

    /** A watch that counts nothing. */
    public static SocketWatch tapping(PacketTap tap) {
        return new SocketWatch(tap, () -> {}, () -> {}, () -> {});
    }

    /** A watch that counts under the name of a channel or part. */
    public static SocketWatch of(PacketTap tap, Monitor monitor, String source) {
        return new SocketWatch(
                tap,
                monitor.counter("packets_oversized", source),
                monitor.counter("packets_unsent", source),
                monitor.counter("packets_unhandled", source));
    }
}
