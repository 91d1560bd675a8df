package org.crosspatch.operations.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.simulator.Wait;
import org.crosspatch.testing.Program;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The real helper script under a root of its own, where systemctl, networkctl, ip and sleep only take notes. */
class NetworkChangesNeedConfirmingTest {
    private static final Path SCRIPT =
            Shared.projectRoot().resolve("appliance-image/src/image/files/usr/lib/crosspatch/network-helper");
    private static final MachineNetwork.Settings FIXED = new MachineNetwork.Settings(
            List.of("192.0.2.10/24", "198.51.100.1/30"), "192.0.2.1", List.of("192.0.2.53"), List.of("time.example"));

    @TempDir
    Path root;

    private Process socat;
    private MachineNetwork network;

    @BeforeEach
    void start() throws IOException {
        Program.run("sh", "-ec", """
                cd "$0"; mkdir -p bin etc/systemd/network run/systemd/network sys/class/net/eth0
                echo up >sys/class/net/eth0/operstate; echo 02:00:00:00:00:01 >sys/class/net/eth0/address
                for name in systemctl networkctl ip sleep; do echo "echo $name \\$* >>$0/notes" >bin/$name; chmod +x bin/$name; done
                """, root).successfulOutput();
        socat = new ProcessBuilder(
                        "socat",
                        "-t",
                        "30",
                        "UNIX-LISTEN:" + root.resolve("socket") + ",fork",
                        "EXEC:env PATH=" + root + "/bin\\:/usr/bin\\:/bin " + SCRIPT + " " + root + ",nofork")
                .start();
        network = new MachineNetwork(root.resolve("socket"));
        Wait.until("socat listens", this::isListening);
    }

    /** The socket's file is there a moment before it takes connections, which its flags then show. */
    private boolean isListening() {
        try (Stream<String> sockets = Files.lines(Path.of("/proc/net/unix"), StandardCharsets.ISO_8859_1)) {
            return sockets.anyMatch(line -> line.contains(" 00010000 ") && line.endsWith(" " + root.resolve("socket")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @AfterEach
    void stop() {
        Wait.until("every request has ended", () -> socat.children().findAny().isEmpty());
        socat.destroyForcibly().onExit().join();
    }

    @Test
    void aTrialIsNotOnTheDiskUntilItIsConfirmed() throws RefusedException {
        network.tryOut("eth0", FIXED);

        assertThat(state().trial().left()).isBetween(Duration.ofSeconds(100), Duration.ofSeconds(180));
        assertThat(root.resolve("notes")).content().contains("systemctl restart crosspatch-network-revert.timer");
        assertThat(root.resolve("etc/systemd/network")).isEmptyDirectory();
        assertThatThrownBy(() -> network.tryOut("eth0", FIXED)).hasMessageContaining("on trial");

        network.confirm();

        assertThat(state().trial()).isNull();
        assertThat(state().ports().get(0).settings()).isEqualTo(FIXED);
        assertThat(root.resolve("etc/systemd/network/50-crosspatch-eth0.network"))
                .content()
                .contains(
                        "Address=192.0.2.10/24\nAddress=198.51.100.1/30\nGateway=192.0.2.1\nDNS=192.0.2.53\nNTP=time.example\n");
    }

    @Test
    void whatWasUndoneCannotBeConfirmed() throws RefusedException {
        network.tryOut("eth0", FIXED);
        network.revert();

        assertThatThrownBy(network::confirm).hasMessageContaining("time ran out");
        assertThat(state().ports().get(0).settings().addresses()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "lo, 192.0.2.10/24, '', no such network port",
        "../eth0, 192.0.2.10/24, '', no such network port",
        "eth0, 192.0.2.10, '', prefix length",
        "eth0, 192.0.2.256/24, '', prefix length",
        "eth0, 127.0.0.2/8, '', prefix length",
        "eth0, 192.0.2.10/24, router, like 192.0.2.1",
        "eth0, 192.0.2.10/24, '192.0.2.1\nDHCP=yes', other than addresses"
    })
    void aMistakeChangesNothing(String port, String address, String router, String advice) {
        assertThatThrownBy(() -> network.tryOut(
                        port, new MachineNetwork.Settings(List.of(address), router, List.of(), List.of())))
                .hasMessageContaining(advice);
        assertThat(root.resolve("run/systemd/network")).isEmptyDirectory();
    }

    private MachineNetwork.State state() throws RefusedException {
        return network.state().orElseThrow();
    }
}
