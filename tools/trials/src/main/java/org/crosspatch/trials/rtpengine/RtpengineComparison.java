package org.crosspatch.trials.rtpengine;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.crosspatch.bench.BenchReport;
import org.crosspatch.bench.CapacityBenchmark;
import org.crosspatch.bench.Workload;
import org.crosspatch.bench.load.LoadGenerator;
import org.crosspatch.bench.load.LoadPath;
import org.crosspatch.bench.load.ReferenceSpeech;
import org.crosspatch.bench.load.RtpEndpoint;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.demo.SpeechClip;
import org.crosspatch.media.net.EpollLoop;
import org.crosspatch.media.wav.Wav;

/** Runs the two in turn, each way, and compares the medians. Its arguments: SPEECH.wav STREAMS SECONDS ROUNDS. */
public final class RtpengineComparison {
    /** As in the gateway's benchmark, so that the streams' frames are spread over the frame time. */
    private static final Duration BETWEEN_CALLS = Duration.ofMillis(53);

    /** It has no code to compile. */
    private static final Duration RTPENGINE_WARM_UP = Duration.ofSeconds(2);

    private RtpengineComparison() {}

    public static void main(String[] arguments) throws IOException, RefusedException {
        Wav speech = SpeechClip.read(Path.of(arguments[0]));
        int streams = Integer.parseInt(arguments[1]);
        int seconds = Integer.parseInt(arguments[2]);
        int rounds = Integer.parseInt(arguments[3]);
        for (Workload.Direction way : List.of(Workload.Direction.TO_MCPTT, Workload.Direction.TO_RADIO)) {
            System.out.println(way == Workload.Direction.TO_MCPTT ? "G.711 to AMR-WB" : "AMR-WB to G.711");
            compare(new Workload(streams, seconds, Workload.Radio.G711, way, 1, 0, 0, false), speech, rounds);
        }
    }

    private static void compare(Workload workload, Wav speech, int rounds) throws IOException, RefusedException {
        double[] ours = new double[rounds];
        double[] theirs = new double[rounds];
        for (int round = 0; round < rounds; round++) {
            ours[round] = shown(
                    "Crosspatch",
                    new CapacityBenchmark(workload, speech, step -> {}).run().speech());
            theirs[round] = shown("rtpengine", throughRtpengine(workload, new ReferenceSpeech(speech)));
        }
        System.out.printf(
                Locale.ROOT,
                "  Medians: %.0f us against %.0f us, which is %.2f times rtpengine's figure.%n",
                median(ours),
                median(theirs),
                median(ours) / median(theirs));
    }

    private static LoadGenerator.Result throughRtpengine(Workload workload, ReferenceSpeech reference)
            throws IOException {
        try (Rtpengine rtpengine = new Rtpengine();
                EpollLoop narrowLoop = EpollLoop.start("G.711 ends").inRealTime();
                EpollLoop wideLoop = EpollLoop.start("AMR-WB ends").inRealTime()) {
            rtpengine.awaitReady();
            LoadGenerator load = new LoadGenerator(rtpengine.handle());
            for (int path = 0; path < workload.paths(); path++) {
                RtpEndpoint narrow = new RtpEndpoint(narrowLoop, RtpEndpoint.G711);
                RtpEndpoint wide = new RtpEndpoint(wideLoop, Rtpengine.AMR_WB);
                rtpengine.connect("call-" + path, narrow, wide);
                load.add(
                        workload.direction() == Workload.Direction.TO_MCPTT
                                ? new LoadPath(reference, narrow, List.of(wide))
                                : new LoadPath(reference, wide, List.of(narrow)));
                load.run(BETWEEN_CALLS);
            }
            load.run(RTPENGINE_WARM_UP);
            LoadGenerator.Measurement measurement = load.measure();
            load.run(Duration.ofSeconds(workload.seconds()));
            return measurement.end().get();
        }
    }

    /** Prints one round, and returns its processor time for each frame. */
    private static double shown(String name, LoadGenerator.Result result) {
        System.out.printf(
                Locale.ROOT,
                "  %-10s %4.0f us a frame; %.1f streams; mouth to ear %.0f ms; %d of %d frames late; %d of %d words not recognised%n",
                name,
                result.cpuMicrosPerFrame(),
                result.streams(),
                result.delay().p50(),
                result.lateness().over(BenchReport.LATE_MILLIS),
                result.lateness().count(),
                result.wordsMissing(),
                result.wordsMissing() + result.delay().count());
        if (result.delay().count() <= result.wordsMissing()) {
            throw new IllegalStateException(
                    name + " did not carry the speech. Measure for 5 s or more, on an idle machine.");
        }
        return result.cpuMicrosPerFrame();
    }

    private static double median(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
