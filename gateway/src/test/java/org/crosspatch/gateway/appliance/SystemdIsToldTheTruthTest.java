package org.crosspatch.gateway.appliance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.crosspatch.simulator.ServiceProcess.read;

import java.io.IOException;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.crosspatch.config.Configuration;
import org.crosspatch.gateway.engine.Engine;
import org.crosspatch.gateway.systemd.Systemd;
import org.crosspatch.operations.monitor.LogMonitor;
import org.crosspatch.simulator.ServiceProcess;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.testing.Program;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** socat stands in for systemd's socket; scripts/check-image has the real one. */
class SystemdIsToldTheTruthTest {
    @TempDir
    Path folder;

    private Process socat;

    @BeforeEach
    void listen() throws IOException {
        socat = new ProcessBuilder("socat", "-u", "UNIX-RECV:" + folder.resolve("notify"), "STDOUT")
                .redirectOutput(folder.resolve("told").toFile())
                .start();
        Wait.until("socat listens", () -> Files.exists(folder.resolve("notify")));
    }

    @AfterEach
    void stop() {
        socat.destroyForcibly().onExit().join();
    }

    @Test
    void ofReadinessReloadAndStopWithALogForTheJournal() throws Exception {
        InetSocketAddress sip = Loopback.freeAddress();
        Path file = Files.writeString(folder.resolve("crosspatch.yaml"), """
                gateway: {domain: lmr.example}
                sip: {listen: 'udp://%s'}
                web: {listen: '%s'}
                """.formatted(
                        Loopback.spell(sip), Loopback.spell(Loopback.freeAddress())));
        try (ServiceProcess service = ServiceProcess.run(
                file,
                "export NOTIFY_SOCKET=$PWD/notify WATCHDOG_USEC=500000 RUNTIME_DIRECTORY=$PWD JOURNAL_STREAM=$(stat -Lc %d:%i /proc/$$/fd/2)")) {
            awaitTold("READY=1");
            assertThatThrownBy(() -> new DatagramSocket(sip).close()).isInstanceOf(BindException.class);
            awaitTold("WATCHDOG=1");
            Wait.until(
                    "the console has the code",
                    () -> read(folder.resolve("console")).contains("code "));
            service.awaitLog("<4>No account exists yet. Make the first in the browser with this set-up code: "
                    + read(folder.resolve("console")).replaceAll("(?s).*code ", ""));

            Program.run("sh", "-c", "kill -HUP " + service.process().pid()).successfulOutput();
            service.awaitLog("<6>Configuration applied");
            Wait.until("it is ready again", () -> told().matches("(?s).*RELOADING=1.*READY=1.*"));
            service.process().destroy();

            assertThat(service.process().waitFor()).isZero();
            awaitTold("STOPPING=1");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"control", "media"})
    void aLoopThatHangsStarvesTheWatchdog(String loop) throws Exception {
        Path file = Files.writeString(folder.resolve("crosspatch.yaml"), "gateway: {domain: lmr.example}\n");
        Deque<Runnable> closers = new ArrayDeque<>();
        CompletableFuture<Void> release = new CompletableFuture<>();
        CompletableFuture<Void> hung = new CompletableFuture<>();
        Runnable hang = () -> {
            hung.complete(null);
            release.join();
        };
        Engine.Taps taps = new Engine.Taps(
                org.crosspatch.sip.stack.transport.Tap.NONE,
                org.crosspatch.media.capture.PacketTap.NONE,
                UnaryOperator.identity());
        Engine engine =
                new Engine(Configuration.load(file).onLoopback(), taps, new LogMonitor(event -> {}), closers::push);
        try {
            if (loop.equals("control")) {
                engine.ask(core -> {
                    hang.run();
                    return true;
                });
            } else {
                Thread test = Thread.currentThread();
                // What follows a ping runs on the media loop that answered last, unless they all had already.
                Wait.until("a media loop hangs", () -> {
                    engine.media()
                            .ping()
                            .thenRun(() -> Optional.of(hang)
                                    .filter(any -> Thread.currentThread() != test)
                                    .ifPresent(Runnable::run));
                    return hung.isDone();
                });
            }
            hung.join();
            CompletableFuture<Boolean> asked = new CompletableFuture<>();
            try (Systemd systemd = new Systemd(
                    Map.of("NOTIFY_SOCKET", folder.resolve("notify").toString(), "WATCHDOG_USEC", "50000"), () -> {
                        boolean healthy = engine.isHealthy();
                        asked.complete(healthy);
                        return healthy;
                    })) {
                asked.join();
                systemd.ready("Asked.");
                awaitTold("Asked.");
                assertThat(told()).doesNotContain("WATCHDOG=1");

                release.complete(null);
                awaitTold("WATCHDOG=1");
            }
        } finally {
            release.complete(null);
            closers.forEach(Runnable::run);
        }
    }

    @Test
    void theUnitIsExposedTwoOrLess() {
        Program verdict = Program.run(
                "systemd-analyze",
                "security",
                "--offline=true",
                "--threshold=20",
                Shared.projectRoot().resolve("systemd/crosspatch.service"));

        assertThat(verdict.successfulOutput()).contains("Overall exposure level");
    }

    private void awaitTold(String words) {
        Wait.until("systemd is told " + words, () -> told().contains(words));
    }

    private String told() {
        return read(folder.resolve("told"));
    }
}
