package org.crosspatch.gateway.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.crosspatch.files.ScratchFolder;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.load.CallProbe;
import org.crosspatch.simulator.load.Load;
import org.crosspatch.simulator.load.Passage;
import org.crosspatch.simulator.load.TalkPath;
import org.crosspatch.web.backend.RefusedException;

/** One run: start the gateway, make a first call, bring up the other paths, let it warm up, and measure. */
public final class Benchmark {
    private static final Duration FIRST_CALL = Duration.ofSeconds(3);

    /** Not a divisor of the frame time, so that the paths' frames are spread over it. */
    private static final Duration BETWEEN_CALLS = Duration.ofMillis(23);

    private static final int PROGRESS_SECONDS = 10;

    private final Workload workload;
    private final Passage passage;
    private final Consumer<String> progress;

    public Benchmark(Workload workload, Wav speech, Consumer<String> progress) {
        this.workload = workload;
        this.passage = new Passage(speech);
        this.progress = progress;
    }

    public Report run() throws IOException, RefusedException {
        try (ScratchFolder folder = new ScratchFolder("crosspatch-bench");
                Rig rig = new Rig(workload)) {
            Path file = Files.writeString(folder.path().resolve("crosspatch.yaml"), rig.configuration());
            MetricsReader metrics = new MetricsReader(folder.path().resolve("state"), rig.webAddress());
            progress.accept("Starting the gateway.");
            try (GatewayProcess gateway = new GatewayProcess(file)) {
                try {
                    return run(rig, gateway, metrics);
                } catch (IllegalStateException e) {
                    throw new IOException(
                            e.getMessage() + " Try fewer paths, on an idle machine. The gateway's log ends: "
                                    + gateway.endOfLog(),
                            e);
                }
            }
        }
    }

    private Report run(Rig rig, GatewayProcess gateway, MetricsReader metrics) throws IOException {
        Duration ready = gateway.awaitReady();
        rig.awaitLinks();
        Load load = new Load(gateway.handle());
        progress.accept("Making the first call.");
        int turnedAway = connect(rig, load, 0, 1);
        Load.Measurement first = load.measure();
        load.run(FIRST_CALL);
        Supplier<Load.Result> firstSpeech = first.end();
        // The first reading makes the gateway load and compile code, which must not fall in the measurement.
        metrics.read();
        progress.accept("Setting up the other calls.");
        turnedAway += connect(rig, load, 1, workload.paths());
        runBesideCalls(rig, load, "Warming up", workload.warmUp());

        MetricsReader.Reading before = metrics.read();
        Load.Measurement measurement = load.measure();
        Optional<CallProbe.Result> calls =
                runBesideCalls(rig, load, "Measuring", Duration.ofSeconds(workload.seconds()));
        Supplier<Load.Result> speech = measurement.end();
        MetricsReader.Reading after = metrics.read();

        boolean emergencyAdmitted = rig.admitsAnEmergency();
        long resident = gateway.peakResidentMegabytes();
        gateway.close();
        progress.accept("Comparing what was heard with what was said.");
        return new Report(
                workload,
                Runtime.getRuntime().availableProcessors(),
                ready.toMillis() / 1000.0,
                new Report.FirstCall(Math.round(rig.caller(0).answerTime().toNanos() / 1e5) / 10.0, firstSpeech.get()),
                turnedAway,
                speech.get(),
                new Report.Frames(
                        after.countedSince(before, "frames_decoded"),
                        after.countedSince(before, "frames_encoded"),
                        after.countedSince(before, "frames_concealed")),
                calls.orElse(null),
                emergencyAdmitted,
                resident);
    }

    /** Returns how many were turned away. */
    private int connect(Rig rig, Load load, int firstPath, int endPath) {
        int turnedAway = 0;
        for (int path = firstPath; path < endPath; path++) {
            if (path > 0) {
                load.run(BETWEEN_CALLS);
            }
            Optional<TalkPath> connected = rig.connect(path, passage);
            connected.ifPresent(load::add);
            turnedAway += connected.isEmpty() ? 1 : 0;
        }
        return turnedAway;
    }

    private Optional<CallProbe.Result> runBesideCalls(Rig rig, Load load, String stage, Duration length) {
        AtomicBoolean running = new AtomicBoolean(workload.probing());
        CallProbe probe = rig.probe();
        CompletableFuture<CallProbe.Result> calls = CompletableFuture.supplyAsync(() -> probe.callWhile(running::get));
        try {
            for (long left = length.toSeconds(); left > 0; left -= PROGRESS_SECONDS) {
                progress.accept(stage + ": " + left + " s to go.");
                load.run(Duration.ofSeconds(Math.min(left, PROGRESS_SECONDS)));
            }
        } finally {
            running.set(false);
        }
        try {
            return Optional.of(calls.join()).filter(result -> workload.probing());
        } catch (CompletionException e) {
            throw new IllegalStateException(Objects.requireNonNull(e.getCause()).getMessage(), e);
        }
    }
}
