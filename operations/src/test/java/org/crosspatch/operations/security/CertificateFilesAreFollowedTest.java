package org.crosspatch.operations.security;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import org.crosspatch.config.Configuration;
import org.crosspatch.operations.monitor.LogMonitor;
import org.crosspatch.testing.WithCertificateFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CertificateFilesAreFollowedTest extends WithCertificateFiles {
    private static final String REISSUE = "; issue gateway root 400";

    private final LogMonitor monitor = new LogMonitor(event -> {});

    @ParameterizedTest
    @ValueSource(
            strings = {
                "openssl genrsa -traditional -out gateway.key 2048" + REISSUE,
                "openssl genpkey -algorithm RSA -out gateway.key" + REISSUE,
                "openssl ecparam -name secp384r1 -genkey -out gateway.key" + REISSUE,
                "cat middle.pem lmr.example.pem > gateway.pem",
                "cat root.pem lmr.example.pem middle.pem > gateway.pem",
                "openssl x509 -text -in lmr.example.pem | sed 's/$/\\r/' | iconv -t UTF-16 > gateway.pem",
                "openssl x509 -in lmr.example.pem -outform DER -out gateway.pem",
                "openssl x509 -in root.pem -outform DER -out partners.pem",
                "openssl crl2pkcs7 -nocrl -certfile root.pem -out partners.pem",
                "printf '\\357\\273\\277%s%s' \"$(cat root.pem)\" \"$(cat strangers.pem)\" > partners.pem"
            })
    void theseAreUsed(String commands) throws Exception {
        shell(folder, commands);
        Configuration configuration = configure();

        assertThat(configuration.warnings()).isEmpty();
        assertThat(new CertificateWatch(configuration, monitor).current()).isPresent();
        assertThat(monitor.alarms()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cp stranger.key gateway.key                                            | does not belong
            openssl pkey -in lmr.example.key -aes128 -passout pass:a -out gateway.key | has a passphrase
            openssl genrsa -out gateway.key 1024                                   | 2048 bits
            head -c 300 root.pem > partners.pem                                    | no certificate, or a damaged one
            rm gateway.pem                                                         | There is no file
            """)
    void theseAreExplained(String commands, String explanation) throws Exception {
        shell(folder, commands);
        Configuration configuration = configure();

        assertThat(configuration.warnings()).singleElement().asString().contains(explanation);
        assertThat(new CertificateWatch(configuration, monitor).current()).isEmpty();
        assertThat(monitor.alarms().get("SIP certificates").toString()).contains(explanation);
    }

    @Test
    void aHalfDoneReplacementLeavesTheOldCertificateInUse() throws Exception {
        CertificateWatch watch = new CertificateWatch(configure(), monitor);
        var before = watch.current();

        shell(folder, "cp other.example.key gateway.key");
        watch.refresh();
        assertThat(watch.current()).isEqualTo(before);
        assertThat(monitor.alarms()).containsOnlyKeys("SIP certificates");

        shell(folder, "cp other.example.pem gateway.pem");
        watch.refresh();
        assertThat(watch.current()).isPresent().isNotEqualTo(before);
        assertThat(monitor.alarms()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            issue gateway root 29            | certificate gateway
            cat soon.pem >> partners.pem     | certificate soon
            cat expired.pem >> partners.pem  | certificate expired
            issue gateway root 31            | ''
            """)
    void anAlarmComesThirtyDaysAhead(String commands, String subject) throws Exception {
        CertificateWatch watch = new CertificateWatch(configure(), monitor);

        shell(folder, commands);
        watch.refresh();

        assertThat(String.join(",", monitor.alarms().keySet())).isEqualTo(subject);
    }

    @Test
    void soItDoesForTheWebPages() throws Exception {
        CertificateWatch watch = new CertificateWatch(configure(), monitor);
        Instant until = Instant.now().plus(Duration.ofDays(29));

        watch.watchWebCertificate(() -> CertificateExpiry.ofWebPages("web", until));
        watch.refresh();

        assertThat(monitor.alarms().get("certificate web").problem()).contains("web pages", "expires on");
    }

    private Configuration configure() throws Exception {
        return Configuration.load(Files.writeString(folder.resolve("crosspatch.yaml"), """
                gateway: {domain: lmr.example}
                sip:
                  listen: [tls://127.0.0.1:5061]
                  tls: {certificate: gateway.pem, key: gateway.key, trust: partners.pem}
                systems: [{name: county, domain: mc.example, next-hop: 'tls://127.0.0.1:5071'}]
                """));
    }
}
