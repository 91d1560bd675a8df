package org.crosspatch.analog.stage;

import java.time.Duration;
import org.crosspatch.core.time.Loop;

/**
 * Stops trusting a carrier that carries nothing or never drops, and goes by voice until it does drop. So a stuck COR or
 * a peer that always streams neither holds the group nor silences the channel.
 */
public final class StuckCarrier implements AudioStage {
    private static final Duration DEAD_AFTER = Duration.ofSeconds(10);

    /** Quieter than any open microphone. */
    private static final double DEAD_DBFS = -55;

    private final Stopwatch keyed;
    private final Stopwatch dead;
    private final Duration limit;
    private final Runnable onDead;
    private final AudioStage byVoice;
    private final AudioStage next;
    private boolean stuck;

    /** The stage {@code byVoice} is a {@link Vox} that leads to {@code next}. */
    public StuckCarrier(Loop loop, Duration limit, Runnable onDead, AudioStage byVoice, AudioStage next) {
        this.keyed = new Stopwatch(loop);
        this.dead = new Stopwatch(loop);
        this.limit = limit;
        this.onDead = onDead;
        this.byVoice = byVoice;
        this.next = next;
    }

    @Override
    public void write(AudioFrame frame) {
        (stuck ? byVoice : next).write(frame);
        if (frame.isAbsent()) {
            stuck &= !frame.hasDropped();
            resetWatches();
        } else if (!stuck) {
            stuck = keyed.runsFor(limit) || isDead(frame);
        }
    }

    @Override
    public void flush() {
        stuck = false;
        resetWatches();
        byVoice.flush();
    }

    private boolean isDead(AudioFrame frame) {
        if (frame.dbfs() > DEAD_DBFS) {
            dead.reset();
        } else if (dead.runsFor(DEAD_AFTER)) {
            onDead.run();
            return true;
        }
        return false;
    }

    private void resetWatches() {
        keyed.reset();
        dead.reset();
    }
}
