package org.crosspatch.core.media;

import java.time.Duration;

/** The meter of an over in which no speech came. Each such over has its own, as overs are known by their meters. */
public final class SilentMeter implements SpeechMeter {
    private static final double SILENCE_DBFS = -100;

    @Override
    public Figures figures() {
        return new Figures(Duration.ZERO, null, null, 0, 0);
    }

    @Override
    public boolean isFinished() {
        return true;
    }

    @Override
    public double levelDbfs() {
        return SILENCE_DBFS;
    }
}
