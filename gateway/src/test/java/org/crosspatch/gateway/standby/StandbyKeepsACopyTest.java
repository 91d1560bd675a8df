package org.crosspatch.gateway.standby;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.crosspatch.config.ConfigurationText;
import org.crosspatch.operations.monitor.LogMonitor;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.storage.AtomicFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StandbyKeepsACopyTest {
    private static final String SECRET = "a secret of more than thirty-two characters";
    private static final String GOOD = "gateway: {domain: lmr.example}\n";

    @TempDir
    Path active;

    @TempDir
    Path standby;

    private final InetSocketAddress first = Loopback.freeAddress();
    private final InetSocketAddress second = new InetSocketAddress("127.0.0.2", first.getPort());
    private volatile String inForce = GOOD;
    private MirrorSender sender;

    @BeforeEach
    void start() throws IOException {
        sender = new MirrorSender(
                new PairAddresses(first, second),
                key(active, SECRET),
                files(active),
                () -> new ConfigurationText(active.resolve("crosspatch.yaml"), inForce),
                new LogMonitor(event -> {}));
    }

    @AfterEach
    void stop() {
        sender.close();
    }

    @Test
    void ofEachChangeAndOfNothingElse() throws IOException {
        put(active, "state/gateway.state", "one");
        put(active, "state/group-documents/sip%3Afire%40lmr.example.xml", "document");
        put(active, "state/emergency-history/000000000.jsonl", "emergencies");
        put(active, "state/alarm-history/000000012.jsonl", "alarms");
        put(active, "state/alarm-history/damaged", "this machine's own");
        put(active, "state/web/audit.log", "this machine's own");
        put(standby, "state/out-of-service", "stale");
        put(standby, "crosspatch.yaml", "older");
        // The key as an editor on another system saves it.
        try (MirrorReceiver receiver = new MirrorReceiver(
                new PairAddresses(second, first), key(standby, "\uFEFF" + SECRET + "\r\n"), files(standby))) {
            Wait.until("a round is stored", () -> receiver.silence().toHours() == 0);
            assertThat(standby.resolve("crosspatch.yaml")).hasContent(GOOD);
            assertThat(standby.resolve("crosspatch.yaml.replaced")).hasContent("older");
            assertThat(standby.resolve("state/gateway.state")).hasContent("one");
            assertThat(standby.resolve("state/group-documents/sip%3Afire%40lmr.example.xml"))
                    .hasContent("document");
            assertThat(standby.resolve("state/out-of-service")).doesNotExist();
            assertThat(standby.resolve("state/web")).doesNotExist();
            assertThat(standby.resolve("state/emergency-history/000000000.jsonl"))
                    .hasContent("emergencies");
            assertThat(standby.resolve("state/alarm-history").toFile().list()).containsExactly("000000012.jsonl");

            inForce = GOOD + "# More.\n";
            Files.delete(active.resolve("state/gateway.state"));

            Wait.until(
                    "both changes arrive",
                    () -> standby.resolve("crosspatch.yaml").toFile().length() == inForce.length()
                            && Files.notExists(standby.resolve("state/gateway.state")));
        }
    }

    @Test
    void butNotOfAConfigurationThatItCouldNotRun() throws IOException {
        inForce = GOOD + "channels: [{name: a, driver: only-on-the-active-one}]\n";
        put(active, "state/gateway.state", "one");

        try (Socket socket = connectFrom("127.0.0.2")) {
            MirrorLink link = new MirrorLink(socket, key(standby, SECRET), files(standby), true);
            assertThatThrownBy(link::receiveRound).hasMessageContaining("cannot be used there");
        }
        assertThat(standby.resolve("crosspatch.yaml")).doesNotExist();
        assertThat(standby.resolve("state/gateway.state")).hasContent("one");
    }

    @ParameterizedTest
    @CsvSource({"127.0.0.2, another secret of more than thirty-two characters", "127.0.0.3, " + SECRET})
    void anotherKeyOrAddressGetsNothing(String address, String secret) throws IOException {
        PairKey key = key(standby, secret);
        try (Socket socket = connectFrom(address)) {
            assertThatThrownBy(() -> new MirrorLink(socket, key, files(standby), true))
                    .isInstanceOf(IOException.class);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"../key", "group-documents/..", "group-documents/../../key", "/absolute", "web/audit.log"})
    void noOtherFileCanBeWritten(String name) {
        assertThatThrownBy(() -> files(standby).write(name, new byte[1])).hasMessageContaining("does not mirror");
    }

    @Test
    void aShortKeyIsRefused() {
        assertThatThrownBy(() -> key(standby, "password")).hasMessageContaining("fewer than 32");
    }

    private Socket connectFrom(String address) {
        return Wait.forValue("the active one listens", () -> {
            try {
                return Optional.of(new Socket(first.getAddress(), first.getPort(), InetAddress.getByName(address), 0));
            } catch (IOException e) {
                return Optional.empty();
            }
        });
    }

    private static MirroredFiles files(Path folder) {
        return new MirroredFiles(folder.resolve("crosspatch.yaml"), folder.resolve("state"));
    }

    private static PairKey key(Path folder, String secret) throws IOException {
        return PairKey.read(Files.writeString(folder.resolve("key"), secret));
    }

    private static void put(Path folder, String name, String text) throws IOException {
        AtomicFile.write(folder.resolve(name), text.getBytes(StandardCharsets.UTF_8));
    }
}
