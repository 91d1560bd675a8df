package org.crosspatch.media.net;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.random.RandomGenerator;
import org.crosspatch.core.driver.UdpSocket;

/**
 * The even ports of the media range. The odd ones stay unused, because peers send RTCP reports to the port above their
 * speech. A freed port goes to the back of the queue, so that the late packets of one call do not reach the next.
 */
public final class MediaPorts {
    /** So many ports in a row that cannot be bound mean that the address is at fault. */
    private static final int MAX_ATTEMPTS = 1000;

    private final InetAddress address;
    private final Deque<Integer> free = new ArrayDeque<>();
    private final int total;

    public MediaPorts(InetAddress address, int lowest, int highest) {
        this.address = address;
        for (int port = lowest + lowest % 2; port <= highest; port += 2) {
            free.add(port);
        }
        total = free.size();
    }

    public synchronized int inUse() {
        return total - free.size();
    }

    /** Peers of a gateway that crashed still send to its ports, so the next one should not begin where it did. */
    public synchronized void beginAtRandom(RandomGenerator random) {
        for (int skipped = random.nextInt(free.size() + 1); skipped > 0; skipped--) {
            free.add(free.remove());
        }
    }

    /** Binds the next port that no other program has. Any thread may call it; closing the socket frees the port. */
    public synchronized UdpSocket open(SocketLoop loop, UdpSocket.Receiver receiver, SocketMonitor watch)
            throws IOException {
        String reason = "every port of the range is in use";
        for (int attempts = Math.min(free.size(), MAX_ATTEMPTS); attempts > 0; attempts--) {
            int port = free.remove();
            try {
                UdpSocket socket = loop.openUdp(new InetSocketAddress(address, port), receiver, watch);
                return new TrackedSocket(socket, closed -> giveBack(port));
            } catch (IOException e) {
                free.add(port);
                reason = String.valueOf(e.getMessage());
            }
        }
        throw new IOException("No media port can be opened on " + address.getHostAddress() + ": " + reason);
    }

    private synchronized void giveBack(int port) {
        free.add(port);
    }
}
