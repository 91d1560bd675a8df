package org.crosspatch.trials.scale;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.crosspatch.bench.MetricsReader;
import org.crosspatch.simulator.ServiceProcess;
import org.crosspatch.simulator.Wait;

/** The gateway of a site in a process of its own, started by the launcher as a user would, and what can be seen of it from outside. */
final class GatewayUnderTest implements AutoCloseable {
    private static final Pattern PAUSE = Pattern.compile("^\\[([\\d.]+)s].* Pause .* ([\\d.]+)ms$", Pattern.MULTILINE);

    private final LargeSite site;
    private final ServiceProcess gateway;
    private final Duration startTime;

    /** Returns once it is ready and every channel is linked. */
    GatewayUnderTest(LargeSite site, String javaOptions) throws IOException {
        this.site = site;
        ProcessBuilder command = new ProcessBuilder(
                        System.getProperty("crosspatch.launcher"),
                        "run",
                        "--config",
                        site.writeConfiguration().toString())
                .directory(site.folder().toFile());
        command.environment()
                .merge(
                        "CROSSPATCH_JAVA_OPTS",
                        "-Xlog:gc:file=gc.log::filecount=0 " + javaOptions,
                        (given, ours) -> ours + " " + given);
        gateway = new ServiceProcess(command, log());
        startTime = gateway.awaitReady();
        Wait.until("every channel is linked", () -> metrics().sum("crosspatch_channel_linked") == site.stations());
    }

    /** From the command to the line that says that it is ready. */
    Duration startTime() {
        return startTime;
    }

    Duration cpuTime() {
        return gateway.process().info().totalCpuDuration().orElseThrow();
    }

    MetricsReader.Reading metrics() {
        return site.metrics().read();
    }

    /** A number from the kernel's status of the process, such as {@code Threads}, or {@code VmRSS} in KiB. */
    long status(String name) throws IOException {
        return gateway.status(name);
    }

    /** What each open descriptor refers to. */
    List<String> descriptors() throws IOException {
        return run(
                        "find",
                        "/proc/" + gateway.process().pid() + "/fd",
                        "-ignore_readdir_race",
                        "-type",
                        "l",
                        "-printf",
                        "%l\\n")
                .lines()
                .toList();
    }

    String jcmd(String command) throws IOException {
        return run(
                Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                Long.toString(gateway.process().pid()),
                command);
    }

    /** Adds a report to a file beside the log, to help find a leak. */
    void keep(String name, String report) throws IOException {
        Files.writeString(
                site.folder().resolve(name + ".txt"), report, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    /** The collector's pauses since it was ready, in milliseconds. */
    double[] pauses() throws IOException {
        return PAUSE.matcher(Files.readString(site.folder().resolve("gc.log")))
                .results()
                .filter(pause -> Double.parseDouble(pause.group(1)) * 1000 > startTime.toMillis())
                .mapToDouble(pause -> Double.parseDouble(pause.group(2)))
                .toArray();
    }

    List<String> loggedErrors() throws IOException {
        try (Stream<String> lines = Files.lines(log())) {
            return lines.filter(line -> line.contains(" ERROR ") && !line.contains(" ERROR ALARM "))
                    .toList();
        }
    }

    @Override
    public void close() {
        gateway.stop();
    }

    private Path log() {
        return site.folder().resolve("gateway.log");
    }

    private static String run(String... command) throws IOException {
        try (InputStream in =
                new ProcessBuilder(command).redirectErrorStream(true).start().getInputStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
