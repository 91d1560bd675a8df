package org.crosspatch.media.srtp;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.Consumer;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.media.LegProtection;
import org.crosspatch.core.time.Loop;
import org.crosspatch.media.talk.SrtpPacket;
import org.jspecify.annotations.Nullable;

/** Encrypts the RTP packets that the gateway makes for one leg, each under its talker's key. On the leg's loop. */
public final class SrtpSender {
    /** Without the trailer a listener who joins late takes the rollover counter for zero, so it must stay zero. */
    private static final long LIMIT_WITHOUT_TRAILER = 1L << Srtp.SEQUENCE_BITS;

    private static final long LIMIT = 1L << (Integer.SIZE + Srtp.SEQUENCE_BITS);

    private record Keyed(MasterKey key, Srtp cipher) {}

    private record Choice(GroupId group, McpttId talker, long nanos) {}

    private final Loop loop;
    private final SrtpServices services;
    private final PacketIndexer indexer;
    private final boolean withTrailer;
    private LegProtection protection;
    private @Nullable Choice choice;
    private @Nullable Keyed keyed;

    // What the latest packet was sent with, and what the core takes it to have been sent with.
    private int wireSsrc;
    private int announcedSsrc;

    public SrtpSender(Loop loop, SrtpServices services, LegProtection protection) {
        this.loop = loop;
        this.services = services;
        this.protection = protection;
        withTrailer = protection.required().rolloverTrailer();
        indexer = new PacketIndexer(
                loop,
                services,
                new PacketIndexer.Range(0, withTrailer ? LIMIT : LIMIT_WITHOUT_TRAILER),
                () -> services.faults().report(SrtpFault.NO_NONCE, protection.system()));
    }

    public void change(LegProtection changed) {
        protection = changed;
    }

    /**
     * Sends a packet with a sequence number chosen here, or without a key does not.
     *
     * @param radio whose speech it is; absent if it is no radio's. The user's own key is then not ours to use, as only
     *     that user knows which of its nonces are fresh.
     */
    public void seal(ByteBuffer packet, @Nullable McpttId radio, Consumer<ByteBuffer> out, Consumer<Loss> onUnsent) {
        Keyed own = keyOf(Objects.requireNonNullElse(radio, protection.gateway()));
        if (own == null) {
            services.faults().report(SrtpFault.NO_GROUP_KEY, protection.keyGroup());
            onUnsent.accept(SrtpFault.NO_GROUP_KEY.loss(protection.keyGroup()));
            return;
        }
        byte[] rtp = new byte[packet.remaining()];
        packet.get(rtp);
        int announced = Srtp.ssrc(rtp);
        indexer.submit(
                own.key(),
                announced,
                (ssrc, index) -> {
                    ByteBuffer.wrap(rtp)
                            .putShort(Srtp.SEQUENCE_OFFSET, (short) index)
                            .putInt(Srtp.SSRC_OFFSET, ssrc);
                    int rollovers = (int) (index >> Srtp.SEQUENCE_BITS);
                    relay(new SrtpPacket(own.cipher().seal(rtp, rollovers), rollovers), announced, out);
                },
                () -> onUnsent.accept(SrtpFault.NO_NONCE.loss(protection.system())));
    }

    /** Sends a packet that is encrypted already. Only the trailer, which is set for each system, may differ. */
    public void relay(SrtpPacket packet, int announced, Consumer<ByteBuffer> out) {
        wireSsrc = Srtp.ssrc(packet.bytes());
        announcedSsrc = announced;
        out.accept(
                ByteBuffer.wrap(withTrailer ? Srtp.withTrailer(packet.bytes(), packet.rollovers()) : packet.bytes()));
    }

    /** The SSRC by which the core knows a source, so that it can tell when a server sends our own speech back. */
    public int knownAs(int ssrc) {
        return ssrc == wireSsrc ? announcedSsrc : ssrc;
    }

    public void close() {
        indexer.close();
    }

    private @Nullable Keyed keyOf(McpttId talker) {
        GroupId group = protection.keyGroup();
        if (choice == null
                || !choice.group().equals(group)
                || !choice.talker().equals(talker)
                || loop.nanoTime() - choice.nanos() > SrtpServices.KEY_CHECK_NANOS) {
            choice = new Choice(group, talker, loop.nanoTime());
            MasterKey key = services.keys().forTalker(group, talker).orElse(null);
            if (keyed == null || !keyed.key().equals(key)) {
                keyed = key == null ? null : new Keyed(key, new Srtp(key));
            }
        }
        return keyed;
    }
}
