package org.crosspatch.media.leg;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.media.net.RateLimit;
import org.crosspatch.media.payload.PacketFrames;
import org.crosspatch.media.payload.PayloadFormat;
import org.crosspatch.media.rtp.RtpHeader;
import org.crosspatch.media.talk.BurstPath;
import org.crosspatch.media.talk.Coding;
import org.crosspatch.media.talk.TalkPath;
import org.jspecify.annotations.Nullable;

/** Turns the RTP packets from a leg's peer into bursts. */
final class SpeechReceiver {
    private static final int BURSTS_AT_ONCE = 40;
    private static final int BURSTS_PER_SECOND = 20;

    /** For so long, copies and overtaken packets of a burst that has ended do not start another. */
    private static final int ECHO_MILLIS = 1000;

    /** For so long, the last packets of one talker do not cut off the next. */
    private static final int HANDOVER_MILLIS = 100;

    /** A dual floor has two talkers, and either may have an echo or stragglers beside it. */
    private static final int MAX_SOURCES = 4;

    private record Incoming(int ssrc, BurstPath burst, RtpTimeline timeline) {}

    private record Expected(int payloadType, Coding coding, PayloadFormat format, PacketFrames frames) {}

    private final TalkPath path;
    private final PacketCounters counters;
    private final Consumer<Burst> onBurst;
    private final IntConsumer onModeRequest;
    private final RateLimit newBursts;
    private final RtpHeader header = new RtpHeader();
    private @Nullable Expected expected;
    /** The latest burst of each recent source, open or not, the newest last. */
    private final List<Incoming> sources = new ArrayList<>();

    SpeechReceiver(TalkPath path, PacketCounters counters, Consumer<Burst> onBurst, IntConsumer onModeRequest) {
        this.path = path;
        this.counters = counters;
        this.onBurst = onBurst;
        this.onModeRequest = onModeRequest;
        this.newBursts = new RateLimit(path.loop(), BURSTS_AT_ONCE, BURSTS_PER_SECOND);
    }

    /** A burst has one coding, so a new codec or mode set ends it. */
    void expect(int payloadType, SpeechFormat format) {
        Coding coding = Coding.of(format);
        if (expected != null && !expected.coding().equals(coding)) {
            endBursts();
        }
        expected = new Expected(payloadType, coding, PayloadFormat.of(format), new PacketFrames(format.codec()));
    }

    void endBursts() {
        sources.forEach(source -> source.burst().end());
    }

    void receive(ByteBuffer packet) {
        Expected format = Objects.requireNonNull(expected);
        // An empty datagram or payload only keeps a firewall open (RFC 6263).
        if (!packet.hasRemaining() || RtpHeader.isRtcp(packet)) {
            return;
        }
        if (!header.parse(packet)) {
            counters.malformed().increment();
        } else if (header.payloadType() != format.payloadType()) {
            counters.wrongPayloadType().increment();
        } else if (format.format().read(packet, format.frames())) {
            onModeRequest.accept(format.frames().modeRequest());
            accept(format, packet.hashCode());
        } else if (packet.hasRemaining()) {
            counters.malformed().increment();
        }
    }

    private void accept(Expected format, int digest) {
        Incoming incoming = sourceOfPacket();
        if (incoming == null || !continues(incoming, digest)) {
            if (incoming != null && isLeftOver(incoming, digest)) {
                counters.late().increment();
                return;
            }
            if (!newBursts.admit()) {
                counters.overRate().increment();
                return;
            }
            incoming = startBurst(format.coding(), incoming);
        }
        switch (incoming.timeline().place(header, format.frames(), digest)) {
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
                && !incoming.timeline().hasSeen(header, digest);
        return incoming.burst().isOpen() && !startsNext;
    }

    private boolean isLeftOver(Incoming ended, int digest) {
        if (header.marker()) {
            return false;
        }
        RtpTimeline timeline = ended.timeline();
        boolean anotherTalks =
                sources.stream().anyMatch(source -> source.burst().isOpen());
        return (anotherTalks && timeline.millisSinceNewest() < HANDOVER_MILLIS)
                || (timeline.millisSinceNewest() < ECHO_MILLIS
                        && (timeline.hasSeen(header, digest) || timeline.isBehind(header)));
    }

    private Incoming startBurst(Coding coding, @Nullable Incoming lastOfSource) {
        Incoming replaced = lastOfSource == null && sources.size() == MAX_SOURCES ? sources.get(0) : lastOfSource;
        if (replaced != null) {
            sources.remove(replaced);
            replaced.burst().end();
        }
        BurstPath burst = BurstPath.fromLeg(path, coding, header.ssrc());
        Incoming started = new Incoming(header.ssrc(), burst, new RtpTimeline(burst.store(), path.loop()));
        sources.add(started);
        onBurst.accept(burst.handle());
        return started;
    }
}
