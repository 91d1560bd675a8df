package org.crosspatch.gateway.tls;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.util.UUID;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.gateway.service.Gateway;
import org.crosspatch.simulator.Wait;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** openssl s_client is the partner, and checks the gateway's chain and name. */
class OpensslCallsTheGatewayTest extends WithCertificates {
    private static final String INVITE = """
            INVITE sip:iwf@lmr.example SIP/2.0
            Via: SIP/2.0/TLS 127.0.0.1;branch=z9hG4bK%s
            From: <sip:pf@mc.example>;tag=1
            To: <sip:iwf@lmr.example>
            Call-ID: %1$s
            CSeq: 1 INVITE
            Content-Length: 0

            """;
    private static final String OPTIONS = INVITE.replace("INVITE", "OPTIONS");

    @AutoClose
    private Gateway gateway;

    @ParameterizedTest
    @ValueSource(strings = {"-tls1_2", "-tls1_3"})
    void aTrustedPartnerIsAnswered(String version) throws Exception {
        gateway = Gateway.start(configure(""));

        assertThat(ask(version + showing("mc.example")))
                .contains("SIP/2.0 200", "Verification: OK", version.replace("-tls1_", "TLSv1."));
        assertThat(gateway.monitor().alarms()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -tls1_3                                   | ''          | it showed no certificate
            -tls1_2                                   | ''          | it showed no certificate
            -tls1_3                                   | expired     | its certificate (expired) expired at
            -tls1_2                                   | stranger    | is issued by strangers
            -tls1_3                                   | server-only | is not made out for a TLS client
            -tls1_1 -cipher ALL:@SECLEVEL=0           | mc.example  | needs TLS 1.2 or 1.3
            -tls1_2 -cipher ECDHE-ECDSA-AES128-SHA256 | mc.example  | AES-GCM or ChaCha20
            """)
    void anyOtherIsRefusedWithItsReasonAndTheNextIsServed(String options, String certificate, String reason)
            throws Exception {
        gateway = Gateway.start(configure(""));

        assertThat(ask(options + showing(certificate))).doesNotContain("SIP/2.0");

        assertRefused(reason);
        assertThat(ask(showing("mc.example"))).contains("SIP/2.0 200");
    }

    @Test
    void anExpiredCertificateIsRefusedEvenIfItIsItselfTrusted() throws Exception {
        shell(folder, "cat expired.pem >> partners.pem");
        gateway = Gateway.start(configure(""));

        assertThat(ask(showing("expired"))).doesNotContain("SIP/2.0");

        assertRefused("expired at");
    }

    @Test
    void aPeerThatStallsItsHandshakeHoldsNobodyUp() throws Exception {
        gateway = Gateway.start(configure(""));
        int port = gateway.configuration().sip().listen().get(0).port();

        try (java.net.Socket stalled = new java.net.Socket(InetAddress.getLoopbackAddress(), port)) {
            stalled.getOutputStream().write(new byte[] {22, 3, 1, 1, 0, 1});

            assertThat(ask(showing("mc.example"))).contains("SIP/2.0 200");
        }
    }

    @Test
    void missingFilesAreAnAlarmUntilTheyCome() throws Exception {
        Files.delete(folder.resolve("gateway.key"));
        gateway = Gateway.start(configure(""));
        assertThat(gateway.monitor().alarms().get("SIP certificates").problem()).contains("gateway.key", "refused");
        assertThat(ask(showing("mc.example"))).doesNotContain("SIP/2.0");
        assertRefused("the gateway's own certificate");

        Files.copy(made.resolve("gateway.key"), folder.resolve("gateway.key"));

        Wait.until("the alarm ends", () -> gateway.monitor().alarms().isEmpty());
        assertThat(ask(showing("mc.example"))).contains("SIP/2.0 200");
    }

    @Test
    void aPartnerWhoIsNoLongerTrustedLosesAnOpenConnection() throws Exception {
        gateway = Gateway.start(configure(""));
        try (Openssl client = client(showing("mc.example"))) {
            client.type(OPTIONS.formatted("first"));
            client.await("SIP/2.0 200");
            shell(folder, "cp strangers.pem partners.pem");
            gateway.certificates().refresh();

            client.type(OPTIONS.formatted("second"));

            assertThat(client.await("Call-ID: second")).doesNotContain("Call-ID: second");
            assertRefused("is issued by root");
        }
    }

    @Test
    void aPartnersCertificateThatRunsOutSoonIsAnAlarm() throws Exception {
        gateway = Gateway.start(configure(""));

        ask(showing("soon"));

        Wait.until("there is an alarm", () -> !gateway.monitor().alarms().isEmpty());
        assertThat(gateway.monitor().alarms().get("certificate soon").problem())
                .startsWith("The certificate of the partner at 127.0.0.1 (soon) expires on");
    }

    @ParameterizedTest
    @CsvSource({"mc.example, 404", "other.example, 403"})
    void anIdentityIsBelievedOnlyWithItsOwnCertificate(String certificate, int status) throws Exception {
        gateway = Gateway.start(configure("tls: {names: [MC.example]}"));
        String body = "<mcpttinfo><mcptt-Params><mcptt-request-uri>sip:none@lmr.example</mcptt-request-uri>"
                + "<mcptt-calling-user-id>sip:ana@mc.example</mcptt-calling-user-id><alert-ind>true</alert-ind></mcptt-Params></mcpttinfo>";
        String alert = INVITE.formatted("alert")
                .replace("INVITE", "MESSAGE")
                .replace("Content-Length: 0", """
                P-Asserted-Identity: <sip:pf@mc.example>
                Accept-Contact: *;+g.3gpp.mcptt;+g.3gpp.icsi-ref="urn:urn-7:3gpp-service.ims.icsi.mcptt"
                Content-Type: application/vnd.3gpp.mcptt-info+xml
                Content-Length:\s""" + body.length());

        try (Openssl client = client(showing(certificate))) {
            client.type(alert + body);

            assertThat(client.await("Content-Length")).contains("SIP/2.0 " + status);
        }
        if (status == 403) {
            assertRefused("the certificate of other.example");
            assertThat(gateway.monitor().lastRefusal().map(GroupEvent::sentence).orElseThrow())
                    .contains("county", "tls.names");
        }
    }

    private void assertRefused(String reason) {
        Wait.until("the refusal is counted", () -> gateway.monitor().count("certificates_refused", "sip") > 0);
        assertThat(gateway.monitor().count("certificates_refused", "sip")).isOne();
        assertThat(gateway.certificates().refusals().get(0).reason()).contains(reason);
    }

    private String ask(String options) throws IOException {
        try (Openssl client = client(options)) {
            client.type(OPTIONS.formatted(UUID.randomUUID()));
            return client.await("Content-Length");
        }
    }

    private Openssl client(String options) throws IOException {
        return new Openssl(
                folder,
                "s_client -brief -ign_eof -CAfile root.pem -verify_return_error -verify_hostname lmr.example -connect "
                        + gatewayAddress + " " + options);
    }
}
