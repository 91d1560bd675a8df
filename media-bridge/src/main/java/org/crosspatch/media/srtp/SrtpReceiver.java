package org.crosspatch.media.srtp;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.media.LegProtection;
import org.crosspatch.core.time.Loop;
import org.crosspatch.media.net.RateLimit;
import org.crosspatch.media.rtp.RtpHeader;
import org.crosspatch.media.talk.SrtpPacket;
import org.jspecify.annotations.Nullable;

/** Checks the SRTP packets from one leg's peer, and passes on those that may be heard. On the leg's loop. */
public final class SrtpReceiver {
    private static final int MAX_SOURCES = 8;
    private static final int SHORT_MKI_BYTES = Integer.BYTES;
    private static final int PURPOSE_SHIFT = 28;

    // Finding a key costs far more than using one, and a talker needs it five times a second.
    private static final int SEARCHES_AT_ONCE = 1000;
    private static final int SEARCHES_PER_SECOND = 500;

    /** Where packets go. */
    public interface Sink {
        /** An authentic packet, and the RTP packet inside it. */
        void decrypted(SrtpPacket packet, ByteBuffer rtp);

        /** A packet of a group whose key the gateway lacks, so that it is for the listeners to check. */
        void undecryptable(SrtpPacket packet);

        /** Whether the datagram is exactly a packet of unencrypted speech. */
        boolean readsAsClear(ByteBuffer datagram);

        void malformed();

        void overRate();

        /** A packet failed its protection. */
        void refused(Loss why);
    }

    private record Keyed(MasterKey key, Srtp cipher, long nanos) {
        boolean isNamedBy(byte[] packet) {
            byte[] mki = key.mki();
            return Arrays.equals(packet, packet.length - mki.length, packet.length, mki, 0, mki.length);
        }
    }

    private static final class Source {
        long highest = -1;

        @Nullable
        Keyed keyed;
        /** The end of its MKI, as last seen while there was no key. */
        int undecryptableMki = -1;
    }

    private final Loop loop;
    private final SrtpServices services;
    private final Sink sink;
    private final RateLimit searches;
    private final GroupId ownGroup;
    private final Map<Integer, Source> sources = new LinkedHashMap<>(16, 0.75f, true);
    private LegProtection protection;
    /** Talkers do not all learn of a merge or a split at the same moment. */
    private GroupId formerGroup;

    private @Nullable SrtpPacket doubtful;

    public SrtpReceiver(Loop loop, SrtpServices services, LegProtection protection, GroupId ownGroup, Sink sink) {
        this.loop = loop;
        this.services = services;
        this.protection = protection;
        this.ownGroup = ownGroup;
        this.sink = sink;
        formerGroup = ownGroup;
        searches = new RateLimit(loop, SEARCHES_AT_ONCE, SEARCHES_PER_SECOND);
    }

    public void change(LegProtection changed) {
        if (!changed.keyGroup().equals(protection.keyGroup())) {
            formerGroup = protection.keyGroup();
        }
        protection = changed;
    }

    /** A burst that cannot be decrypted has a listener who needs it in clear. */
    public void reportMissingKey() {
        services.faults().report(SrtpFault.NO_GROUP_KEY, protection.keyGroup());
    }

    public void receive(ByteBuffer datagram) {
        // An empty datagram or payload only keeps a firewall open (RFC 6263).
        if (!datagram.hasRemaining() || datagram.remaining() == RtpHeader.BYTES || RtpHeader.isRtcp(datagram)) {
            return;
        }
        boolean hasTrailer = protection.required().rolloverTrailer();
        byte[] packet = new byte[Math.max(0, datagram.remaining() - (hasTrailer ? Srtp.TRAILER_BYTES : 0))];
        datagram.get(datagram.position(), packet);
        if (packet.length < Srtp.headerBytes(packet) + SessionKey.TAG_BYTES + SHORT_MKI_BYTES) {
            if (sink.readsAsClear(datagram)) {
                refuse(SrtpFault.CLEAR);
            } else {
                sink.malformed();
            }
            return;
        }
        Integer rollovers = hasTrailer ? datagram.getInt(datagram.limit() - Srtp.TRAILER_BYTES) : null;
        Source source = sources.getOrDefault(Srtp.ssrc(packet), new Source());
        Keyed known = source.keyed != null && source.keyed.isNamedBy(packet) ? source.keyed : null;
        boolean isFresh = known != null && loop.nanoTime() - known.nanos() < SrtpServices.KEY_CHECK_NANOS;
        if (!isFresh && searches.admit()) {
            search(packet, rollovers, source, datagram);
        } else if (known == null) {
            sink.overRate();
        } else if (!open(packet, rollovers, source, known)) {
            refuse(SrtpFault.FORGED);
        }
    }

    private void search(byte[] packet, @Nullable Integer rollovers, Source source, ByteBuffer datagram) {
        long lastOctets = ByteBuffer.wrap(packet).getLong(packet.length - Long.BYTES);
        List<MasterKey> ofKeyGroup = services.keys().ofSpeech(protection.keyGroup(), lastOctets);
        List<MasterKey> candidates = new ArrayList<>(ofKeyGroup);
        Stream.of(ownGroup, formerGroup)
                .distinct()
                .filter(group -> !group.equals(protection.keyGroup()))
                .forEach(group -> candidates.addAll(services.keys().ofSpeech(group, lastOctets)));
        boolean namesOurKey = false;
        for (MasterKey key : candidates) {
            Keyed last = source.keyed != null && source.keyed.key().equals(key) ? source.keyed : null;
            namesOurKey |= last != null || key.mki().length > SHORT_MKI_BYTES;
            if (open(
                    packet,
                    rollovers,
                    source,
                    new Keyed(key, last == null ? new Srtp(key) : last.cipher(), loop.nanoTime()))) {
                return;
            }
        }
        if (namesOurKey) {
            refuse(SrtpFault.FORGED);
        } else if (ofKeyGroup.isEmpty()) {
            passUndecryptable(packet, rollovers, source, sink.readsAsClear(datagram));
        } else {
            refuse(sink.readsAsClear(datagram) ? SrtpFault.CLEAR : SrtpFault.WRONG_KEY);
        }
    }

    /** False if the packet is not authentic under this key. */
    private boolean open(byte[] packet, @Nullable Integer rollovers, Source source, Keyed keyed) {
        int ssrc = Srtp.ssrc(packet);
        long remembered = services.seen().highest(protection.peer().uri(), keyed.key(), ssrc);
        // Under a new key a sender may go on counting, or start again.
        long[] indexes = rollovers != null
                ? new long[] {Srtp.index(packet, rollovers)}
                : LongStream.of(remembered, source.highest, -1)
                        .map(highest -> Srtp.index(highest, Srtp.sequence(packet)))
                        .distinct()
                        .toArray();
        for (long index : indexes) {
            SrtpPacket sealed = new SrtpPacket(packet, (int) (index >> Srtp.SEQUENCE_BITS));
            Optional<byte[]> rtp = keyed.cipher().open(packet, sealed.rollovers());
            if (rtp.isEmpty()) {
                continue;
            }
            if (services.seen().admit(protection.peer().uri(), keyed.key(), ssrc, index)) {
                source.keyed = keyed;
                remember(ssrc, source, index);
                sink.decrypted(sealed, ByteBuffer.wrap(rtp.get()));
            } else {
                refuse(SrtpFault.REPLAYED);
            }
            return true;
        }
        return false;
    }

    /**
     * Without a key, only its format tells a protected packet from a clear one. Now and then ciphertext looks like speech,
     * so such a packet passes if the one before or after it has the same MKI and does not.
     */
    private void passUndecryptable(byte[] packet, @Nullable Integer rollovers, Source source, boolean looksClear) {
        int mki = lastWord(packet);
        long index =
                rollovers != null ? Srtp.index(packet, rollovers) : Srtp.index(source.highest, Srtp.sequence(packet));
        SrtpPacket sealed = new SrtpPacket(packet, (int) (index >> Srtp.SEQUENCE_BITS));
        SrtpPacket before = doubtful;
        doubtful = null;
        if (before != null && !looksClear && lastWord(before.bytes()) == mki) {
            sink.undecryptable(before);
        } else if (before != null) {
            refuse(SrtpFault.CLEAR);
        }
        if (mki >>> PURPOSE_SHIFT != 0) {
            refuse(looksClear ? SrtpFault.CLEAR : SrtpFault.WRONG_KEY);
        } else if (looksClear && mki != source.undecryptableMki) {
            doubtful = sealed;
        } else {
            source.undecryptableMki = mki;
            remember(Srtp.ssrc(packet), source, index);
            sink.undecryptable(sealed);
        }
    }

    private void remember(int ssrc, Source source, long index) {
        source.highest = Math.max(source.highest, index);
        sources.put(ssrc, source);
        if (sources.size() > MAX_SOURCES) {
            sources.remove(sources.keySet().iterator().next());
        }
    }

    private void refuse(SrtpFault fault) {
        services.faults().report(fault, protection.system());
        sink.refused(fault.loss(protection.system()));
    }

    private static int lastWord(byte[] packet) {
        return ByteBuffer.wrap(packet).getInt(packet.length - Integer.BYTES);
    }
}
