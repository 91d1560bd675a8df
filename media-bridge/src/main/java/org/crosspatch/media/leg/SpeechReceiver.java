package org.crosspatch.media.leg;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.media.net.RateLimit;
import org.crosspatch.media.rtp.RtpHeader;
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

    private record Incoming(
            int ssrc,
            MediaBurst burst,
            RtpReorderer reorderer,
            @Nullable SrtpFormat srtpFormat) {}

    private record Expected(int payloadType, SpeechFormat agreed, Coding coding, Depacketiser depacketiser) {}

    private final TalkContext context;
    private final PacketCounters counters;
    private final DiscardedPackets discarded;
    private final Consumer<Burst> onBurst;
    private final IntConsumer onModeRequest;
    private final RateLimit newBursts;
    private final RtpHeader header = new RtpHeader();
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
            IntConsumer onModeRequest) {
        this.discarded = discarded;
        this.context = context;
        this.counters = counters;
        this.onBurst = onBurst;
        this.onModeRequest = onModeRequest;
        this.newBursts = new RateLimit(context.loop(), BURSTS_AT_ONCE, BURSTS_PER_SECOND);
    }

    /** A burst has one coding, so a new codec or mode set ends it. */
    void expect(int payloadType, SpeechFormat format) {
        Coding coding = Coding.of(format);
        if (expected != null && !expected.coding().equals(coding)) {
            endBursts();
        }
        expected = new Expected(payloadType, format, coding, TalkPath.depacketise(format));
    }

    /**
     * @param ssrcInCore the SSRC to report a protected burst with, from that of its packets
     * @param unreadable run when a burst without a key does not reach somebody
     */
    void protect(IntUnaryOperator ssrcInCore, Runnable unreadable) {
        knownAs = ssrcInCore;
        onUnreadable = unreadable;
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
            accept(format, Arrays.hashCode(packet.bytes()), packet, false);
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
        if (RtpHeader.isRtcp(packet)) {
            return;
        }
        if (!header.parse(packet)) {
            malformed();
        } else if (header.payloadType() != format.payloadType()) {
            wrongPayloadType(format);
        } else if (format.depacketiser().read(packet)) {
            onModeRequest.accept(format.depacketiser().frames().modeRequest());
            accept(format, packet.hashCode(), srtp, true);
        } else if (packet.hasRemaining()) {
            malformed();
            Incoming damaged = sourceOfPacket();
            if (damaged != null && damaged.burst().isOpen()) {
                damaged.reorderer().malformed();
            }
        }
    }

    private void accept(Expected format, int digest, @Nullable SrtpPacket srtp, boolean readable) {
        SrtpFormat srtpFormat = srtp == null ? null : new SrtpFormat(format.payloadType(), format.agreed(), readable);
        Incoming incoming = sourceOfPacket();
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

    private @Nullable Incoming sourceOfPacket() {
        for (int i = 0; i < sources.size(); i++) {
            if (sources.get(i).ssrc() == header.ssrc()) {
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
        Incoming started = new Incoming(header.ssrc(), burst, burst.path().reorder(), srtpFormat);
        sources.add(started);
        onBurst.accept(burst.handle());
        return started;
    }
}
