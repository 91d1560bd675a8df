package org.crosspatch.gateway.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.load.CallProbe;
import org.crosspatch.simulator.load.Load;
import org.crosspatch.simulator.load.Passage;
import org.crosspatch.storage.ScratchFolder;

/** One run: start the gateway, make a first call, bring up the other paths, let it warm up, and measure. */
public final class Benchmark {
    /** Java is still compiling this program when the far ends are up, which would count against the gateway's start. */
    private static final Duration SETTLING = Duration.ofSeconds(2);

    private static final Duration FIRST_CALL = Duration.ofSeconds(3);

    /** Not a divisor of the frame time, so that the paths' frames are spread over it. */
    private static final Duration BETWEEN_CALLS = Duration.ofMillis(53);

    private static final int ATTEMPTS = 3;
    private static final Duration RETRY_AFTER = Duration.ofSeconds(5);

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
            Wait.pass(SETTLING);
            try (GatewayProcess gateway = new GatewayProcess(file)) {
                try {
                    return run(rig, gateway, metrics);
                } catch (IllegalStateException e) {
                    throw new IOException(
                            e.getMessage() + " Try fewer paths, on an idle machine. " + gateway.keepLog(), e);
                }
            }
        }
    }

    private Report run(Rig rig, GatewayProcess gateway, MetricsReader metrics) throws IOException {
        Duration ready = gateway.awaitReady();
        rig.awaitLinks();
        Load load = new Load(gateway.handle());
        progress.accept("Making the first call.");
        load.add(rig.connect(0, passage).orElseThrow(() -> new IllegalStateException("The first call was refused.")));
        Load.Measurement first = load.measure();
        load.run(FIRST_CALL);
        Load.Result firstSpeech = first.end().get();
        // The first reading makes the gateway load and compile code, which must not fall in the measurement.
        metrics.read();
        int turnedAway = connectTheOthers(rig, load);
        // Java would throw away the listeners' compiled code when they first took notes under load, and they would
        // stall.
        Load.Measurement rehearsal = load.measure();
        runBesideCalls(rig, load, "Warming up", workload.warmUp());
        rehearsal.discard();

        MetricsReader.Reading before = metrics.read();
        ProcessorTime timeBefore = ProcessorTime.now();
        Load.Measurement measurement = load.measure();
        Optional<CallProbe.Result> calls =
                runBesideCalls(rig, load, "Measuring", Duration.ofSeconds(workload.seconds()));
        Supplier<Load.Result> speech = measurement.end();
        double stolen = ProcessorTime.now().percentStolenSince(timeBefore);
        MetricsReader.Reading after = metrics.read();

        boolean emergencyAdmitted = rig.admitsAnEmergency();
        long resident = gateway.peakResidentMegabytes();
        gateway.close();
        progress.accept("Comparing what was heard with what was said.");
        return new Report(
                workload,
                Runtime.getRuntime().availableProcessors(),
                stolen,
                ready.toMillis() / 1000.0,
                new Report.FirstCall(Math.round(rig.caller(0).answerTime().toNanos() / 1e5) / 10.0, firstSpeech),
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

    /** Calls that are turned away are made again, as they were told to. Returns how many still were in the end. */
    private int connectTheOthers(Rig rig, Load load) {
        List<Integer> waiting = IntStream.range(1, workload.paths()).boxed().toList();
        for (int attempt = 1; attempt <= ATTEMPTS && !waiting.isEmpty(); attempt++) {
            progress.accept("Setting up " + waiting.size() + " more.");
            load.run(attempt == 1 ? Duration.ZERO : RETRY_AFTER);
            List<Integer> turnedAway = new ArrayList<>();
            for (int path : waiting) {
                load.run(BETWEEN_CALLS);
                rig.connect(path, passage).ifPresentOrElse(load::add, () -> turnedAway.add(path));
            }
            waiting = turnedAway;
        }
        return waiting.size();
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
