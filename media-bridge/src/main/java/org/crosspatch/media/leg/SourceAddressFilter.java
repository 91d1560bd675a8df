package org.crosspatch.media.leg;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Loop;
import org.jspecify.annotations.Nullable;

/**
 * Lets through the packets of one host, from any port. A peer's first packets can overtake the SIP answer that names
 * it, so what comes before then is kept for a moment.
 */
final class SourceAddressFilter implements UdpSocket.Receiver {
    private static final int MAX_EARLY_PACKETS = 50;
    private static final long MAX_EARLY_NANOS = Duration.ofSeconds(1).toNanos();

    private record Early(ByteBuffer datagram, InetSocketAddress from, long nanos) {}

    private final Loop loop;
    private final Consumer<ByteBuffer> receiver;
    private final Counter foreign;
    private final DiscardedPackets discarded;
    private final Deque<Early> early = new ArrayDeque<>();
    private @Nullable InetAddress host;
    private boolean agreed;

    SourceAddressFilter(Loop loop, Consumer<ByteBuffer> receiver, Counter foreign, DiscardedPackets discarded) {
        this.discarded = discarded;
        this.loop = loop;
        this.receiver = receiver;
        this.foreign = foreign;
    }

    /** @param peer null admits nobody */
    void admit(@Nullable InetSocketAddress peer) {
        host = peer == null ? null : peer.getAddress();
        agreed = true;
        for (Early packet = early.poll(); packet != null; packet = early.poll()) {
            if (loop.nanoTime() - packet.nanos() > MAX_EARLY_NANOS) {
                foreign.increment();
                discarded.early();
            } else {
                receive(packet.datagram(), packet.from());
            }
        }
    }

    @Override
    public void receive(ByteBuffer datagram, InetSocketAddress from) {
        if (!agreed) {
            keep(datagram, from);
        } else if (from.getAddress().equals(host)) {
            receiver.accept(datagram);
        } else {
            foreign.increment();
            discarded.foreign(from.getAddress(), host);
        }
    }

    private void keep(ByteBuffer datagram, InetSocketAddress from) {
        if (early.size() == MAX_EARLY_PACKETS) {
            early.remove();
            discarded.early();
            foreign.increment();
        }
        early.add(new Early(
                ByteBuffer.allocate(datagram.remaining()).put(datagram).flip(), from, loop.nanoTime()));
    }
}
