package org.crosspatch.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.crosspatch.bench.load.LatencyHistogram;
import org.crosspatch.bench.load.LoadGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictIsStrictTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10000 | 9  | 9  | 5 | 0 | carried all 150 paths
            10000 | 10 | 0  | 0 | 0 | did not carry 150 paths cleanly
            10000 | 0  | 10 | 0 | 0 | did not carry 150 paths cleanly
            10000 | 0  | 0  | 6 | 0 | did not carry 150 paths cleanly
            0     | 0  | 0  | 0 | 0 | did not carry 150 paths cleanly
            10000 | 0  | 0  | 0 | 1 | carried 149 paths, and refused the others
            """)
    void lateConcealedOrMissingSpeechIsNotCarried(
            int heard, int late, int concealed, int wordsMissing, int turnedAway, String verdict) {
        LoadGenerator.Result speech =
                new LoadGenerator.Result(147, 1, 140, timings(heard, late), timings(100, 0), wordsMissing);
        BenchReport report = new BenchReport(
                new Workload(150, 30, Workload.Radio.P25, Workload.Direction.BOTH, 1, 0, 0, false),
                2,
                0,
                3,
                new BenchReport.FirstCall(20, speech),
                turnedAway,
                speech,
                new BenchReport.Frames(heard, heard, concealed),
                null,
                true,
                300);

        assertThat(BenchReportText.of(report)).last().asString().contains(verdict);
        assertThat(report.carried()).isEqualTo(verdict.contains("all"));
    }

    @Test
    void cpuStealIsAShareOfAllTheTimeThatPassed() {
        CpuTimes before = CpuTimes.parse("cpu  100 0 100 100 0 0 0 50 7 0");

        assertThat(CpuTimes.parse("cpu  200 10 120 130 5 5 5 75 90 0").stealPercentSince(before))
                .isEqualTo(12.5);
    }

    private static LatencyHistogram.Summary timings(int count, int late) {
        LatencyHistogram timings = new LatencyHistogram();
        for (int index = 0; index < count; index++) {
            timings.add(Duration.ofMillis(index < late ? 21 : 19).toNanos());
        }
        return timings.summary();
    }
}
