package org.crosspatch.simulator.gms;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.GroupDocument;
import org.crosspatch.core.config.Member;
import org.crosspatch.sip.xcap.GroupDocumentXml;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class GroupServerTest {
    private static final GroupId FIRE = GroupId.of("sip:fire@lmr.example");
    private static final GroupDocument BLANK =
            new GroupDocument(List.of(), GroupDocument.Rules.DEFAULTS, false, false, true, null, List.of());
    private static final GroupDocument UNUSUAL = new GroupDocument(
            List.of(
                    new Member(
                            new McpttId("sip:ana@mc.example"),
                            false,
                            Set.of(Member.Right.ALERT, Member.Right.EMERGENCY),
                            true,
                            false,
                            true,
                            9,
                            "chief & co"),
                    new Member(
                            new McpttId("sip:ben@mc.example"),
                            false,
                            Set.of(Member.Right.JOIN, Member.Right.IMMINENT_PERIL),
                            false,
                            true,
                            false,
                            0,
                            "unknown")),
            new GroupDocument.Rules(
                    7, 2, 3, Duration.ofMillis(1500), Duration.ofHours(1), Duration.ofSeconds(9), false, false),
            true,
            true,
            false,
            GroupId.of("sip:tgi@mc.example"),
            List.of(GroupId.of("sip:ems@lmr.example")));

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private GroupServer server;

    @BeforeEach
    void start() throws IOException {
        server = GroupServer.start("token");
        server.put(FIRE, UNUSUAL);
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void theGatewayReadsAllThatItServes() throws Exception {
        assertThat(GroupDocumentXml.read(get("token", "\"old\"").body(), FIRE, BLANK))
                .isEqualTo(UNUSUAL);
    }

    @Test
    void itAnswersAsAnXcapServerDoes() throws Exception {
        String tag = get("token", "\"old\"").headers().firstValue("ETag").orElseThrow();

        assertThat(get("token", tag).statusCode()).isEqualTo(304);
        assertThat(get("wrong", tag).statusCode()).isEqualTo(401);
        server.put(FIRE, BLANK);
        assertThat(get("token", tag).statusCode()).isEqualTo(200);
        server.remove(FIRE);
        assertThat(get("token", tag).statusCode()).isEqualTo(404);
        server.setAvailable(false);
        assertThat(get("token", tag).statusCode()).isEqualTo(503);
        assertThat(server.requests()).isEqualTo(6);
    }

    private HttpResponse<byte[]> get(String token, String entityTag) throws Exception {
        URI uri =
                URI.create(server.root() + "/org.openmobilealliance.groups/global/byGroupID/sip%3Afire%40lmr.example");
        return http.send(
                HttpRequest.newBuilder(uri)
                        .headers("Authorization", "Bearer " + token, "If-None-Match", entityTag)
                        .build(),
                HttpResponse.BodyHandlers.ofByteArray());
    }
}
