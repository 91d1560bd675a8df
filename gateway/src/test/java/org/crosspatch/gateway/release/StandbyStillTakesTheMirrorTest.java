package org.crosspatch.gateway.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.gateway.release.GatewayProcess.CONFIGURATION;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A pair is upgraded standby first, so a new standby must follow an old active gateway. A standby refuses a partner on
 * its own machine; Java's SOCKS setting therefore brings its connection to this test, on loopback.
 */
class StandbyStillTakesTheMirrorTest {
    private static final String STANDBY = """
            gateway: {domain: new.example}
            media: {address: 192.0.2.10}
            standby: {pair: ["127.0.0.1:27400", "192.0.2.12:27400"]}
            """;
    private static final int PATIENCE_MILLIS = (int) Await.LIMIT.toMillis();

    @ParameterizedTest
    @MethodSource(Fixtures.ALL)
    void itStoresWhatTheReleaseSentAndRunsOnIt(Fixtures release, @TempDir Path folder) throws Exception {
        try (GatewayProcess standby = new GatewayProcess(folder);
                ServerSocket proxy = new ServerSocket(0, 10, InetAddress.getByName("127.0.0.1"))) {
            standby.installPlugin(release);
            standby.write(CONFIGURATION, STANDBY);
            standby.write("standby.key", release.secret("standby-key"));
            standby.start(
                    List.of("-DsocksProxyHost=127.0.0.1", "-DsocksProxyPort=" + proxy.getLocalPort()),
                    List.of("run", "--no-rehearsal", "--config", CONFIGURATION));
            proxy.setSoTimeout(PATIENCE_MILLIS);

            // A standby that has waited too long hangs up and calls again.
            Await.untilAsserted(() -> replay(release, proxy, standby));

            standby.stop();
            runAlone(standby);
            RecordedSite site = new RecordedSite(release, standby);
            for (String route : List.of("identities", "accounts", "tokens", "certificate", "security")) {
                site.assertReply(route);
            }
            site.assertEmergencyAndAlertsStand();
            site.assertRegroupStands();
            site.assertOutOfService("depot", "yard");
            site.assertAffiliatedMemberMayCall();
        }
    }

    private static void replay(Fixtures release, ServerSocket proxy, GatewayProcess standby) throws Exception {
        try (Socket plain = acceptSocks(proxy);
                Socket link = MirrorTls.accept(
                        plain, release.secret("standby-key"), release.bytes("mirror/certificate.der"))) {
            DataInputStream answers = new DataInputStream(link.getInputStream());
            byte[] greeting = release.bytes("mirror/0-greeting.bin");
            link.getOutputStream().write(greeting);
            assertThat(answers.readNBytes(greeting.length))
                    .as("the only greeting that the release accepts")
                    .isEqualTo(greeting);
            for (String round : List.of("mirror/1-whole.bin", "mirror/2-change.bin")) {
                link.getOutputStream().write(release.bytes(round));
                assertThat(answers.readUTF())
                        .as("the standby's trouble with " + round)
                        .isEmpty();
            }
        } catch (IOException e) {
            throw new AssertionError("The mirror broke off:\n" + standby.output(), e);
        }
    }

    /** RFC 1928, without a login, for an IPv4 address. */
    private static Socket acceptSocks(ServerSocket proxy) throws IOException {
        Socket socket = proxy.accept();
        socket.setSoTimeout(PATIENCE_MILLIS);
        DataInputStream in = new DataInputStream(socket.getInputStream());
        in.skipNBytes(1);
        in.skipNBytes(in.readUnsignedByte());
        socket.getOutputStream().write(new byte[] {5, 0});
        in.skipNBytes(10);
        socket.getOutputStream().write(new byte[] {5, 0, 0, 1, 0, 0, 0, 0, 0, 0});
        return socket;
    }

    /** A takeover needs the service address, so the mirrored configuration is run on loopback without its pair. */
    private static void runAlone(GatewayProcess standby) throws Exception {
        String mirrored = Files.readString(standby.file(CONFIGURATION));
        standby.write(
                CONFIGURATION,
                mirrored.replaceAll("(?m)^standby:.*", "").replace("192.0.2.10", Fixtures.RECORDED_HOST));
        standby.run();
    }
}
