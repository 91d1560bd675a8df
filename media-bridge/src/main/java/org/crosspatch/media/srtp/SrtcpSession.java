package org.crosspatch.media.srtp;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.crosspatch.core.media.LegProtection;
import org.crosspatch.core.time.Loop;

/** Protects one leg's floor messages in both directions, under its system's key. On the leg's loop. */
public final class SrtcpSession {
    /** Both directions share the key. A peer counts from zero, so from here on our nonces are not its, whatever its SSRC. */
    private static final int LOWEST_INDEX = 1 << 30;
    /** A random start keeps two gateways apart, and one that has lost its index store from the indexes that it used before. */
    private static final int START_SPREAD = 1 << 29;

    /** What we send is remembered under this name, which no system has, in case somebody sends it back. */
    private static final String OURSELVES = "";

    private static final long LIMIT = 1L << 31;
    private static final int NAME = 0x4D43_5054; // "MCPT"

    private final SrtpServices services;
    private final LegProtection protection;
    private final PacketIndexer indexer;
    private final Map<MasterKey, Srtcp> ciphers = new HashMap<>();

    public SrtcpSession(Loop loop, SrtpServices services, LegProtection protection) {
        this.services = services;
        this.protection = protection;
        indexer = new PacketIndexer(
                loop,
                services,
                new PacketIndexer.Range(LOWEST_INDEX + (long) services.random().nextInt(START_SPREAD), LIMIT),
                () -> services.faults().report(SrtpFault.NO_NONCE, protection.system()));
    }

    /** Leases indexes ahead, so that the first message does not wait for the disk. */
    public void prepare(int ssrc) {
        services.keys().forSystem(protection.system()).ifPresent(key -> indexer.submit(key, ssrc, null));
    }

    /** Without a key, nothing is sent. */
    public void seal(ByteBuffer message, Consumer<ByteBuffer> out) {
        MasterKey key = services.keys().forSystem(protection.system()).orElse(null);
        if (key == null) {
            report(SrtpFault.NO_SYSTEM_KEY);
            return;
        }
        byte[] rtcp = copy(message);
        indexer.submit(key, Srtcp.ssrc(rtcp), (ssrc, index) -> {
            ByteBuffer.wrap(rtcp).putInt(Srtcp.SSRC_OFFSET, ssrc);
            services.seen().admit(OURSELVES, key, ssrc, index);
            out.accept(ByteBuffer.wrap(cipher(key).seal(rtcp, (int) index)));
        });
    }

    /** The RTCP packet inside a datagram; empty if it is refused, or only keeps a firewall open. */
    public Optional<ByteBuffer> open(ByteBuffer datagram) {
        if (!datagram.hasRemaining()) {
            return Optional.empty();
        }
        byte[] packet = copy(datagram);
        ByteBuffer words = ByteBuffer.wrap(packet);
        if (packet.length < Srtcp.HEADER_BYTES + SessionKey.TAG_BYTES || words.getInt(Srtcp.HEADER_BYTES) == NAME) {
            return refuse(SrtpFault.CLEAR);
        }
        MasterKey key = services.keys()
                .ofSystem(protection.system(), words.getInt(packet.length - Integer.BYTES))
                .orElse(null);
        if (key == null) {
            return refuse(SrtpFault.WRONG_KEY);
        }
        Srtcp.Opened opened = cipher(key).open(packet).orElse(null);
        if (opened == null) {
            return refuse(SrtpFault.FORGED);
        }
        boolean isOurOwn = opened.index() >= LOWEST_INDEX
                && opened.index() <= services.seen().highest(OURSELVES, key, opened.ssrc());
        // By system, so that one user's message cannot be replayed on another's leg.
        return !isOurOwn && services.seen().admit(protection.system(), key, opened.ssrc(), opened.index())
                ? Optional.of(opened.rtcp())
                : refuse(SrtpFault.REPLAYED);
    }

    public void close() {
        indexer.close();
    }

    private Srtcp cipher(MasterKey key) {
        return ciphers.computeIfAbsent(key, Srtcp::new);
    }

    private Optional<ByteBuffer> refuse(SrtpFault fault) {
        report(fault);
        return Optional.empty();
    }

    private void report(SrtpFault fault) {
        services.faults().report(fault, protection.system());
    }

    private static byte[] copy(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(bytes);
        return bytes;
    }
}
