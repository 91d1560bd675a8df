package org.crosspatch.gateway.tls;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.ConfigurationException;
import org.crosspatch.simulator.radio.Loopback;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A folder of certificates that openssl made, and a configuration that uses them. */
abstract class WithCertificates {
    @TempDir
    static Path made;

    @TempDir
    Path folder;

    final String gatewayAddress = Loopback.spell(Loopback.freeAddress());
    final String partnerAddress = Loopback.spell(Loopback.freeAddress());

    @BeforeAll
    static void makeCertificates() {
        Openssl.shell(made, """
                authority root; authority strangers
                issue middle root 400 basicConstraints=critical,CA:TRUE
                issue lmr.example middle 400
                cat lmr.example.pem middle.pem > gateway.pem; cp lmr.example.key gateway.key; cp root.pem partners.pem
                issue mc.example root 400; issue other.example root 400; issue soon root 29; issue expired root -1
                issue stranger strangers 400 subjectAltName=DNS:mc.example
                issue server-only root 400 extendedKeyUsage=serverAuth
                """);
    }

    @BeforeEach
    void copyCertificates() throws IOException {
        try (Stream<Path> files = Files.list(made)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
    }

    Configuration configure(String systemKeys) throws IOException, ConfigurationException {
        return Configuration.load(Files.writeString(
                folder.resolve("crosspatch.yaml"), """
                gateway: {domain: lmr.example}
                sip:
                  listen: [tls://%s, udp://%1$s]
                  tls: {certificate: gateway.pem, key: gateway.key, trust: partners.pem}
                systems: [{name: county, domain: mc.example, next-hop: 'tls://%s', %s}]
                """.formatted(gatewayAddress, partnerAddress, systemKeys)));
    }

    static String showing(String name) {
        return name.isEmpty() ? "" : " -cert " + name + ".pem -key " + name + ".key ";
    }
}
