package org.crosspatch.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.crosspatch.bench.load.CallProbe;
import org.crosspatch.bench.load.LoadGenerator;
import org.crosspatch.bench.load.ReferenceSpeech;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.ServiceProcess;
import org.crosspatch.simulator.Wait;
import org.crosspatch.storage.ScratchFolder;

/** One run: start the gateway, make a first call, bring up the other paths, let it warm up, and measure. */
public final class CapacityBenchmark {
    /** Java is still compiling this program when the far ends are up, which would count against the gateway's start. */
    private static final Duration SETTLING = Duration.ofSeconds(2);

    private static final Duration FIRST_CALL = Duration.ofSeconds(3);

    /** Not a divisor of the frame time, so that the paths' frames are spread over it. */
    private static final Duration BETWEEN_CALLS = Duration.ofMillis(53);

    private static final int ATTEMPTS = 3;
    private static final Duration RETRY_AFTER = Duration.ofSeconds(5);

    private static final int PROGRESS_SECONDS = 10;
    private static final int KIB_IN_MIB = 1024;

    private final Workload workload;
    private final ReferenceSpeech reference;
    private final Consumer<String> progress;

    public CapacityBenchmark(Workload workload, Wav speech, Consumer<String> progress) {
        this.workload = workload;
        this.reference = new ReferenceSpeech(speech);
        this.progress = progress;
    }

    public BenchReport run() throws IOException, RefusedException {
        try (ScratchFolder folder = new ScratchFolder("crosspatch-bench");
                BenchSite site = new BenchSite(workload)) {
            Path file = Files.writeString(folder.path().resolve("crosspatch.yaml"), site.configuration());
            MetricsReader metrics = new MetricsReader(folder.path().resolve("state"), site.webAddress());
            progress.accept("Starting the gateway.");
            Wait.pass(SETTLING);
            try (ServiceProcess gateway = startGateway(file)) {
                try {
                    return run(site, gateway, metrics);
                } catch (IllegalStateException e) {
                    Path log = Files.writeString(Files.createTempFile("crosspatch-bench", ".log"), gateway.log());
                    throw new IOException(
                            e.getMessage() + " Try fewer paths, on an idle machine. The gateway's log is in " + log
                                    + ".",
                            e);
                }
            }
        }
    }

    /** With the same options for Java as this process has. */
    private static ServiceProcess startGateway(Path file) throws IOException {
        List<String> options = ManagementFactory.getRuntimeMXBean().getInputArguments();
        ProcessBuilder command =
                new ProcessBuilder(ServiceProcess.java(options, ServiceProcess.MAIN, "run", "--config", file));
        // Under systemd, it must not report in the service's name.
        command.environment().keySet().removeAll(Set.of("NOTIFY_SOCKET", "RUNTIME_DIRECTORY"));
        return new ServiceProcess(command, file.resolveSibling("gateway.log"));
    }

    private BenchReport run(BenchSite site, ServiceProcess gateway, MetricsReader metrics) throws IOException {
        Duration ready = gateway.awaitReady();
        site.awaitLinks();
        LoadGenerator load = new LoadGenerator(gateway.process().toHandle());
        progress.accept("Making the first call.");
        load.add(
                site.connect(0, reference).orElseThrow(() -> new IllegalStateException("The first call was refused.")));
        LoadGenerator.Measurement first = load.measure();
        load.run(FIRST_CALL);
        LoadGenerator.Result firstSpeech = first.end().get();
        // The first reading makes the gateway load and compile code, which must not fall in the measurement.
        metrics.read();
        int turnedAway = connectTheOthers(site, load);
        // Java would throw away the listeners' compiled code when they first recorded under load, and they would
        // stall.
        LoadGenerator.Measurement warmUp = load.measure();
        runBesideCalls(site, load, "Warming up", workload.warmUp());
        warmUp.discard();

        MetricsReader.Reading before = metrics.read();
        CpuTimes timeBefore = CpuTimes.now();
        LoadGenerator.Measurement measurement = load.measure();
        Optional<CallProbe.Result> calls =
                runBesideCalls(site, load, "Measuring", Duration.ofSeconds(workload.seconds()));
        Supplier<LoadGenerator.Result> speech = measurement.end();
        double steal = CpuTimes.now().stealPercentSince(timeBefore);
        MetricsReader.Reading after = metrics.read();

        boolean emergencyAdmitted = site.admitsAnEmergency();
        long resident = gateway.status("VmHWM") / KIB_IN_MIB;
        gateway.stop();
        progress.accept("Comparing what was heard with what was said.");
        return new BenchReport(
                workload,
                Runtime.getRuntime().availableProcessors(),
                steal,
                ready.toMillis() / 1000.0,
                new BenchReport.FirstCall(Math.round(site.caller(0).answerTime().toNanos() / 1e5) / 10.0, firstSpeech),
                turnedAway,
                speech.get(),
                new BenchReport.Frames(
                        after.countedSince(before, "frames_decoded"),
                        after.countedSince(before, "frames_encoded"),
                        after.countedSince(before, "frames_concealed")),
                calls.orElse(null),
                emergencyAdmitted,
                resident);
    }

    /** Calls that are refused as overload are made again, as they were told to. Returns how many still were in the end. */
    private int connectTheOthers(BenchSite site, LoadGenerator load) {
        List<Integer> waiting = IntStream.range(1, workload.paths()).boxed().toList();
        for (int attempt = 1; attempt <= ATTEMPTS && !waiting.isEmpty(); attempt++) {
            progress.accept("Setting up " + waiting.size() + " more.");
            load.run(attempt == 1 ? Duration.ZERO : RETRY_AFTER);
            List<Integer> turnedAway = new ArrayList<>();
            for (int path : waiting) {
                load.run(BETWEEN_CALLS);
                site.connect(path, reference).ifPresentOrElse(load::add, () -> turnedAway.add(path));
            }
            waiting = turnedAway;
        }
        return waiting.size();
    }

    private Optional<CallProbe.Result> runBesideCalls(
            BenchSite site, LoadGenerator load, String phase, Duration length) {
        AtomicBoolean running = new AtomicBoolean(workload.probing());
        CallProbe probe = site.probe();
        CompletableFuture<CallProbe.Result> calls = CompletableFuture.supplyAsync(() -> probe.callWhile(running::get));
        try {
            for (long left = length.toSeconds(); left > 0; left -= PROGRESS_SECONDS) {
                progress.accept(phase + ": " + left + " s to go.");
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
