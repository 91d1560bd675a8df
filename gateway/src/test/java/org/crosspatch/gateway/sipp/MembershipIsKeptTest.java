package org.crosspatch.gateway.sipp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.gateway.sipp.Scripts.ANA;
import static org.crosspatch.gateway.sipp.Scripts.BEN;
import static org.crosspatch.gateway.sipp.Scripts.FIRE;
import static org.crosspatch.gateway.sipp.Scripts.about;
import static org.crosspatch.gateway.sipp.Scripts.memberCalls;
import static org.crosspatch.gateway.sipp.Scripts.subscribes;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.concurrent.atomic.AtomicInteger;
import org.crosspatch.simulator.Wait;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.api.Test;

class MembershipIsKeptTest extends AgainstTheGateway {
    private static final String FOREVER = "4294967295";

    private final AtomicInteger fetches = new AtomicInteger();

    @Test
    void anAffiliationIsNotifiedAndOutlivesARestart() throws Exception {
        startWithFire(RIDGE, "members: [{id: sip:ben@mc.example}]");
        assertThat(refused(memberCalls(BEN), 403).warnings()).containsExactly(120);
        Sipp watcher = play(subscribes(BEN, "presence"));
        assertThat(watcher.await("200 SUBSCRIBE").header("Expires")).isEqualTo(FOREVER);
        watcher.await("NOTIFY");

        assertThat(publish("3600", 423).header("Min-Expires")).isEqualTo(FOREVER);
        assertThat(publish(FOREVER, 200).header("Expires")).isEqualTo(FOREVER);
        watcher.await("NOTIFY", notice -> notice.text().contains("client=\"urn:uuid:ben\""));
        restart();

        play(memberCalls(BEN)).hangUp();
        publish("0", 200);
        restart();
        assertThat(refused(memberCalls(BEN), 403).warnings()).containsExactly(120);
    }

    @Test
    void aGroupServersDocumentServesThroughItsOutage() throws Exception {
        byte[] document = Files.readString(Shared.data("mcptt/samples/group-document.xml"))
                .replace("sip:fire@mcx.example", FIRE)
                .replace("sip:bob@mcx.example", BEN)
                .getBytes(StandardCharsets.UTF_8);
        HttpServer groupServer = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        groupServer.createContext(
                "/xcap/org.openmobilealliance.groups/global/byGroupID/" + FIRE, asked -> serve(asked, document));
        groupServer.start();
        try {
            moreCountyKeys = "group-server: {url: 'http://127.0.0.1:%d/xcap', token: t0ken, refresh: 1s}"
                    .formatted(groupServer.getAddress().getPort());
            startWithFire(RIDGE, "document: server", "ends-with-initiator: true");
            Wait.until("the first answer is dealt with", () -> fetches.get() > 1);
            publish(FOREVER, 200);
            assertThat(refused(memberCalls(ANA), 403).warnings()).containsExactly(116);
        } finally {
            groupServer.stop(0);
        }

        assertBenCallsDuringTheAlarm();
        restart();
        assertBenCallsDuringTheAlarm();
    }

    private void assertBenCallsDuringTheAlarm() throws IOException {
        Wait.until("the outage is an alarm", () -> gateway.monitor().alarms().containsKey("group document " + FIRE));
        play(memberCalls(BEN)).hangUp();
    }

    private Message publish(String expires, int status) throws IOException {
        Script publication = memberCalls(BEN)
                .with("info", about(FIRE, BEN))
                .with("headers", "Event: presence\nExpires: " + expires)
                .with("body", "${two-parts}")
                .with("other-type", "application/pidf+xml")
                .with("other", "${affiliation}");
        return request("PUBLISH", publication, status);
    }

    private void serve(HttpExchange asked, byte[] document) throws IOException {
        fetches.incrementAndGet();
        try (asked) {
            if (!"Bearer t0ken".equals(asked.getRequestHeaders().getFirst("Authorization"))) {
                asked.sendResponseHeaders(401, -1);
                return;
            }
            asked.getResponseHeaders().add("Content-Type", "application/vnd.oma.poc.groups+xml");
            asked.sendResponseHeaders(200, document.length);
            asked.getResponseBody().write(document);
        }
    }
}
