package org.crosspatch.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.crosspatch.testing.Program;
import org.crosspatch.web.account.Role;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The certificates are OpenSSL's. */
class CertificateIsCheckedTest {
    @AutoClose
    final WebSite site = WebSite.blank();

    final Visitor admin = site.withToken(Role.ADMIN);

    @TempDir
    Path folder;

    record Pair(String certificate, String key) {}

    @ParameterizedTest
    @ValueSource(strings = {"rsa:2048", "ec -pkeyopt ec_paramgen_curve:P-256"})
    void aGoodPairIsServedAtOnce(String kind) throws IOException {
        Pair pair = make(kind);

        assertThat(upload("\uFEFF" + (pair.key() + pair.certificate()).replace("\n", "\r\n"))
                        .status())
                .isEqualTo(200);

        assertThat(new Visitor(site.web.url(), pair.certificate())
                        .get("/healthz")
                        .status())
                .isEqualTo(200);
        assertThat(site.stateDir.resolve("web/tls.pem")).content().contains(pair.certificate());
    }

    @Test
    void whatWouldLockBrowsersOutIsRefusedAndTheOldOneStays() throws IOException {
        Pair good = make("rsa:2048");
        Pair weak = make("rsa:1024");
        Pair forClients = make("rsa:2048 -addext extendedKeyUsage=clientAuth");

        assertThat(upload(good.certificate() + forClients.key()).body()).contains("does not belong");
        assertThat(upload(weak.certificate() + weak.key()).body()).contains("2048 bits");
        assertThat(upload(forClients.certificate() + forClients.key()).body()).contains("serverAuth");
        assertThat(upload(good.certificate()).body()).contains("No private key");
        assertThat(upload(good.certificate().substring(0, 300) + good.key()).body())
                .contains("damaged");
        site.clock.pass(Duration.ofDays(3));
        assertThat(upload(good.certificate() + good.key()).body()).contains("is valid from");

        assertThat(admin.get("/api/v1/certificate").json().get("subject").asText())
                .isEqualTo("CN=Crosspatch gateway");
    }

    private Visitor.Answer upload(String pem) {
        return admin.send("PUT", "/api/v1/certificate", pem);
    }

    private Pair make(String kind) throws IOException {
        Path certificate = folder.resolve("certificate.pem");
        Path key = folder.resolve("key.pem");
        List<String> command = new ArrayList<>(List.of(
                ("openssl req -x509 -nodes -days 2 -subj /CN=site -addext subjectAltName=IP:127.0.0.1 -newkey " + kind)
                        .split(" ")));
        command.addAll(List.of("-out", certificate.toString(), "-keyout", key.toString()));
        Program.run(command.toArray()).successfulOutput();
        return new Pair(Files.readString(certificate), Files.readString(key));
    }
}
