package org.crosspatch.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import org.crosspatch.gateway.Main;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.web.account.Accounts;
import org.crosspatch.web.account.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code crosspatch run}, as a process of its own. */
class RestartsFromItsPagesTest {
    @TempDir
    Path folder;

    private final InetSocketAddress web = Loopback.freeAddress();
    private final InetSocketAddress first = Loopback.freeAddress();
    private final InetSocketAddress second = Loopback.freeAddress();
    private final int firstPort = ThreadLocalRandom.current().nextInt(14_000, 17_000);

    @Test
    void itTakesANewAddressAndComesBackEvenIfThatIsTaken() throws Exception {
        write("udp://" + Loopback.spell(first));
        Process gateway = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "run",
                        "--no-rehearsal",
                        "--config",
                        folder.resolve("crosspatch.yaml").toString())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("log").toFile())
                .start();
        try {
            assertThat(start(1)).contains(Loopback.spell(first));
            String token = Accounts.in(folder.resolve("state")).createToken("test", Role.TECHNICIAN, "test");

            write("nonsense");
            assertThat(program(token).post("/api/v1/restart").status()).isEqualTo(422);

            write("udp://" + Loopback.spell(second));
            assertThat(program(token).post("/api/v1/restart").status()).isEqualTo(204);
            assertThat(start(2)).contains(Loopback.spell(second));

            try (DatagramSocket inTheWay = new DatagramSocket(first)) {
                write("udp://127.0.0.1:" + inTheWay.getLocalPort());
                program(token).post("/api/v1/restart");
                assertThat(start(3)).contains(Loopback.spell(second));
            }
            assertThat(program(token).get("/api/v1/alarms").body()).contains("last good configuration");
        } finally {
            gateway.destroyForcibly().waitFor();
        }
    }

    private void write(String sip) throws IOException {
        Files.writeString(
                folder.resolve("crosspatch.yaml"), """
                gateway: {domain: lmr.example}
                sip: {listen: '%s'}
                media: {ports: %d-%d}
                web: {listen: '%s'}
                """.formatted(sip, firstPort, firstPort + 200, Loopback.spell(web)));
    }

    private Visitor program(String token) {
        Visitor visitor = new Visitor("https://" + Loopback.spell(web) + "/", read("state/web/tls.pem"));
        visitor.headers.put("Authorization", "Bearer " + token);
        return visitor;
    }

    /** The line that it prints when it is ready for the nth time. */
    private String start(int nth) {
        Supplier<Optional<String>> line = () -> read("out")
                .lines()
                .filter(each -> each.contains("is ready"))
                .skip(nth - 1)
                .findFirst();
        Wait.until("it has started", Duration.ofMinutes(2), () -> line.get().isPresent());
        return line.get().orElseThrow();
    }

    private String read(String name) {
        try {
            return Files.readString(folder.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
