package org.crosspatch.media.leg;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.net.RateLimit;
import org.crosspatch.media.payload.AmrWbGuesser;
import org.crosspatch.media.payload.AmrWbPayload;
import org.crosspatch.media.rtp.RtpHeader;
import org.crosspatch.media.rtp.RtpStream;
import org.crosspatch.media.srtp.SrtpReceiver;
import org.crosspatch.media.talk.Coding;
import org.crosspatch.media.talk.Depacketiser;
import org.crosspatch.media.talk.MediaBurst;
import org.crosspatch.media.talk.RtpReorderer;
import org.crosspatch.media.talk.SrtpFormat;
import org.crosspatch.media.talk.SrtpPacket;
import org.crosspatch.media.talk.TalkContext;
import org.crosspatch.media.talk.TalkPath;
import org.jspecify.annotations.Nullable;

/** Turns the RTP packets from a leg's peer into bursts. */
final class SpeechReceiver implements SrtpReceiver.Sink {
    private static final int BURSTS_AT_ONCE = 40;
    private static final int BURSTS_PER_SECOND = 20;

    /** For so long, copies and overtaken packets of a burst that has ended do not start another. */
    private static final int DUPLICATE_MILLIS = 1000;

    /** For so long, the last packets of one talker do not cut off the next. */
    private static final int HANDOVER_MILLIS = 100;

    /** A dual floor has two talkers, and either may have duplicates or late packets beside it. */
    private static final int MAX_SOURCES = 4;

    /** A new SSRC that came so shortly before the floor changed hands was the next talker, who had overtaken the Floor Taken. */
    private static final long OVERTAKING_NANOS = Duration.ofMillis(300).toNanos();

    private static final int FIRST_DYNAMIC_TYPE = 96;

    private record Incoming(
            MediaBurst burst,
            RtpReorderer reorderer,
            @Nullable SrtpFormat srtpFormat) {
        RtpStream stream() {
            return reorderer.stream();
        }
    }

    private record Expected(
            int payloadType, Set<Integer> otherTypes, SpeechFormat agreed, Coding coding, Depacketiser depacketiser) {}

    private final TalkContext context;
    private final PacketCounters counters;
    private final DiscardedPackets discarded;
    private final Consumer<Burst> onBurst;
    private final IntConsumer onModeRequest;
    private final RateLimit newBursts;
    private final RtpHeader header = new RtpHeader();
    private final ObjIntConsumer<RtpHeader> onPacket;
    private @Nullable AmrWbGuesser guesser;
    private boolean dualFloor;

    // The last change of SSRC within a burst, and a source that turned out to talk beside the first and not in its
    // place.
    private @Nullable Incoming adopter;
    private long adoptedNanos;
    private @Nullable Integer rival;

    private @Nullable Expected expected;
    private IntUnaryOperator knownAs = ssrc -> ssrc;
    private Runnable onUnreadable = () -> {};
    /** The latest burst of each recent source, open or not, the newest last. */
    private final List<Incoming> sources = new ArrayList<>();

    SpeechReceiver(
            TalkContext context,
            PacketCounters counters,
            DiscardedPackets discarded,
            Consumer<Burst> onBurst,
            IntConsumer onModeRequest,
            ObjIntConsumer<RtpHeader> onPacket) {
        this.onPacket = onPacket;
        this.discarded = discarded;
        this.context = context;
        this.counters = counters;
        this.onBurst = onBurst;
        this.onModeRequest = onModeRequest;
        this.newBursts = new RateLimit(context.loop(), BURSTS_AT_ONCE, BURSTS_PER_SECOND);
    }

    /** A burst has one coding, so a new codec or mode set ends it. */
    void expect(int payloadType, Set<Integer> otherTypes, SpeechFormat format) {
        Coding coding = Coding.of(format);
        if (expected != null && !expected.coding().equals(coding)) {
            endBursts();
        }
        expected = new Expected(payloadType, otherTypes, format, coding, TalkPath.depacketise(format));
    }

    /**
     * @param ssrcInCore the SSRC to report a protected burst with, from that of its packets
     * @param unreadable run when a burst without a key does not reach somebody
     */
    void protect(IntUnaryOperator ssrcInCore, Runnable unreadable) {
        knownAs = ssrcInCore;
        onUnreadable = unreadable;
    }

    /** In a dual floor, a new SSRC is a second talker. */
    void setDualFloor(boolean dual) {
        dualFloor = dual;
    }

    void endBursts() {
        sources.forEach(source -> source.burst().end());
    }

    void receive(ByteBuffer packet) {
        receive(packet, null);
    }

    @Override
    public void decrypted(SrtpPacket packet, ByteBuffer rtp) {
        receive(rtp, packet);
    }

    @Override
    public void undecryptable(SrtpPacket packet) {
        Expected format = Objects.requireNonNull(expected);
        if (!header.parseFixedPart(ByteBuffer.wrap(packet.bytes()))) {
            malformed();
        } else if (header.payloadType() != format.payloadType()) {
            wrongPayloadType(format);
        } else {
            format.depacketiser().frames().clear();
            accept(format, format.agreed(), Arrays.hashCode(packet.bytes()), packet, false);
        }
    }

    @Override
    public boolean readsAsClear(ByteBuffer datagram) {
        ByteBuffer payload = datagram.duplicate();
        return header.parse(payload)
                && Objects.requireNonNull(expected).depacketiser().readsExactly(payload);
    }

    @Override
    public void malformed() {
        discarded.malformed();
        counters.malformed().increment();
    }

    @Override
    public void overRate() {
        discarded.overRate();
        counters.overRate().increment();
    }

    @Override
    public void refused(Loss why) {
        discarded.refused(why);
    }

    private void wrongPayloadType(Expected format) {
        discarded.wrongPayloadType(header.payloadType(), format.payloadType());
        counters.wrongPayloadType().increment();
    }

    private void receive(ByteBuffer packet, @Nullable SrtpPacket srtp) {
        Expected format = Objects.requireNonNull(expected);

        if (!header.parse(packet)) {
            malformed();
            return;
        }
        if (!packet.hasRemaining()) {
            // An empty payload, of any type, only keeps a firewall open (RFC 6263).
            return;
        }
        boolean agreedType = header.payloadType() == format.payloadType();
        SpeechFormat found = agreedType && format.depacketiser().read(packet)
                ? format.agreed()
                : guess(format, packet, srtp != null);
        if (found != null) {
            onModeRequest.accept(format.depacketiser().frames().modeRequest());
            accept(format, found, packet.hashCode(), srtp, true);
        } else if (!agreedType) {
            // It has a place in the numbering, as a telephone event has.
            onPacket.accept(header, 0);
            wrongPayloadType(format);
        } else {
            malformed();
            Incoming damaged = sourceOfPacket();
            if (damaged != null && damaged.burst().isOpen()) {
                damaged.reorderer().malformed();
            }
        }
    }

    /** @param exact whether the answer must name the packing, which only relayed packets need */
    private @Nullable SpeechFormat guess(Expected format, ByteBuffer payload, boolean exact) {
        SpeechFormat agreed = format.agreed();
        int type = header.payloadType();
        if (agreed.codec() != Codec.AMR_WB
                || (type != format.payloadType()
                        && (type < FIRST_DYNAMIC_TYPE
                                || (!format.otherTypes().isEmpty()
                                        && format.otherTypes().contains(type))))) {
            return null;
        }
        guesser = guesser == null ? new AmrWbGuesser() : guesser;
        AmrWbPayload packing = guesser.read(payload, format.depacketiser().frames());
        if (packing == null) {
            return null;
        }
        return exact
                ? new SpeechFormat(
                        type,
                        agreed.codec(),
                        agreed.encodingName(),
                        packing == AmrWbPayload.OCTET_ALIGNED,
                        agreed.modes())
                : agreed;
    }

    private void accept(Expected format, SpeechFormat found, int digest, @Nullable SrtpPacket srtp, boolean readable) {
        onPacket.accept(header, found.codec().sampleRate());
        SrtpFormat srtpFormat = srtp == null ? null : new SrtpFormat(header.payloadType(), found, readable);
        Incoming incoming = talkerOfPacket();
        int sequence = header.sequence();
        int timestamp = header.timestamp();
        if (incoming != null) {
            incoming.stream().follow(header);
        }
        // When the key comes or goes in mid-sentence, the rest is a burst of its own.
        boolean sameFormat = incoming != null && Objects.equals(incoming.srtpFormat(), srtpFormat);
        if (incoming == null || !sameFormat || !continues(incoming, digest)) {
            if (incoming != null && sameFormat && isLeftOver(incoming, digest)) {
                counters.late().increment();
                return;
            }
            if (!newBursts.admit()) {
                overRate();
                return;
            }
            incoming = startBurst(format.coding(), srtpFormat, incoming);
            incoming.stream()
                    .follow(header.set(header.marker(), header.payloadType(), sequence, timestamp, header.ssrc()));
        }
        RtpReorderer.Verdict verdict =
                incoming.reorderer().place(header, format.depacketiser().frames(), digest);
        if (srtp != null && verdict != RtpReorderer.Verdict.DUPLICATE) {
            // Even one that is late here may be in time for a listener's own buffer.
            incoming.burst().keep(srtp);
        }
        switch (verdict) {
            case STORED -> incoming.burst().framesArrived();
            case DUPLICATE -> counters.duplicate().increment();
            case LATE -> counters.late().increment();
        }
    }

    /** The burst that the packet would continue. A talker keeps its burst when its SSRC changes, for as long as it has the floor. */
    private @Nullable Incoming talkerOfPacket() {
        Incoming known = sourceOfPacket();
        boolean justAdopted =
                known != null && known.equals(adopter) && context.loop().nanoTime() - adoptedNanos < OVERTAKING_NANOS;
        if (known != null && !known.stream().changesSource(header)) {
            return justAdopted && known.stream().ssrc() == header.ssrc() && !hasFloor(known) ? null : known;
        }
        if (known != null && justAdopted) {
            rival = known.stream().ssrc();
            adopter = null;
            return known;
        }
        Incoming latest = sources.isEmpty() ? null : sources.get(sources.size() - 1);
        if (latest == null || dualFloor || !hasFloor(latest) || (rival != null && rival == header.ssrc())) {
            return null;
        }
        adopter = latest;
        adoptedNanos = context.loop().nanoTime();
        return latest;
    }

    private static boolean hasFloor(Incoming incoming) {
        return incoming.burst().isOpen()
                && !incoming.burst().isFinishing()
                && incoming.burst().isRouted();
    }

    private @Nullable Incoming sourceOfPacket() {
        for (int i = sources.size() - 1; i >= 0; i--) {
            if (sources.get(i).stream().isFrom(header.ssrc())) {
                return sources.get(i);
            }
        }
        return null;
    }

    private boolean continues(Incoming incoming, int digest) {
        boolean startsNext = header.marker()
                && incoming.burst().isFinishing()
                && !incoming.reorderer().hasSeen(header, digest);
        return incoming.burst().isOpen() && !startsNext;
    }

    private boolean isLeftOver(Incoming ended, int digest) {
        if (header.marker()) {
            return false;
        }
        RtpReorderer reorderer = ended.reorderer();
        boolean anotherTalks =
                sources.stream().anyMatch(source -> source.burst().isOpen());
        return (anotherTalks && reorderer.millisSinceNewest() < HANDOVER_MILLIS)
                || (reorderer.millisSinceNewest() < DUPLICATE_MILLIS
                        && (reorderer.hasSeen(header, digest) || reorderer.isBehind(header)));
    }

    private Incoming startBurst(Coding coding, @Nullable SrtpFormat srtpFormat, @Nullable Incoming lastOfSource) {
        Incoming latest = sources.isEmpty() ? null : sources.get(sources.size() - 1);
        Incoming replaced = lastOfSource == null && sources.size() == MAX_SOURCES ? sources.get(0) : lastOfSource;
        if (replaced != null) {
            sources.remove(replaced);
            replaced.burst().end();
        }
        MediaBurst burst = srtpFormat == null
                ? MediaBurst.fromLeg(context, coding, header.ssrc())
                : MediaBurst.fromProtectedLeg(context, srtpFormat, knownAs.applyAsInt(header.ssrc()), onUnreadable);
        if (latest != null) {
            burst.path().hold().expectJitterOf(latest.burst().path().hold());
        }
        Incoming started = new Incoming(burst, burst.path().reorder(), srtpFormat);
        sources.add(started);
        rival = null;
        onBurst.accept(burst.handle());
        return started;
    }
}
