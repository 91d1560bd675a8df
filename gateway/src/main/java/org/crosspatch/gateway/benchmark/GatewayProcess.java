package org.crosspatch.gateway.benchmark;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crosspatch.gateway.Main;
import org.crosspatch.simulator.Wait;

/** {@code crosspatch run}, as a child of this process, with the same Java and the same options for it. */
final class GatewayProcess implements AutoCloseable {
    private static final Pattern PEAK_RESIDENT = Pattern.compile("VmHWM:\\s*(\\d+) kB");
    private static final int KILOBYTES_IN_MEGABYTE = 1024;

    private final Path log;
    private final Process process;
    private final Thread stopWithUs;
    private final CompletableFuture<Duration> ready = new CompletableFuture<>();

    GatewayProcess(Path configuration) throws IOException {
        log = configuration.resolveSibling("gateway.log");
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of("run", "--config", configuration.toString()));
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(log.toFile());
        // Under systemd, it must not speak for the service.
        builder.environment().keySet().removeAll(Set.of("NOTIFY_SOCKET", "RUNTIME_DIRECTORY"));
        long startNanos = System.nanoTime();
        process = builder.start();
        stopWithUs = new Thread(this::stop, "stop the gateway");
        Runtime.getRuntime().addShutdownHook(stopWithUs);
        Thread reader = new Thread(() -> readOutput(startNanos), "gateway output");
        reader.setDaemon(true);
        reader.start();
    }

    /** Returns how long it took to say that it is ready. */
    Duration awaitReady() throws IOException {
        Wait.until("the gateway is ready", () -> ready.isDone() || !process.isAlive());
        if (!ready.isDone()) {
            throw new IOException("The gateway did not start. " + keepLog());
        }
        return ready.join();
    }

    ProcessHandle handle() {
        return process.toHandle();
    }

    long peakResidentMegabytes() throws IOException {
        Path status = Path.of("/proc", Long.toString(process.pid()), "status");
        Matcher peak = PEAK_RESIDENT.matcher(Files.readString(status));
        if (!peak.find()) {
            throw new IOException(status + " does not give the gateway's memory. Run this on Linux.");
        }
        return Long.parseLong(peak.group(1)) / KILOBYTES_IN_MEGABYTE;
    }

    /** Copies its log to where it outlives the run, and says so. */
    String keepLog() throws IOException {
        Path kept = Files.createTempFile("crosspatch-bench", ".log");
        Files.write(kept, Files.readAllBytes(log));
        return "The gateway's log is in " + kept + ".";
    }

    @Override
    public void close() {
        stop();
        try {
            Runtime.getRuntime().removeShutdownHook(stopWithUs);
        } catch (IllegalStateException e) {
            // This process is ending too.
        }
    }

    private void stop() {
        process.toHandle().destroy();
        process.onExit()
                .completeOnTimeout(process, Wait.LIMIT.toSeconds(), TimeUnit.SECONDS)
                .join()
                .destroyForcibly();
    }

    private void readOutput(long startNanos) {
        try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
            lines.lines()
                    .filter(line -> line.contains(" ready "))
                    .forEach(line -> ready.complete(Duration.ofNanos(System.nanoTime() - startNanos)));
        } catch (IOException | UncheckedIOException e) {
            // It has been stopped.
        }
    }
}
