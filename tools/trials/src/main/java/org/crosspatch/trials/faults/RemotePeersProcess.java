package org.crosspatch.trials.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.crosspatch.simulator.ServiceProcess;
import org.crosspatch.testing.Program;

/** Runs a {@link RemotePeers}, which has the same addresses each time that it is started. */
final class RemotePeersProcess implements AutoCloseable {
    /** Below all that the gateway and the other far ends use. */
    private static final int FIRST_PORT = 10_000;

    private final List<String> command;
    private Process process;

    RemotePeersProcess(String... arguments) throws IOException {
        command = ServiceProcess.java(
                List.of(
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-Dcrosspatch.simulator.first-port=" + FIRST_PORT),
                RemotePeers.class.getName(),
                (Object[]) arguments);
        start();
    }

    void start() throws IOException {
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    void signal(String name) {
        Program.run("sh", "-c", "kill -" + name + " " + process.pid()).successfulOutput();
    }

    synchronized String ask(String question) {
        try {
            process.outputWriter().append(question).append('\n').flush();
            return Objects.requireNonNull(process.inputReader().readLine(), "The peers' process has ended.");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    CallSide end(String name) {
        return new CallSide() {
            @Override
            public void talk(int seconds) {
                ask(name + " talk " + seconds);
            }

            @Override
            public List<Integer> heard() {
                return Stream.of(ask(name + " heard").split(" ", -1))
                        .filter(word -> !word.isEmpty())
                        .map(Integer::valueOf)
                        .toList();
            }

            @Override
            public boolean isKeyed() {
                return Boolean.parseBoolean(ask(name + " keyed"));
            }

            @Override
            public boolean isHearing() {
                return Boolean.parseBoolean(ask(name + " hearing"));
            }
        };
    }

    /** With SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
