package org.crosspatch.gateway.tls;

import java.io.IOException;
import java.nio.file.Files;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.ConfigurationException;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.testing.WithCertificateFiles;

/** A folder of certificates that openssl made, and a configuration that uses them. */
abstract class WithCertificates extends WithCertificateFiles {

    final String gatewayAddress = Loopback.spell(Loopback.freeAddress());
    final String partnerAddress = Loopback.spell(Loopback.freeAddress());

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
