package org.crosspatch.bench.rtpengine;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.gateway.benchmark.Benchmark;
import org.crosspatch.gateway.benchmark.Report;
import org.crosspatch.gateway.benchmark.Workload;
import org.crosspatch.gateway.demo.Clip;
import org.crosspatch.media.net.EpollLoop;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.load.Load;
import org.crosspatch.simulator.load.Passage;
import org.crosspatch.simulator.load.RtpEnd;
import org.crosspatch.simulator.load.TalkPath;

/** Runs the two in turn, each way, and compares the medians. Its arguments: SPEECH.wav STREAMS SECONDS ROUNDS. */
public final class Comparison {
    /** As in the gateway's benchmark, so that the streams' frames are spread over the frame time. */
    private static final Duration BETWEEN_CALLS = Duration.ofMillis(53);

    /** It has no code to compile. */
    private static final Duration RTPENGINE_WARM_UP = Duration.ofSeconds(2);

    private Comparison() {}

    public static void main(String[] arguments) throws IOException, RefusedException {
        Wav speech = Clip.read(Path.of(arguments[0]));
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
                    new Benchmark(workload, speech, step -> {}).run().speech());
            theirs[round] = shown("rtpengine", throughRtpengine(workload, new Passage(speech)));
        }
        System.out.printf(
                Locale.ROOT,
                "  Medians: %.0f us against %.0f us, which is %.2f times rtpengine's figure.%n",
                median(ours),
                median(theirs),
                median(ours) / median(theirs));
    }

    private static Load.Result throughRtpengine(Workload workload, Passage passage) throws IOException {
        try (Rtpengine rtpengine = new Rtpengine();
                EpollLoop narrowLoop = EpollLoop.start("G.711 ends").inRealTime();
                EpollLoop wideLoop = EpollLoop.start("AMR-WB ends").inRealTime()) {
            rtpengine.awaitReady();
            Load load = new Load(rtpengine.handle());
            for (int path = 0; path < workload.paths(); path++) {
                RtpEnd narrow = new RtpEnd(narrowLoop, RtpEnd.G711);
                RtpEnd wide = new RtpEnd(wideLoop, Rtpengine.AMR_WB);
                rtpengine.connect("call-" + path, narrow, wide);
                load.add(
                        workload.direction() == Workload.Direction.TO_MCPTT
                                ? new TalkPath(passage, narrow, List.of(wide))
                                : new TalkPath(passage, wide, List.of(narrow)));
                load.run(BETWEEN_CALLS);
            }
            load.run(RTPENGINE_WARM_UP);
            Load.Measurement measurement = load.measure();
            load.run(Duration.ofSeconds(workload.seconds()));
            return measurement.end().get();
        }
    }

    /** Prints one round, and returns its processor time for each frame. */
    private static double shown(String name, Load.Result result) {
        System.out.printf(
                Locale.ROOT,
                "  %-10s %4.0f us a frame; %.1f streams; mouth to ear %.0f ms; %d of %d frames late; %d of %d words not recognised%n",
                name,
                result.cpuMicrosPerFrame(),
                result.streams(),
                result.delay().p50(),
                result.lateness().over(Report.LATE_MILLIS),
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
