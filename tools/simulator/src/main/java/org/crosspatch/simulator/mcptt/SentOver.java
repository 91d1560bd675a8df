package org.crosspatch.simulator.mcptt;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.time.Loop;
import org.crosspatch.media.codec.amrwb.FrameType;
import org.crosspatch.simulator.FrameClock;
import org.crosspatch.simulator.Wait;
import org.jspecify.annotations.Nullable;

/** One over by an MCPTT user, sent at the codec's pace. Any thread may use the public methods. */
public final class SentOver {
    public enum Outcome {
        FINISHED,
        DENIED,
        REVOKED,
        CALL_ENDED
    }

    private final Loop loop;
    private final MediaSockets ports;
    private final SpeechProfile voice;
    private final List<byte[]> frames;
    private final FrameClock clock;
    private Runnable afterLast = () -> {};
    private int ssrc;
    private boolean inTalkspurt;
    private volatile long askedNanos;

    private volatile int framesSent;
    private volatile @Nullable Outcome outcome;

    SentOver(Loop loop, MediaSockets ports, SpeechProfile voice, List<byte[]> frames) {
        this.loop = loop;
        this.ports = ports;
        this.voice = voice;
        this.frames = List.copyOf(frames);
        this.clock = new FrameClock(loop, voice.format().codec());
    }

    /** All that it has to say. */
    public List<byte[]> frames() {
        return frames;
    }

    /** When it first asked for the floor, by {@link System#nanoTime}. */
    public long askedNanos() {
        return askedNanos;
    }

    /** When its first packet went, by {@link System#nanoTime}. */
    public long startNanos() {
        return clock.startNanos();
    }

    public void awaitFramesSent(int count) {
        Wait.until(count + " frames are sent", () -> framesSent >= count);
    }

    public Outcome await() {
        Duration length =
                Duration.ofMillis((long) frames.size() * voice.format().codec().frameMillis());
        Wait.until("the MCPTT user has finished talking", Wait.LIMIT.plus(length), this::isOver);
        return Objects.requireNonNull(outcome);
    }

    public boolean isOver() {
        return outcome != null;
    }

    public boolean hasStarted() {
        return framesSent > 0;
    }

    void asked() {
        askedNanos = loop.nanoTime();
    }

    void start(int source, Runnable whenFinished) {
        ssrc = source;
        afterLast = whenFinished;
        clock.start();
        sendNext();
    }

    void stop(Outcome why) {
        clock.stop();
        if (outcome == null) {
            outcome = why;
        }
    }

    private void sendNext() {
        if (framesSent == frames.size()) {
            stop(Outcome.FINISHED);
            afterLast.run();
            return;
        }
        Codec codec = voice.format().codec();
        int first = framesSent;
        int end = Math.min(frames.size(), first + voice.framesPerPacket());
        List<byte[]> packet = frames.subList(first, end);
        if (!packet.stream().allMatch(frame -> isType(frame, FrameType.NO_DATA))) {
            long startSlot = TimeUnit.NANOSECONDS.toMillis(startNanos()) / codec.frameMillis();
            int timestamp = (int) ((startSlot + first) * codec.frameSamples());
            ports.send(ssrc, timestamp, !inTalkspurt && isSpeech(packet.get(0)), packet);
        }
        inTalkspurt = isSpeech(packet.get(packet.size() - 1));
        framesSent = end;
        clock.whenDue(end, this::sendNext);
    }

    private boolean isSpeech(byte[] frame) {
        return !isType(frame, FrameType.SID) && !isType(frame, FrameType.NO_DATA);
    }

    private boolean isType(byte[] frame, int type) {
        return voice.format().codec() == Codec.AMR_WB && FrameType.of(frame[0]) == type;
    }
}
