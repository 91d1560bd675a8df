package org.crosspatch.media.talk;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.crosspatch.core.media.SpeechMeter;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.time.Loop;
import org.crosspatch.media.dsp.LevelMeter;

/** One burst's figures, which its loop writes and any thread reads. It refers to no speech, so it may outlive the burst. */
final class BurstMeter implements SpeechMeter {
    private static final long NOT_YET = -1;

    private final Loop loop;
    private final int frameMillis;
    private final long startNanos;
    private final LevelMeter level;
    private volatile long accessNanos = NOT_YET;
    private volatile long delayMillis = NOT_YET;
    private volatile int frames;
    private final AtomicInteger lostFrames = new AtomicInteger();
    private volatile boolean finished;

    BurstMeter(Loop loop, Codec codec) {
        this.loop = loop;
        frameMillis = codec.frameMillis();
        startNanos = loop.nanoTime();
        level = new LevelMeter(loop);
    }

    LevelMeter level() {
        return level;
    }

    void arrived(long framesSoFar) {
        frames = (int) framesSoFar;
    }

    void lost(long count) {
        lostFrames.addAndGet((int) count);
    }

    void sent(long waitedMillis) {
        if (accessNanos == NOT_YET) {
            accessNanos = loop.nanoTime() - startNanos;
        }
        if (waitedMillis > delayMillis) {
            delayMillis = waitedMillis;
        }
    }

    void finish() {
        finished = true;
    }

    @Override
    public Figures figures() {
        int count = frames;
        boolean sent = delayMillis != NOT_YET;
        return new Figures(
                Duration.ofMillis((long) count * frameMillis),
                sent ? Duration.ofNanos(accessNanos) : null,
                sent ? Duration.ofMillis(delayMillis) : null,
                count,
                Math.min(count, lostFrames.get()));
    }

    @Override
    public boolean isFinished() {
        return finished;
    }

    @Override
    public double levelDbfs() {
        return level.read();
    }
}
