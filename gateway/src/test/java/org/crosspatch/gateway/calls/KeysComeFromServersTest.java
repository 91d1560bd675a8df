package org.crosspatch.gateway.calls;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.crosspatch.keys.material.KeyId;
import org.crosspatch.keys.material.KeyInfo;
import org.crosspatch.keys.material.SharedKey;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.kms.Kms;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.testing.Program;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeysComeFromServersTest extends ProtectedCallTest {
    @AutoClose
    private final Kms kms = new Kms("sip:iwf@lmr.example");

    @TempDir
    Path folder;

    KeysComeFromServersTest() throws IOException {}

    @Test
    void onlyThoseThatTheGroupServerSignedAndACallUsesThem() throws Exception {
        SharedKey incidentKey = SharedKey.random(KeyId.GROUP);
        kms.publish(FIRE, FIRE, SharedKey.random(KeyId.GROUP), ANA);
        kms.publish(FIRE, fireKey);
        kms.publish(FIRE, INCIDENT, incidentKey, Kms.GROUP_SERVER);
        start(kms.token(), kms.certificatePem());
        enterSystemKey(systemKey);

        Wait.until(
                "both keys have come",
                Duration.ofMinutes(2),
                () -> site.gateway().keys().list().size() == 4);
        Client ana = site.mcptt().client(ANA);
        RadioTalk talk = radioTalks(Sounds.unbroken(0.6));

        assertWhole(ana.awaitOver().frames(), talk.frames());
        assertThat(site.gateway().keys().list())
                .filteredOn(key -> key.source() == KeyInfo.Source.KEY_MESSAGE)
                .extracting(key -> key.owner() + " " + key.id())
                .containsExactly(FIRE + " " + fireKey.id(), INCIDENT + " " + incidentKey.id());
        assertThat(site.gateway().keys().kmsStates())
                .singleElement()
                .matches(state -> state.lastSuccess() != null && state.problem() == null);
        awaitAlarm("group keys from county");
        assertThat(site.gateway()
                        .monitor()
                        .alarms()
                        .get("group keys from county")
                        .problem())
                .contains("not signed by");
        assertThat(site.count("key_messages_refused", "keys")).isPositive();
        String keys = kms.document(FIRE).replaceAll("(?s).*(<GKTPs .*</GKTPs>).*", "$1");
        Program.run(
                        "xmllint",
                        "--nonet",
                        "--noout",
                        "--schema",
                        Shared.data("mcptt/xsd/mcpttgktp.xsd"),
                        Files.writeString(folder.resolve("keys.xml"), keys))
                .successfulOutput();
    }

    @Test
    void aWrongTokenIsAnAlarm() throws IOException {
        start("not-the-token", kms.certificatePem());

        assertProblem("status 403");
    }

    @Test
    void aKmsWithAnotherCertificateIsNotBelieved() throws IOException {
        try (Kms other = new Kms(ANA)) {
            start(kms.token(), other.certificatePem());
        }

        assertProblem("kms.trust");
    }

    private void assertProblem(String words) {
        awaitAlarm("KMS of county");
        assertThat(site.gateway().keys().kmsStates().get(0).problem()).contains(words);
        assertThat(site.gateway().keys().list()).isEmpty();
    }

    private void start(String token, String trusted) throws IOException {
        site.systemKey("kms: {url: '%s', token-file: '%s', trust: '%s', group-server-id: '%s'}"
                .formatted(
                        kms.url(),
                        Files.writeString(folder.resolve("token"), token + "\r\n"),
                        Files.writeString(folder.resolve("trust.pem"), "\uFEFF" + trusted),
                        Kms.GROUP_SERVER));
        site.systemKey("group-server: {url: '%s', token: %s}".formatted(kms.url(), token));
        startFireGroup(members(ANA));
    }
}
