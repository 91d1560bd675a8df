package org.crosspatch.media.leg;

import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.media.MediaAgreement;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.time.Loop;
import org.crosspatch.media.payload.PacketFrames;
import org.crosspatch.media.payload.PayloadFormat;
import org.crosspatch.media.rtp.RtpHeader;
import org.crosspatch.media.talk.CodecFrame;
import org.crosspatch.media.talk.SrtpPacket;
import org.jspecify.annotations.Nullable;

/** Packs frames into the RTP packets of one leg. Its timestamps follow the clock, through silence and between bursts. */
final class LegRtpSender {
    /** The {@code maxptime} of TS 26.179, and what fits in one Ethernet frame. */
    private static final int MAX_PACKET_MILLIS = 240;

    private static final int MAX_PAYLOAD_BYTES = 1280;

    /** How many talkers' sequence numbers are remembered; one forgotten starts afresh. */
    private static final int MAX_SOURCES = 256;

    private final Loop loop;
    private final UdpSocket socket;
    private final LegCrypto crypto;
    private final RandomGenerator random;
    private final Consumer<ByteBuffer> toPeer = this::sendToPeer;
    private final RtpHeader header = new RtpHeader();
    private final ByteBuffer packet = ByteBuffer.allocate(UdpSocket.MAX_DATAGRAM);

    /** Of the sources that are not sending now, the one silent longest first. */
    private final Map<Integer, Integer> nextSequences = new LinkedHashMap<>();

    private MediaAgreement agreement;
    private PayloadFormat format;
    private PacketFrames frames;
    private int ssrc;
    private int sequence;
    private boolean inTalkspurt;
    private boolean marker;
    private boolean clockRunning;

    /** The timestamp of the next frame, and the time that it stands for. */
    private int timestamp;

    private long timestampNanos;

    LegRtpSender(Loop loop, UdpSocket socket, LegCrypto crypto, RandomGenerator random, MediaAgreement agreement) {
        this.loop = loop;
        this.socket = socket;
        this.crypto = crypto;
        this.random = random;
        this.agreement = agreement;
        format = PayloadFormat.of(agreement.send());
        frames = new PacketFrames(codec());
        sequence = random.nextInt();
        timestamp = random.nextInt();
        timestampNanos = loop.nanoTime();
    }

    void change(MediaAgreement changed) {
        flush();
        inTalkspurt &= agreement.speech().equals(changed.speech()) && agreement.peerListens();
        agreement = changed;
        format = PayloadFormat.of(changed.send());
        frames = new PacketFrames(codec());
    }

    void useSource(int newSsrc) {
        if (newSsrc == ssrc) {
            return;
        }
        flush();
        nextSequences.put(ssrc, sequence);
        Integer resumed = nextSequences.remove(newSsrc);
        if (nextSequences.size() > MAX_SOURCES) {
            nextSequences.remove(nextSequences.keySet().iterator().next());
        }
        sequence = resumed == null ? random.nextInt() : resumed;
        ssrc = newSsrc;
        inTalkspurt = false;
    }

    /** Says which radio's frames follow; null if they are no radio's. */
    void speakAs(@Nullable McpttId radio) {
        crypto.speakAs(radio);
    }

    /** Sends another's protected packet as it is. */
    void relay(SrtpPacket srtp, int announcedSsrc) {
        if (agreement.peerListens()) {
            crypto.relay(srtp, announcedSsrc, toPeer);
        }
    }

    void send(CodecFrame frame) {
        if (!clockRunning) {
            skipIdleTime();
        }
        CodecFrame.Kind kind = frame.kind();
        boolean startsTalkspurt = kind == CodecFrame.Kind.SPEECH && !inTalkspurt;
        // A frame in the codec of the agreement before this one may still have been on its way.
        boolean sendable = kind.hasBytes() && CodecFrame.isWhole(codec(), frame.bytes(), 0, frame.length());
        if (startsTalkspurt || !sendable) {
            flush();
        }
        timestamp += codec().frameSamples();
        timestampNanos += frameNanos();
        if (sendable) {
            marker |= startsTalkspurt;
            frames.add(frame.bytes(), frame.length());
        }
        if (kind != CodecFrame.Kind.LOST) {
            inTalkspurt = !kind.isPause();
        }
        if (frames.count() >= framesPerPacket()) {
            flush();
        }
    }

    /** Sends a packet that is not yet full. The next frame starts a talkspurt. */
    void endBurst() {
        flush();
        inTalkspurt = false;
        clockRunning = false;
    }

    private void skipIdleTime() {
        long now = loop.nanoTime();
        long idleFrames = Math.max(0, Math.round((double) (now - timestampNanos) / frameNanos()));
        timestamp += (int) (idleFrames * codec().frameSamples());
        timestampNanos += idleFrames * frameNanos();
        clockRunning = true;
    }

    private void flush() {
        if (frames.count() > 0 && agreement.peerListens()) {
            int first = timestamp - frames.count() * codec().frameSamples();
            header.set(marker, agreement.send().payloadType(), sequence++, first, ssrc)
                    .write(packet.clear());
            format.write(frames, packet);
            crypto.sendSpeech(packet.flip(), toPeer);
        }
        frames.clear();
        marker = false;
    }

    private void sendToPeer(ByteBuffer datagram) {
        socket.send(datagram, agreement.speech());
    }

    private int framesPerPacket() {
        int most = Math.min(MAX_PACKET_MILLIS / codec().frameMillis(), MAX_PAYLOAD_BYTES / codec().maxFrameBytes());
        return Math.max(1, Math.min(agreement.framesPerPacket(), most));
    }

    private long frameNanos() {
        return TimeUnit.MILLISECONDS.toNanos(codec().frameMillis());
    }

    private Codec codec() {
        return agreement.send().codec();
    }
}
