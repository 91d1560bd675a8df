package org.crosspatch.bench.load;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SynchronizedHistogram;
import org.jspecify.annotations.Nullable;

/** Collects lengths of time, to three figures. Any thread may use it. */
public final class LatencyHistogram {
    private static final int FIGURES = 3;
    private static final List<Integer> BOUNDS_MILLIS = List.of(1, 2, 5, 10, 20, 30, 50, 80, 100, 120, 150, 200, 500);

    /** What was collected, in milliseconds. The histogram leaves out bars with nothing in them. */
    public record Summary(long count, double p50, double p95, double p99, double max, List<Bar> histogram) {
        /** How many took longer than one of the histogram's bounds. */
        public long over(int millis) {
            return histogram.stream()
                    .filter(bar -> bar.overMillis() >= millis)
                    .mapToLong(Bar::count)
                    .sum();
        }
    }

    /** The last possible bar has no upper bound. */
    public record Bar(int overMillis, @Nullable Integer upToMillis, long count) {}

    private final Histogram micros = new SynchronizedHistogram(FIGURES);

    public void add(long nanos) {
        micros.recordValue(TimeUnit.NANOSECONDS.toMicros(Math.max(0, nanos)));
    }

    public Summary summary() {
        Histogram all = micros.copy();
        List<Bar> bars = new ArrayList<>();
        int over = 0;
        long counted = 0;
        for (int bound : BOUNDS_MILLIS) {
            long upToBound = all.getCountBetweenValues(0, TimeUnit.MILLISECONDS.toMicros(bound));
            bars.add(new Bar(over, bound, upToBound - counted));
            counted = upToBound;
            over = bound;
        }
        bars.add(new Bar(over, null, all.getTotalCount() - counted));
        bars.removeIf(bar -> bar.count() == 0);
        return new Summary(all.getTotalCount(), at(all, 50), at(all, 95), at(all, 99), at(all, 100), List.copyOf(bars));
    }

    private static double at(Histogram micros, double percentile) {
        return Math.round(micros.getValueAtPercentile(percentile) / 100.0) / 10.0;
    }
}
