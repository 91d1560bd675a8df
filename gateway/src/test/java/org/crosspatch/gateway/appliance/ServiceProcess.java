package org.crosspatch.gateway.appliance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.gateway.Main;
import org.crosspatch.simulator.Wait;

/** A Java program of ours in a process of its own, with its output in a file. */
public record ServiceProcess(Process process, Path output) implements AutoCloseable {
    /** {@code prelude} is a shell command that may export variables. */
    public static ServiceProcess start(Path folder, String prelude, Class<?> main, Object... arguments)
            throws IOException {
        List<String> command = new ArrayList<>(List.of(
                "sh",
                "-c",
                prelude + "; exec \"$@\"",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        Stream.of(arguments).map(String::valueOf).forEach(command::add);
        Path output = Files.createTempFile(folder, "output", ".log");
        return new ServiceProcess(
                new ProcessBuilder(command)
                        .directory(folder.toFile())
                        .redirectErrorStream(true)
                        .redirectOutput(output.toFile())
                        .start(),
                output);
    }

    public static ServiceProcess run(Path file, String prelude) throws IOException {
        return start(file.getParent(), prelude, Main.class, "run", "--no-rehearsal", "--fall-back", "--config", file);
    }

    static String read(Path file) {
        try {
            return Files.exists(file) ? Files.readString(file) : "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String log() {
        return read(output);
    }

    public void awaitLog(String words) {
        Wait.until("the log says " + words, () -> log().contains(words) || !process.isAlive());
        assertThat(log()).contains(words);
    }

    /** With SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
