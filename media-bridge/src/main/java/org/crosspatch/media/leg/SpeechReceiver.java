package org.crosspatch.media.leg;

import java.nio.ByteBuffer;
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

    private record Incoming(int ssrc, BurstPath burst, RtpTimeline timeline) {}

    private record Expected(int payloadType, Coding coding, PayloadFormat format, PacketFrames frames) {}

    private final TalkPath path;
    private final PacketCounters counters;
    private final Consumer<Burst> onBurst;
    private final IntConsumer onModeRequest;
    private final RateLimit newBursts;
    private final RtpHeader header = new RtpHeader();
    private @Nullable Expected expected;
    private @Nullable Incoming current;
    private @Nullable Incoming previous;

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
            endBurst();
        }
        expected = new Expected(payloadType, coding, PayloadFormat.of(format), new PacketFrames(format.codec()));
    }

    void endBurst() {
        if (current != null) {
            current.burst().end();
        }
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
        Incoming incoming = current;
        if (incoming == null || !continues(incoming, digest)) {
            if (isLeftOver(current, digest) || isLeftOver(previous, digest)) {
                counters.late().increment();
                return;
            }
            if (!newBursts.admit()) {
                counters.overRate().increment();
                return;
            }
            incoming = startBurst(format.coding());
        }
        switch (incoming.timeline().place(header, format.frames(), digest)) {
            case STORED -> incoming.burst().framesArrived();
            case DUPLICATE -> counters.duplicate().increment();
            case LATE -> counters.late().increment();
        }
    }

    private boolean continues(Incoming incoming, int digest) {
        boolean startsNext = header.marker()
                && incoming.burst().isFinishing()
                && !incoming.timeline().hasSeen(header, digest);
        return incoming.burst().isOpen() && incoming.ssrc() == header.ssrc() && !startsNext;
    }

    private boolean isLeftOver(@Nullable Incoming ended, int digest) {
        if (ended == null || ended.ssrc() != header.ssrc() || header.marker()) {
            return false;
        }
        RtpTimeline timeline = ended.timeline();
        boolean anotherTalks = current != null && current.burst().isOpen();
        return (anotherTalks && timeline.millisSinceNewest() < HANDOVER_MILLIS)
                || (timeline.millisSinceNewest() < ECHO_MILLIS
                        && (timeline.hasSeen(header, digest) || timeline.isBehind(header)));
    }

    private Incoming startBurst(Coding coding) {
        endBurst();
        BurstPath burst = BurstPath.fromLeg(path, coding, header.ssrc());
        previous = current;
        current = new Incoming(header.ssrc(), burst, new RtpTimeline(burst.store(), path.loop()));
        onBurst.accept(burst.handle());
        return current;
    }
}
