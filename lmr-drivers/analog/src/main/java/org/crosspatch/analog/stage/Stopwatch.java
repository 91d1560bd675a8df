package org.crosspatch.analog.stage;

import java.time.Duration;
import org.crosspatch.core.time.Loop;

/** Measures how long something has been so without a break. */
public final class Stopwatch {
    private final Loop loop;
    private boolean running;
    private long startNanos;

    public Stopwatch(Loop loop) {
        this.loop = loop;
    }

    /** Starts it unless it is running, and tells whether it has run for the given time. */
    public boolean runsFor(Duration time) {
        if (!running) {
            running = true;
            startNanos = loop.nanoTime();
        }
        return loop.nanoTime() - startNanos >= time.toNanos();
    }

    public void reset() {
        running = false;
    }
}
