package org.crosspatch.gateway.technician;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.crosspatch.config.edit.ConfigurationEditor;
import org.crosspatch.config.edit.Rights;
import org.crosspatch.operations.history.CallHistory;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.gms.GroupServer;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.web.account.Accounts;
import org.crosspatch.web.account.AuditLog;
import org.crosspatch.web.account.Role;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SecretsStayInsideTest extends AtASite {
    private static final String TOKEN = "PLANTED-token";

    @AutoClose
    private final GroupServer server = GroupServer.start(TOKEN);

    SecretsStayInsideTest() throws IOException {}

    @BeforeEach
    void start() {
        site.systemKey("group-server: {url: '" + server.root() + "', token: " + TOKEN + "}");
        site.start("# token: PLANTED-in-a-comment\n" + YAML);
    }

    @Test
    void aSecretIsNeverShownAndABlankOneIsKept() throws Exception {
        assertThat(backend().configuration().current().toString())
                .contains("token=")
                .doesNotContain("PLANTED");

        ConfigurationEditor.Applied applied = change(tree -> {
            first(tree, "systems").put("name", "state");
            list(tree, "groups").add(Map.of("id", "sip:roads@mc.example", "document", "server"));
            tree.remove("channels");
            first(tree, "groups").remove("talkgroups");
        });

        assertThat(applied.toString()).contains("token: ********").doesNotContain("PLANTED");
        assertThat(gateway().configuration().groupServers().get(0).token()).isEqualTo(TOKEN);
        Wait.until("the group server is asked", () -> server.requests() > 0);
        applied = change(tree -> first(tree, "systems")
                .put("group-server", Map.of("url", server.root().toString(), "token", "PLANTED-anew")));
        assertThat(applied.toString())
                .contains("group-server.token is replaced")
                .doesNotContain("PLANTED");
        assertThat(backend().configuration().history().toString()).doesNotContain("PLANTED");
    }

    @Test
    void aPreviewDoesNotConfirmAGuess() throws Exception {
        String wrong = "x".repeat(TOKEN.length());

        assertThat(previewOfGuess(TOKEN)).isEqualTo(previewOfGuess(wrong)).contains("token is replaced", "GUESS");
    }

    @Test
    void aNewSystemDoesNotInheritAnothersSecret() throws Exception {
        change(tree -> first(tree, "systems")
                .putAll(Map.of("name", "other", "group-server", Map.of("url", server.root() + "other/", "token", ""))));

        assertThat(file()).content().doesNotContain(TOKEN);
    }

    @Test
    void theSupportBundleHasNone() throws Exception {
        change(tree -> tree.put("web", Map.of("listen", Loopback.spell(Loopback.freeAddress()))));
        restart();
        String setupCode = gateway().web().orElseThrow().setupCode().orElseThrow();
        Accounts.in(stateDir()).create("kim", "PLANTED password", Role.ADMIN);
        Files.writeString(stateDir().resolve("stray.key"), "PLANTED-key");
        new AuditLog(stateDir(), Clock.systemUTC()).record("PLANTED-name", "192.0.2.1", "Sign in", "", false);
        sendInviteWithCredentials();
        await(
                "it is on record",
                () -> backend().history().search(CallHistory.Query.latest(1)).calls(),
                calls -> !calls.isEmpty());

        Map<String, String> bundle = Zips.read(backend().maintenance().supportBundle());

        assertThat(bundle.get("configuration.yaml"))
                .contains(FIRE, server.root().toString());
        assertThat(bundle.get("log.txt")).contains("Configuration applied");
        assertThat(bundle)
                .anySatisfy((name, content) ->
                        assertThat(name + content).contains(".pcap", "INVITE sip:iwf", "a=crypto:*"));
        assertThat(bundle)
                .allSatisfy((name, content) ->
                        assertThat(content).as(name).doesNotContain("PLANTED", setupCode, "argon2id", "PRIVATE KEY"));
    }

    /** The guess is typed both as the secret and as a value that is shown. */
    private String previewOfGuess(String guess) throws Exception {
        ConfigurationEditor.Current current = backend().configuration().current();
        first(current.tree(), "systems")
                .put("group-server", Map.of("url", server.root().toString(), "token", guess));
        first(current.tree(), "groups")
                .put("members", List.of(Map.of("id", "sip:kim@mc.example", "participant-type", guess)));
        return backend()
                .configuration()
                .preview(current.revision(), current.tree(), Rights.TECHNICIAN)
                .toString()
                .replace(guess, "GUESS");
    }

    private void sendInviteWithCredentials() throws IOException {
        String body =
                "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\nm=audio 9 RTP/SAVP 0\r\na=crypto:1 AES inline:PLANTED\r\n";
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            byte[] invite = ("""
                    INVITE sip:iwf@lmr.example SIP/2.0
                    Via: SIP/2.0/UDP 127.0.0.1:%1$d;branch=z9hG4bK1
                    From: <sip:eve@mc.example>;tag=1
                    To: <sip:iwf@lmr.example>
                    Call-ID: with-credentials
                    CSeq: 1 INVITE
                    Max-Forwards: 70
                    Contact: <sip:eve@127.0.0.1:%1$d>
                    authorization: Digest username="eve",
                      response="PLANTED"
                    Content-Type: application/sdp
                    Content-Length: %2$d

                    """.formatted(socket.getLocalPort(), body.length()).replace("\n", "\r\n") + body)
                    .getBytes(StandardCharsets.UTF_8);
            socket.send(new DatagramPacket(
                    invite,
                    invite.length,
                    InetAddress.getLoopbackAddress(),
                    gateway().configuration().sip().listen().get(0).port()));
        }
    }
}
