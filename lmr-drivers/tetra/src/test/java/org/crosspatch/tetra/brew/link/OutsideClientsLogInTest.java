package org.crosspatch.tetra.brew.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.crosspatch.media.net.EpollLoop;
import org.crosspatch.testing.Program;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The server against curl's Digest login and the JDK's WebSocket client. */
@Timeout(90)
class OutsideClientsLogInTest {
    private static final Credentials LOGIN = new Credentials("100000100", "pass word");

    private final EpollLoop loop = EpollLoop.start("test");
    private final RecordingLinkListener heard = new RecordingLinkListener();
    private final CompletableFuture<String> fromServer = new CompletableFuture<>();
    private InetSocketAddress address;
    private BrewLink server;

    @AfterEach
    void stop() {
        server.close();
        loop.close();
    }

    @Test
    void messagesCrossAfterALogin() throws Exception {
        start(Duration.ofSeconds(5));
        String path = curl(LOGIN.password());
        WebSocket socket = connect(path).join();
        socket.sendBinary(ByteBuffer.wrap(new byte[] {1}), false).join();
        socket.sendBinary(ByteBuffer.wrap(new byte[] {2}), true).join();

        assertThat(socket.getSubprotocol()).isEqualTo("brew");
        assertThat(List.of(heard.next(), heard.next())).containsExactly("connected", "0102");
        assertThatThrownBy(() -> connect(path).join()).hasMessageContaining("WebSocketHandshakeException");
        assertThat(heard.next()).contains("without logging in");

        heard.peer.send(new byte[] {3, 4});
        server.close();
        assertThat(fromServer.join()).isEqualTo("0304");
    }

    @Test
    void wrongPasswordsAreReportedWithoutThePasswordAndThenLockedOut() throws Exception {
        start(Duration.ofSeconds(5));
        for (int i = 0; i < DigestAuthenticator.MAX_FAILURES; i++) {
            assertThat(curl("mistyped")).isEqualTo("Log in");
            assertThat(heard.next())
                    .contains("127.0.0.1 gave a wrong user or password")
                    .doesNotContain("mistyped", LOGIN.password());
        }

        assertThat(curl(LOGIN.password())).isEqualTo("Too Many Requests");
        assertThat(heard.next()).contains("locked out");
    }

    @Test
    void anOversizedMessageEndsThatConnection() throws Exception {
        start(Duration.ofSeconds(5));
        WebSocket socket = connect(curl(LOGIN.password())).join();
        socket.sendBinary(ByteBuffer.allocate(WebSocketPeer.MAX_MESSAGE + 1), true);

        assertThat(heard.next()).isEqualTo("connected");
        assertThat(heard.next()).contains("oversized");
    }

    @Test
    void aStationThatFallsSilentIsDropped() throws Exception {
        start(Duration.ofMillis(100));
        String path = curl(LOGIN.password());
        try (Socket mute = new Socket(address.getAddress(), address.getPort())) {
            mute.getOutputStream()
                    .write(("GET " + path + " HTTP/1.1\r\nHost: x\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
                                    + "Sec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==\r\nSec-WebSocket-Version: 13\r\n\r\n")
                            .getBytes(StandardCharsets.US_ASCII));

            assertThat(List.of(heard.next(), heard.next()))
                    .containsExactly("connected", "disconnected: it was silent for 300ms");
        }
    }

    @Test
    void aPortThatIsTakenIsNamed() throws IOException {
        start(Duration.ofSeconds(5));

        assertThatThrownBy(() ->
                        BrewServer.open(address, LOGIN, new LinkThread("second", loop, heard, Duration.ofSeconds(5))))
                .hasMessageContaining("TCP port " + address.getPort());
    }

    private void start(Duration heartbeat) throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            address = (InetSocketAddress) free.getLocalSocketAddress();
        }
        server = BrewServer.open(address, LOGIN, new LinkThread("test", loop, heard, heartbeat));
    }

    private String curl(String password) {
        return Program.run(
                        "curl",
                        "--silent",
                        "--noproxy",
                        "*",
                        "--digest",
                        "--user",
                        LOGIN.user() + ":" + password,
                        "http://127.0.0.1:" + address.getPort() + "/brew/")
                .successfulOutput();
    }

    private CompletableFuture<WebSocket> connect(String path) {
        return HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .subprotocols("brew")
                .buildAsync(URI.create("ws://127.0.0.1:" + address.getPort() + path), new WebSocket.Listener() {
                    @Override
                    public CompletionStage<?> onBinary(WebSocket socket, ByteBuffer data, boolean last) {
                        byte[] bytes = new byte[data.remaining()];
                        data.get(bytes);
                        fromServer.complete(HexFormat.of().formatHex(bytes));
                        return null;
                    }
                });
    }
}
