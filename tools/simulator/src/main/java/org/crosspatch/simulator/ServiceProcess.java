package org.crosspatch.simulator;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A gateway, or another program of ours, as a child process whose output and errors go to one file. */
public final class ServiceProcess implements AutoCloseable {
    /** By name, since the gateway's own tests use this module. */
    public static final String MAIN = "org.crosspatch.gateway.Main";

    private static final String READY = "Crosspatch is ready";

    private final Path output;
    private final long startNanos = System.nanoTime();
    private final Process process;
    private final Thread stopAtExit = new Thread(this::stop, "stop the child process");

    public ServiceProcess(ProcessBuilder command, Path output) throws IOException {
        this.output = output;
        this.process = command.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(stopAtExit);
    }

    /** The command that runs a main class with this process's Java and class path. */
    public static List<String> java(List<String> options, String main, Object... arguments) {
        return Stream.of(
                        Stream.of(Path.of(System.getProperty("java.home"), "bin", "java")),
                        options.stream(),
                        Stream.of("-cp", System.getProperty("java.class.path"), main),
                        Stream.of(arguments))
                .flatMap(words -> words.map(String::valueOf))
                .toList();
    }

    /** {@code prelude} is a shell command that may export variables. */
    public static ServiceProcess start(Path folder, String prelude, Class<?> main, Object... arguments)
            throws IOException {
        return start(folder, prelude, main.getName(), arguments);
    }

    /** A gateway, run as the service runs it but with no warm-up. */
    public static ServiceProcess run(Path file, String prelude) throws IOException {
        return start(
                Objects.requireNonNull(file.getParent()),
                prelude,
                MAIN,
                "run",
                "--no-rehearsal",
                "--fall-back",
                "--config",
                file);
    }

    /** Empty until the file exists. */
    public static String read(Path file) {
        try {
            return Files.exists(file) ? Files.readString(file) : "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Process process() {
        return process;
    }

    public String log() {
        return read(output);
    }

    public void awaitLog(String words) {
        Wait.until("the log says " + words, () -> log().contains(words) || !process.isAlive());
        if (!log().contains(words)) {
            throw new IllegalStateException(
                    "The process ended before it said '" + words + "'.", new IOException(log()));
        }
    }

    /** Returns how long after its start the gateway said that it is ready. */
    public Duration awaitReady() {
        awaitLog(READY);
        return Duration.ofNanos(System.nanoTime() - startNanos);
    }

    /** A number from the kernel's status of the process, such as {@code Threads}, or {@code VmRSS} in KiB. */
    public long status(String name) throws IOException {
        Path file = Path.of("/proc", Long.toString(process.pid()), "status");
        Matcher line = Pattern.compile(name + ":\\s+(\\d+)").matcher(Files.readString(file));
        if (!line.find()) {
            throw new IOException(file + " does not give " + name + ".");
        }
        return Long.parseLong(line.group(1));
    }

    /** With SIGTERM, and SIGKILL if that is ignored. */
    public void stop() {
        process.destroy();
        process.onExit()
                .completeOnTimeout(process, Wait.LIMIT.toSeconds(), TimeUnit.SECONDS)
                .join();
        close();
    }

    /** With SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        try {
            Runtime.getRuntime().removeShutdownHook(stopAtExit);
        } catch (IllegalStateException e) {
            // This process is ending too.
        }
    }

    private static ServiceProcess start(Path folder, String prelude, String main, Object... arguments)
            throws IOException {
        ProcessBuilder command = new ProcessBuilder("sh", "-c", prelude + "; exec \"$@\"", "sh");
        command.command().addAll(java(List.of("-XX:TieredStopAtLevel=1"), main, arguments));
        return new ServiceProcess(command.directory(folder.toFile()), Files.createTempFile(folder, "output", ".log"));
    }
}
