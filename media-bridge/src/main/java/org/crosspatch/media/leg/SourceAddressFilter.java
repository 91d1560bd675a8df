package org.crosspatch.media.leg;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Consumer;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.media.MediaNetwork;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Loop;
import org.crosspatch.media.rtp.RtpHeader;
import org.jspecify.annotations.Nullable;

/**
 * Lets through the packets of the SDP's host and of the system's other media hosts, from any port, and knows where to
 * answer. A peer's first packets can overtake the SIP answer that names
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
    private final MediaNetwork network;
    private final Latch latch = new Latch();
    private @Nullable InetSocketAddress described;

    /** Remembered, as a search of the ranges allocates. */
    private @Nullable InetAddress lastListed;

    private boolean agreed;

    SourceAddressFilter(
            Loop loop,
            MediaNetwork network,
            Consumer<ByteBuffer> receiver,
            Counter foreign,
            DiscardedPackets discarded) {
        this.discarded = discarded;
        this.loop = loop;
        this.network = network;
        this.receiver = receiver;
        this.foreign = foreign;
    }

    /** @param peer null admits nobody */
    void admit(@Nullable InetSocketAddress peer) {
        if (!Objects.equals(peer, described)) {
            latch.reset();
        }
        described = peer;
        agreed = true;
        for (Early packet = early.poll(); packet != null; packet = early.poll()) {
            if (loop.nanoTime() - packet.nanos() > MAX_EARLY_NANOS) {
                discardEarly(packet);
            } else {
                receive(packet.datagram(), packet.from());
            }
        }
    }

    @Override
    public void receive(ByteBuffer datagram, InetSocketAddress from) {
        if (!agreed) {
            keep(datagram, from);
        } else if (described == null || !isTrusted(from.getAddress(), described)) {
            foreign.increment();
            if (!RtpHeader.isKeepAlive(datagram)) {
                discarded.foreign(from.getAddress(), described == null ? null : described.getAddress());
            }
        } else if (network.latch() && !latch.admits(datagram, from, described, loop.nanoTime())) {
            foreign.increment();
            discarded.notLatched(from, Objects.requireNonNull(latch.source()));
        } else if (!RtpHeader.isKeepAlive(datagram)) {
            receiver.accept(datagram);
        }
    }

    /** Where this port sends; null if nowhere. */
    @Nullable
    InetSocketAddress destination() {
        return latch.source() == null ? described : latch.source();
    }

    private boolean isTrusted(InetAddress host, InetSocketAddress peer) {
        if (host.equals(peer.getAddress()) || host.equals(lastListed)) {
            return true;
        }
        boolean listed = network.acceptFrom().stream().anyMatch(range -> range.contains(host));
        lastListed = listed ? host : lastListed;
        return listed;
    }

    private void keep(ByteBuffer datagram, InetSocketAddress from) {
        if (!network.latch() && RtpHeader.isKeepAlive(datagram)) {
            return;
        }
        if (early.size() == MAX_EARLY_PACKETS) {
            discardEarly(early.remove());
        }
        early.add(new Early(
                ByteBuffer.allocate(datagram.remaining()).put(datagram).flip(), from, loop.nanoTime()));
    }

    private void discardEarly(Early packet) {
        if (!RtpHeader.isKeepAlive(packet.datagram())) {
            foreign.increment();
            discarded.early();
        }
    }
}
