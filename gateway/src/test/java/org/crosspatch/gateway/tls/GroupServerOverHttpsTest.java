package org.crosspatch.gateway.tls;

import static org.assertj.core.api.Assertions.assertThat;

import org.crosspatch.config.Configuration;
import org.crosspatch.config.ConfigurationText;
import org.crosspatch.gateway.service.Gateway;
import org.crosspatch.simulator.Wait;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** openssl s_server is the group management server, and prints what it is sent. */
class GroupServerOverHttpsTest extends WithCertificates {
    @AutoClose
    private Openssl server;

    @AutoClose
    private Gateway gateway;

    @ParameterizedTest
    @CsvSource({"root, ''", "strangers, ', trust: strangers.pem'"})
    void theTokenGoesToAServerThatTheConfiguredTrustVouchesFor(String issuer, String trust) throws Exception {
        start("issue gms " + issuer + " 400 subjectAltName=IP:127.0.0.1", trust);

        assertThat(server.await("Bearer")).contains("GET /xcap/org.openmobilealliance.groups", "Bearer t0ken");
    }

    @ParameterizedTest
    @CsvSource({"strangers 400 subjectAltName=IP:127.0.0.1", "root -1 subjectAltName=IP:127.0.0.1", "root 400"})
    void andToNoOther(String certificate) throws Exception {
        start("issue gms " + certificate, "");

        Wait.until(
                "there is an alarm",
                () -> gateway.monitor().alarms().toString().contains("no certificate that the gateway trusts"));

        assertThat(server.printed()).doesNotContain("t0ken");
        assertThat(gateway.monitor().count("fetches_failed", "xcap")).isPositive();
    }

    private void start(String commands, String trust) throws Exception {
        shell(folder, commands);
        server = new Openssl(folder, "s_server -accept " + partnerAddress + showing("gms"));
        server.await("ACCEPT");
        ConfigurationText source = configure(
                        "group-server: {url: 'https://" + partnerAddress + "/xcap', token: t0ken" + trust + "}")
                .source();
        gateway = Gateway.start(Configuration.read(new ConfigurationText(
                source.file(), source.text() + "groups: [{id: 'sip:fire@lmr.example', document: server}]\n")));
    }
}
