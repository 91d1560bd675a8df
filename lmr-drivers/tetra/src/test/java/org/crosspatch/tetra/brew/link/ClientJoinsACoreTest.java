package org.crosspatch.tetra.brew.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import org.crosspatch.core.settings.BadValueException;
import org.crosspatch.media.net.EpollLoop;
import org.crosspatch.tetra.Captures;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The client against a socket that gives FreeTetra's recorded answers. */
@Timeout(90)
class ClientJoinsACoreTest {
    private static final Credentials LOGIN = new Credentials("100000100", "example");

    private final EpollLoop loop = EpollLoop.start("test");
    private final RecordingLinkListener heard = new RecordingLinkListener();
    private ServerSocket core;
    private BrewLink client;

    @BeforeEach
    void listen() throws IOException {
        core = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
        core.setSoTimeout(30_000);
    }

    @AfterEach
    void stop() throws IOException {
        if (client != null) {
            client.close();
        }
        loop.close();
        core.close();
    }

    @Test
    void logsInOpensTheWebSocketAndStartsAgainWhenItIsLost() throws Exception {
        List<String> answers = Captures.lines("brew-exchange.txt", "<");
        start("http", LOGIN);

        assertThat(serve(http(answers.subList(0, 6)))).contains("GET /brew/ HTTP/1.1", "User-Agent: Crosspatch");
        Digest login = Digest.parse(header(serve(http(answers.subList(6, 11))), "Authorization"))
                .orElseThrow();
        assertThat(login.proves(LOGIN, "/brew/")).isTrue();
        assertThat(login.get("opaque")).isEqualTo("191f8ba3ff293a87");

        try (Socket socket = core.accept()) {
            List<String> upgrade = request(socket);
            assertThat(upgrade.get(0)).isEqualTo("GET " + answers.get(10) + " HTTP/1.1");
            assertThat(header(upgrade, "Sec-WebSocket-Protocol")).isEqualTo("brew");
            assertThat(header(upgrade, "User-Agent")).isEqualTo("Crosspatch");
            // No subprotocol is named, and the first message comes in the same packet.
            socket.getOutputStream()
                    .write(bytes(
                            "HTTP/1.1 101 OK\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: "
                                    + accept(header(upgrade, "Sec-WebSocket-Key")) + "\r\n\r\n\202\002\361\003"));
            assertThat(List.of(heard.next(), heard.next())).containsExactly("connected", "f103");
        }
        assertThat(heard.next()).startsWith("disconnected");
        assertThat(serve("")).contains("GET /brew/ HTTP/1.1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            HTTP/1.1 401 No  | wants a login
            HTTP/1.1 403 No  | refuses the login
            HTTP/1.1 426 No  | does not take version 1
            HTTP/1.1 429 No  | too many logins
            HTTP/1.1 200 OK  | does not answer as a Brew core does
            SSH-2.0-OpenSSH  | does not answer in HTTP
            """)
    void saysWhatIsWrong(String statusLine, String problem) throws Exception {
        start("http", null);
        serve(statusLine + "\r\nContent-Length: 6\r\n\r\n<html>");

        assertThat(heard.next()).contains("The core at 127.0.0.1:" + core.getLocalPort(), problem);
    }

    @Test
    void aCoreThatRefusesTheWebSocketIsTriedAgain() throws Exception {
        start("http", null);
        serve("HTTP/1.1 200 OK\r\nContent-Length: 8\r\n\r\n/brew/x\n");
        serve("HTTP/1.1 404 No\r\nContent-Length: 0\r\n\r\n");

        assertThat(heard.next()).contains("refused the WebSocket");
        assertThat(serve("")).contains("GET /brew/ HTTP/1.1");
    }

    @Test
    void aCoreWithoutTlsIsNotTakenForOneWithIt() throws Exception {
        start("https", LOGIN);
        try (Socket socket = core.accept()) {
            socket.getOutputStream().write(bytes("HTTP/1.1 400 Bad Request\r\n\r\n"));

            assertThat(heard.next()).contains("has no TLS");
        }
    }

    private void start(String scheme, Credentials login) throws BadValueException {
        client = BrewClient.open(
                CoreAddress.parse(scheme + "://127.0.0.1:" + core.getLocalPort()),
                login,
                Duration.ofMillis(100),
                new LinkThread("test", loop, heard, Duration.ofSeconds(5)));
    }

    private List<String> serve(String answer) throws IOException {
        try (Socket socket = core.accept()) {
            List<String> request = request(socket);
            socket.getOutputStream().write(bytes(answer));
            return request;
        }
    }

    /** Recorded lines, of which the last is the body. */
    private static String http(List<String> lines) {
        return String.join("\r\n", lines.subList(0, lines.size() - 1)) + "\r\n\r\n" + lines.get(lines.size() - 1);
    }

    private static List<String> request(Socket socket) throws IOException {
        return new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.ISO_8859_1))
                .lines()
                .takeWhile(line -> !line.isEmpty())
                .toList();
    }

    private static String header(List<String> request, String name) {
        return request.stream()
                .filter(line -> line.regionMatches(true, 0, name + ": ", 0, name.length() + 2))
                .map(line -> line.substring(name.length() + 2))
                .findFirst()
                .orElseThrow();
    }

    private static String accept(String key) throws Exception {
        return Base64.getEncoder()
                .encodeToString(
                        MessageDigest.getInstance("SHA-1").digest(bytes(key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11")));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }
}
