package org.crosspatch.analog.rtp;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Loop;
import org.crosspatch.media.rtp.RtpHeader;
import org.crosspatch.toolkit.audio.AudioLine;

/** One stream of RTP that we send, with an 8 kHz clock that runs on between overs (RFC 3550). */
public final class RtpOutput {
    private static final RandomGenerator RANDOM = new SecureRandom();
    private static final long NANOS_PER_TICK = TimeUnit.SECONDS.toNanos(1) / AudioLine.SAMPLE_RATE;
    private static final short EMPTY_RECEIVER_REPORT = (short) 0x80C9;
    private static final short ONE_SOURCE_DESCRIPTION = (short) 0x81CA;
    private static final byte CNAME = 1;

    private final Loop loop;
    private final Counter sent;
    private final RtpHeader header = new RtpHeader();
    private final ByteBuffer packet = ByteBuffer.allocate(UdpSocket.MAX_DATAGRAM);
    private final int ssrc = RANDOM.nextInt();
    private int sequence = RANDOM.nextInt();
    private int timestamp = RANDOM.nextInt();
    private long timestampNanos;
    private boolean inOver;
    private Consumer<ByteBuffer> destination = unsent -> {};

    public RtpOutput(ChannelHost host) {
        loop = host.loop();
        sent = host.counter("packets_sent");
        timestampNanos = loop.nanoTime();
    }

    public int ssrc() {
        return ssrc;
    }

    public void sendTo(Consumer<ByteBuffer> changed) {
        destination = changed;
    }

    public void send(int payloadType, byte[] payload, int samples) {
        if (!inOver) {
            advance(Math.max(0, loop.nanoTime() - timestampNanos) / NANOS_PER_TICK);
        }

        header.set(!inOver, payloadType, sequence++, timestamp, ssrc).write(packet.clear());
        destination.accept(packet.put(payload).flip());
        sent.increment();
        advance(samples);
        inOver = true;
    }

    /** The next packet starts an over, and carries the marker. */
    public void endOver() {
        inOver = false;
    }

    /** The least RTCP packet there is, which shows a quiet peer that we are alive: an empty report, and our name. */
    public ByteBuffer report() {
        byte[] name = "crosspatch-%08x".formatted(ssrc).getBytes(StandardCharsets.US_ASCII);
        // The name has its type and length before it, and at least one zero after it.
        int nameWords = (2 + name.length) / Integer.BYTES + 1;
        return ByteBuffer.allocate(Integer.BYTES * (4 + nameWords))
                .putShort(EMPTY_RECEIVER_REPORT)
                .putShort((short) 1)
                .putInt(ssrc)
                .putShort(ONE_SOURCE_DESCRIPTION)
                .putShort((short) (1 + nameWords))
                .putInt(ssrc)
                .put(CNAME)
                .put((byte) name.length)
                .put(name)
                .clear();
    }

    private void advance(long ticks) {
        timestamp += (int) ticks;
        timestampNanos += ticks * NANOS_PER_TICK;
    }
}
