package org.crosspatch.sip.xcap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.config.GroupDocument;
import org.crosspatch.core.config.GroupDocumentEvents;
import org.crosspatch.sip.Examples;
import org.crosspatch.sip.RecordingMonitor;
import org.crosspatch.sip.xml.XmlElement;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FetchingDocumentsTest implements GroupDocumentEvents {
    private static final String TOKEN = "s3cret-token";
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final RecordingMonitor monitor = new RecordingMonitor();
    private final BlockingQueue<Object> events = new LinkedBlockingQueue<>();
    private final List<String> requests = Collections.synchronizedList(new ArrayList<>());
    private volatile HttpHandler behaviour = serving(5);
    private HttpServer server;
    private XcapClient client;

    @TempDir
    Path cache;

    @Override
    public void onDocument(GroupId group, GroupDocument document) {
        events.add(document.rules().hangTime());
    }

    @Override
    public void onNoDocument(GroupId group, int status) {
        events.add(status);
    }

    @BeforeEach
    void startServer() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            requests.add(exchange.getRequestURI() + " "
                    + exchange.getRequestHeaders().getFirst("Authorization") + " "
                    + exchange.getRequestHeaders().getFirst("If-None-Match"));
            behaviour.handle(exchange);
        });
        server.start();
    }

    @AfterEach
    void stop() {
        client.close();
        server.stop(0);
    }

    @Test
    void aDocumentIsReportedOnceAndAgainWhenItChanges() throws InterruptedException {
        startClient(PATIENCE);
        assertThat(next()).isEqualTo(Duration.ofSeconds(5));
        await(() -> requests.size() >= 3);

        behaviour = serving(6);

        assertThat(next()).isEqualTo(Duration.ofSeconds(6));
        String request =
                "/root/org.openmobilealliance.groups/global/byGroupID/sip%3Afire%40lmr.example Bearer " + TOKEN;
        assertThat(List.copyOf(requests)).startsWith(request + " null", request + " \"5\"");
        assertThat(monitor.alarms).isEmpty();
    }

    @Test
    void theLastGoodDocumentOutlivesTheServerAndARestart() throws InterruptedException {
        startClient(PATIENCE);
        next();
        behaviour = exchange -> answer(exchange, 503, new byte[0]);
        awaitAlarm("last good document stays in use");
        client.close();
        monitor.alarms.clear();

        startClient(PATIENCE);

        assertThat(next()).isEqualTo(Duration.ofSeconds(5));
        awaitAlarm("last good document stays in use");
        behaviour = serving(5);
        await(monitor.alarms::isEmpty);
        assertThat(events).isEmpty();
    }

    @Test
    void aBrokenDocumentDoesNotReplaceAGoodOne() throws InterruptedException {
        startClient(PATIENCE);
        next();

        behaviour = exchange -> answer(exchange, 200, "<!DOCTYPE group []><group/>".getBytes(UTF_8));

        awaitAlarm("DTD");
        assertThat(events).isEmpty();
    }

    @Test
    void aDeletedGroupIsForgotten() throws InterruptedException {
        startClient(PATIENCE);
        next();

        behaviour = exchange -> answer(exchange, 404, new byte[0]);

        assertThat(next()).isEqualTo(404);
        assertThat(cache).isEmptyDirectory();
    }

    @Test
    void aRefusedTokenIsExplainedAndNeverShown() throws InterruptedException {
        behaviour = exchange -> answer(exchange, 401, TOKEN.getBytes(UTF_8));

        XcapConfig config = startClient(PATIENCE);

        assertThat(next()).isEqualTo(500);
        assertThat(config + " " + monitor.alarms).contains("Get a new token").doesNotContain(TOKEN);
        assertThatThrownBy(() -> new XcapConfig(config.root(), TOKEN + "\r\nX: 1", PATIENCE, cache))
                .hasMessageNotContaining(TOKEN);
    }

    @Test
    void aRedirectIsNotFollowed() throws InterruptedException {
        behaviour = exchange -> {
            exchange.getResponseHeaders().set("Location", "/elsewhere");
            answer(exchange, 307, new byte[0]);
        };

        startClient(PATIENCE);

        assertThat(next()).isEqualTo(502);
        assertThat(List.copyOf(requests)).noneMatch(request -> request.contains("elsewhere"));
    }

    @Test
    void aHugeDocumentIsCutOff() {
        behaviour = exchange -> answer(exchange, 200, new byte[XmlElement.MAX_BYTES + 1]);

        startClient(PATIENCE);

        awaitAlarm("sends a document larger than");
    }

    @Test
    void aDocumentThatNeverEndsIsGivenUp() throws InterruptedException {
        behaviour = exchange -> exchange.sendResponseHeaders(200, 100);

        startClient(Duration.ofMillis(200));

        assertThat(next()).isEqualTo(503);
        awaitAlarm("Calls on the group are refused");
    }

    @Test
    void aDamagedCacheFileIsReplaced() throws Exception {
        Path file = Files.writeString(cache.resolve("sip%3Afire%40lmr.example.xml"), "<gro");

        startClient(PATIENCE);

        assertThat(next()).isEqualTo(Duration.ofSeconds(5));
        await(() -> requests.size() >= 2);
        assertThat(file).content().contains("hang-timer");
    }

    private XcapConfig startClient(Duration timeLimit) {
        XcapConfig config = new XcapConfig(
                URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/root/"),
                TOKEN + "\n",
                Duration.ofMillis(20),
                cache);
        client =
                XcapClient.start(config, Map.of(Examples.FIRE, GroupDocumentTest.CONFIGURED), this, monitor, timeLimit);
        return config;
    }

    private Object next() throws InterruptedException {
        return events.poll(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    }

    private void awaitAlarm(String words) {
        await(() -> monitor.alarms.toString().contains(words));
    }

    private void await(BooleanSupplier condition) {
        long end = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            assertThat(end - System.nanoTime())
                    .as("time left, with alarms %s", monitor.alarms)
                    .isPositive();
            LockSupport.parkNanos(5_000_000);
        }
    }

    private static HttpHandler serving(int hangSeconds) {
        return exchange -> {
            String tag = "\"" + hangSeconds + "\"";
            exchange.getResponseHeaders().set("ETag", tag);
            boolean unchanged = tag.equals(exchange.getRequestHeaders().getFirst("If-None-Match"));
            answer(
                    exchange,
                    unchanged ? 304 : 200,
                    unchanged
                            ? new byte[0]
                            : GroupDocumentTest.xml(
                                    "<on-network-hang-timer>" + hangSeconds + "</on-network-hang-timer>"));
        };
    }

    private static void answer(HttpExchange exchange, int status, byte[] body) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
            exchange.getResponseBody().write(body);
        }
    }
}
