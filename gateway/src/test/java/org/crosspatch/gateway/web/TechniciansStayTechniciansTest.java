package org.crosspatch.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.crosspatch.config.ConfigurationText;
import org.crosspatch.config.yaml.PlainTree;
import org.crosspatch.gateway.web.Visitor.Answer;
import org.crosspatch.web.account.Role;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stored secrets are only in the file on disk, which is never put in force, so nothing is connected to. */
class TechniciansStayTechniciansTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String STORED = """
            systems:
              - {name: a, domain: a.example, accept-from: 127.0.0.2, group-server: {url: 'https://127.0.0.1:1/', token: STORED}}
              - {name: b, domain: b.example, accept-from: 127.0.0.3, group-server: {url: 'https://127.0.0.1:1/', token-file: token}}
              - {name: c, domain: c.example, next-hop: 'tls://127.0.0.4', protection: {speech: required}, kms: {url: 'https://127.0.0.1:1/', token: STORED-2}}
              - {name: e, domain: e.example, accept-from: 127.0.0.5, next-hop: 'udp://127.0.0.5', login: {user: iwf, password: STORED-5}}
            channels:
              - {name: core, driver: tetra-brew, role: client, core: 'http://127.0.0.1:1/', user: '1', password: STORED-3, issi: 1}
            """;

    @AutoClose
    static final WebSite SITE = WebSite.blank();

    static final Visitor TECHNICIAN = SITE.signedIn(Role.TECHNICIAN);
    static final Visitor ADMIN = SITE.signedIn(Role.ADMIN);
    static final String BLANK = text();

    @BeforeEach
    void storeSecrets() throws IOException {
        Files.writeString(SITE.file.resolveSibling("token"), "STORED-4");
        Files.writeString(SITE.file, BLANK + STORED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /gateway                | state-dir: elsewhere             | gateway.state-dir
            /gateway                | plugin-dir: state                | gateway.plugin-dir
            /sip                    | tls: {key: state/web/tls.pem}    | sip.tls.key
            /sip                    | tls: {certificate: token}        | sip.tls.certificate
            /sip                    | tls: {trust: token}              | sip.tls.trust
            /sip                    | name-servers: [127.0.0.53]       | sip.name-servers
            /systems/1/group-server | token-file: ./token              | systems[1].group-server.token-file
            /systems/0/group-server | trust: token                     | systems[0].group-server.trust
            /systems/0/group-server | url: https://127.0.0.1:2/        | systems[0].group-server.url
            /systems/1/group-server | url: https://127.0.0.1:2/        | systems[1].group-server.url
            /systems/2/kms          | url: https://127.0.0.1:2/        | systems[2].kms.url
            /channels/0             | core: http://127.0.0.1:2/        | channels[0].core
            /systems/3              | next-hop: udp://127.0.0.6        | systems[3].next-hop
            /systems/2/protection   | speech: off                      | systems[2].protection.speech
            /systems/2              | next-hop: udp://127.0.0.4        | systems[2].tls.required
            /systems/2              | tls: {required: no}              | systems[2].tls.required
            /systems/2              | domain: d.example                | systems
            """)
    void onlyAnAdminMay(String place, String yaml, String field) throws Exception {
        JsonNode change = change(place, yaml);

        Answer refused = TECHNICIAN.sendJson("PUT", "/api/v1/config", change);

        assertThat(refused.status()).isEqualTo(422);
        assertThat(refused.json().findValuesAsText("path")).containsExactly(field);
        assertThat(refused.body()).containsIgnoringCase("only an admin");
        assertThat(text()).isEqualTo(BLANK + STORED);
        assertThat(mistakes(TECHNICIAN, change)).containsExactly(field);
        assertThat(mistakes(ADMIN, change)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /systems/0/group-server | {url: "https://127.0.0.1:2/", token: STORED}
            /systems/1              | group-server: {url: "https://127.0.0.1:2/", token: typed}
            /channels/0             | {core: "http://127.0.0.1:2/", password: typed}
            /channels/0             | {name: renamed}
            /channels/0             | {issi: 2, tx-delay: 1s}
            /systems/0              | {name: renamed, next-hop: "tls://127.0.0.2"}
            /systems/1              | {name: renamed}
            /systems/2              | {name: renamed, protection: {speech: required, floor-control: required}}
            /gateway                | {state-dir: state, max-calls: 5}
            """)
    void aTechnicianMay(String place, String yaml) throws Exception {
        assertThat(mistakes(TECHNICIAN, change(place, yaml))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'gateway. plugin-dir': state}",
                "{'<<.call-history.keep': 1d}",
                "{systems: [{name: x, domain: x.example, accept-from: 127.0.0.2}, '']}"
            })
    void keysCannotBeSmuggledIn(String yaml) throws Exception {
        assertThat(TECHNICIAN
                        .sendJson("PUT", "/api/v1/config", change("", yaml))
                        .body())
                .contains("not a known key");
    }

    @Test
    void theStandbysKeyAndAFileAsSerialPortAreBeyondATechnician() throws Exception {
        JsonNode change = change(
                "",
                "{standby: {pair: ['127.0.0.1:1', '127.0.0.2:1']}, channels: [{name: x, driver: tetra-pei, serial: {port: '%s'}}]}"
                        .formatted(SITE.file));

        assertThat(TECHNICIAN.sendJson("POST", "/api/v1/config/preview", change).body())
                .contains("where the secret in standby.key-file is used", "a file, not a serial port");
    }

    @Test
    void theFormSaysSoAtTheField() {
        String revision = ADMIN.get("/api/v1/config").json().get("revision").asText();
        String[] form = {
            "revision", revision, "action", "review", "f.gateway.domain", "lmr.example", "f.gateway.plugin-dir", "state"
        };

        assertThat(TECHNICIAN.post("/config/settings/edit", form).body())
                .contains("aria-invalid=\"true\"", "Only an admin may choose");
        assertThat(ADMIN.post("/config/settings/edit", form).body()).contains("plugin-dir is set to state");
    }

    @Test
    void aFileEditedOnDiskIsAppliedByAnybodyButUndoneOnlyByAnAdmin() throws IOException {
        Files.writeString(SITE.file, BLANK.replace("lmr.example}", "lmr.example, plugin-dir: state}"));
        assertThat(TECHNICIAN.post("/changes/file", "revision", revision()).status())
                .isEqualTo(303);

        assertThat(TECHNICIAN.post("/changes/1", "revision", revision()).status())
                .isEqualTo(422);
        assertThat(TECHNICIAN
                        .sendJson("POST", "/api/v1/config/history/1/rollback", Map.of("revision", revision()))
                        .body())
                .contains("gateway.plugin-dir", "Only an admin");
        assertThat(ADMIN.post("/changes/1", "revision", revision()).status()).isEqualTo(303);
        assertThat(text()).isEqualTo(BLANK);
    }

    private static String revision() {
        return TECHNICIAN.get("/api/v1/config").json().get("revision").asText();
    }

    private static JsonNode change(String place, String yaml) throws Exception {
        JsonNode current = TECHNICIAN.get("/api/v1/config").json();
        ObjectNode keys = JSON.valueToTree(PlainTree.of(new ConfigurationText(SITE.file, yaml).parse()));
        ((ObjectNode) current.at("/tree" + place)).setAll(keys);
        return ((ObjectNode) current).retain("revision", "tree");
    }

    private static List<String> mistakes(Visitor visitor, JsonNode change) {
        return visitor.sendJson("POST", "/api/v1/config/preview", change)
                .json()
                .get("mistakes")
                .findValuesAsText("path");
    }

    private static String text() {
        try {
            return Files.readString(SITE.file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
