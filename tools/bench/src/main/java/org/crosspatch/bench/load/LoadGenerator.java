package org.crosspatch.bench.load;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** Keeps talk paths talking, and measures them together with the process that carries them. One thread drives it. */
public final class LoadGenerator {
    private static final Duration POLL = Duration.ofMillis(10);
    private static final double FRAMES_A_SECOND = 50;

    /**
     * What a stretch of time showed.
     *
     * @param streams how many listeners were hearing speech, on average
     * @param cores how much processor time the process took, as a number of cores
     * @param lateness of each frame, behind its over's frame clock
     * @param delay of each word, from the talker's mouth to the listener's ear
     */
    public record Result(
            double streams,
            double cores,
            double cpuMicrosPerFrame,
            LatencyHistogram.Summary lateness,
            LatencyHistogram.Summary delay,
            int wordsMissing) {}

    private final ProcessHandle measured;
    private final List<LoadPath> paths = new ArrayList<>();

    public LoadGenerator(ProcessHandle measured) {
        this.measured = measured;
    }

    /** It starts to talk with the next {@link #run} or {@link #measure}. */
    public void add(LoadPath path) {
        paths.add(path);
    }

    public void run(Duration length) {
        long endNanos = System.nanoTime() + length.toNanos();
        do {
            if (!measured.isAlive()) {
                throw new IllegalStateException("The process under load has ended.");
            }
            long now = System.nanoTime();
            paths.forEach(path -> path.keepTalking(now));
            LockSupport.parkNanos(Math.min(POLL.toNanos(), endNanos - now));
        } while (endNanos - System.nanoTime() > 0);
    }

    /** Begins a measurement, which lasts through any number of {@link #run}s. */
    public Measurement measure() {
        return new Measurement();
    }

    private Duration cpuTime() {
        return measured.info()
                .totalCpuDuration()
                .orElseThrow(() -> new IllegalStateException("The process under load does not show its CPU time."));
    }

    /** A stretch of time that has begun. */
    public final class Measurement {
        private final LatencyHistogram lateness = new LatencyHistogram();
        private final Duration cpuBefore = cpuTime();
        private final long startNanos = System.nanoTime();

        private Measurement() {
            paths.forEach(path -> path.startRecording(lateness, startNanos));
        }

        /** Ends it without a result. */
        public void discard() {
            paths.forEach(path -> path.stopRecording(System.nanoTime()));
        }

        /** Ends it. Working out the result takes seconds of processor time, so that waits until it is asked for, which must be before the next begins. */
        public Supplier<Result> end() {
            long endNanos = System.nanoTime();
            paths.forEach(path -> path.stopRecording(endNanos));
            double cpuNanos = (double) cpuTime().minus(cpuBefore).toNanos();
            double nanos = (double) (endNanos - startNanos);
            return () -> {
                LatencyHistogram delays = new LatencyHistogram();
                int missing =
                        paths.stream().mapToInt(path -> path.findWords(delays)).sum();
                LatencyHistogram.Summary frames = lateness.summary();
                return new Result(
                        rounded(frames.count() / (nanos / 1e9) / FRAMES_A_SECOND, 10),
                        rounded(cpuNanos / nanos, 100),
                        frames.count() == 0 ? 0 : rounded(cpuNanos / 1e3 / frames.count(), 1),
                        frames,
                        delays.summary(),
                        missing);
            };
        }

        private static double rounded(double value, double parts) {
            return Math.round(value * parts) / parts;
        }
    }
}
