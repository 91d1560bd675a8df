package org.crosspatch.gateway.release;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The program in a process and a folder of its own. Each has its own loopback address too, so that the recorded ports
 * can be used by several at once.
 */
final class GatewayProcess implements AutoCloseable {
    static final String CONFIGURATION = "crosspatch.yaml";
    private static final int WEB_PORT = 28443;

    private final Path folder;
    private final String host;
    private Process process;
    private Path output;

    GatewayProcess(Path folder) {
        this(folder, randomLoopbackAddress());
    }

    GatewayProcess(Path folder, String host) {
        this.folder = folder;
        this.host = host;
    }

    /** Starts on a copy of the configuration and the state folder that a release left. */
    static GatewayProcess onStoredSite(Fixtures release, Path folder) throws Exception {
        GatewayProcess gateway = new GatewayProcess(folder);
        Path site = release.folder().resolve("site");
        try (Stream<Path> files = Files.walk(site)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String name = site.relativize(file).toString();
                Files.createDirectories(gateway.file(name).getParent());
                Files.copy(file, gateway.file(name));
                if (name.contains(".yaml")) {
                    gateway.write(name, Files.readString(file));
                }
            }
        }
        gateway.installPlugin(release);
        return gateway.run();
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    InetSocketAddress address(int port) {
        return new InetSocketAddress(host, port);
    }

    String withOwnHost(String recorded) {
        return recorded.replace(Fixtures.RECORDED_HOST, host);
    }

    void write(String name, String recorded) throws IOException {
        Files.writeString(file(name), withOwnHost(recorded));
    }

    void installPlugin(Fixtures release) throws IOException {
        Files.write(
                Files.createDirectories(file("plugins")).resolve("text-radio.jar"),
                release.bytes("plugin/text-radio.jar"));
    }

    GatewayProcess run() throws Exception {
        start(List.of(), List.of("run", "--no-rehearsal", "--config", CONFIGURATION));
        awaitReady(1);
        return this;
    }

    void start(List<String> javaOptions, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx512m",
                "-cp",
                absoluteClassPath()));
        command.addAll(javaOptions);
        command.add("org.crosspatch.gateway.Main");
        command.addAll(arguments);
        output = Files.createTempFile(folder, "output", ".log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment()
                .put("RUNTIME_DIRECTORY", Files.createDirectories(file("run")).toString());
        process = builder.start();
        process.getOutputStream().close();
    }

    /** The count of starts includes restarts within the process. */
    void awaitReady(int starts) throws Exception {
        Pattern ready = Pattern.compile("(?m)^Crosspatch is ready");
        try {
            Await.until("it is ready", () -> {
                if (!process.isAlive()) {
                    throw new IOException("It ended with status " + process.exitValue());
                }
                return ready.matcher(output()).results().count() >= starts;
            });
        } catch (IOException | AssertionError e) {
            close();
            throw new AssertionError("The gateway did not start:\n" + output(), e);
        }
    }

    String output() throws IOException {
        return new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
    }

    WebClient web() throws Exception {
        return new WebClient("https://" + host + ":" + WEB_PORT);
    }

    /** With SIGTERM. */
    void stop() throws Exception {
        process.destroy();
        awaitExit();
    }

    @Override
    public void close() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }

    private int awaitExit() throws Exception {
        if (!process.waitFor(Await.LIMIT.toSeconds(), TimeUnit.SECONDS)) {
            close();
            throw new AssertionError("The process did not end:\n" + output());
        }
        return process.exitValue();
    }

    private static String absoluteClassPath() {
        return String.join(
                ":",
                Stream.of(System.getProperty("java.class.path").split(":"))
                        .map(entry -> Path.of(entry).toAbsolutePath().toString())
                        .toList());
    }

    private static String randomLoopbackAddress() {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        return "127.%d.%d.%d".formatted(random.nextInt(1, 255), random.nextInt(256), random.nextInt(1, 255));
    }
}
