package org.crosspatch.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.config.SipAccess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CarrierKeysTest extends InFolder {
    @Test
    void eachTakesEffect() throws Exception {
        Files.writeString(folder.resolve("password"), "s3cret words\n");
        Configuration read = load("""
            gateway: {domain: lmr.example}
            sip: {public-address: 203.0.113.10, name-servers: [127.0.0.53, 127.0.0.1:5353]}
            systems:
              - name: county
                domain: mc.example
                other-domains: [IMS.example]
                next-hop: [udp://127.0.0.1:5070, tcp://127.0.0.2, udp://sbc.mc.example, udp://sbc.mc.example:5060]
                route: ["sip:scscf.mc.example;lr;orig", "<sip:as.mc.example>"]
                login: {user: iwf, password-file: password, register: true}
                affiliate-as: sip:gateway@mc.example
                participating-psi: sip:pf@mc.example
            groups: [{id: sip:roads@mc.example}]
            """);

        PartnerSystem county = read.core().systems().get(0);
        assertThat(county.access().nextHops())
                .hasToString(
                        "[udp://127.0.0.1:5070, tcp://127.0.0.2:5060, udp://sbc.mc.example, udp://sbc.mc.example:5060]");
        assertThat(county.acceptFrom()).hasSize(2);
        assertThat(read.warnings()).extracting(Finding::key).contains("systems.next-hop");
        assertThat(county.access().route()).containsExactly("sip:scscf.mc.example;lr;orig", "sip:as.mc.example;lr");
        assertThat(county.assertsIn("ims.example")).isTrue();
        assertThat(county.access().login()).isEqualTo(new SipAccess.Login("iwf", "s3cret words"));
        assertThat(county.registeredAs()).isPresent();
        assertThat(read.sip().network().publicAddress()).isEqualTo(InetAddress.getByName("203.0.113.10"));
        assertThat(read.sip().network().nameServers())
                .extracting(InetSocketAddress::getPort)
                .containsExactly(53, 5353);
        assertThat(read.toString()).doesNotContain("s3cret");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        login: {password: s3cret}                               | no user
        login: {user: iwf}                                      | no password
        login: {user: iwf, password: s3cret, password-file: x}  | both a password and a password-file
        login: {register: true}                                 | no identity to register
        other-domains: [lmr.example]                            | must not speak
        route: ["sip:a.example>, <sip:b.example"]               | not the SIP address of a proxy
        next-hop: [tls://127.0.0.1, udp://127.0.0.1]            | will not send in the clear
        """)
    void mistakesAreExplained(String keys, String words) {
        assertThatThrownBy(() -> load(
                        "gateway: {domain: lmr.example}\nsystems: [{name: a, domain: mc.example, accept-from: 127.0.0.1, "
                                + keys + "}]"))
                .hasMessageContaining(words)
                .hasMessageNotContaining("s3cret");
    }
}
