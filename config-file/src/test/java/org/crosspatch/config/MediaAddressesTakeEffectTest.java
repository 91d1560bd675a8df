package org.crosspatch.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.nio.file.Files;
import java.util.List;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.media.MediaNetwork;
import org.crosspatch.core.network.AddressRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MediaAddressesTakeEffectTest extends InFolder {
    @Test
    void theGatewaysPublicAddressServesOnlyTheSystemsOnItsMediaAddress() throws Exception {
        Configuration read = load("""
                gateway: {domain: lmr.example}
                media: {public-address: 203.0.113.10}
                systems:
                  - {name: a, domain: a.example, accept-from: [192.0.2.1]}
                  - {name: b, domain: b.example, accept-from: [192.0.2.2], media: {address: 127.0.0.2, accept-from: [192.0.2.0/24]}}
                  - {name: c, domain: c.example, accept-from: [192.0.2.3, 0.0.0.0/0], media: {public-address: 203.0.113.11, latch: true}}
                """);

        assertThat(read.core().systems())
                .extracting(PartnerSystem::media)
                .containsExactly(
                        new MediaNetwork(null, ip("203.0.113.10"), List.of(), false),
                        new MediaNetwork(ip("127.0.0.2"), null, List.of(new AddressRange(ip("192.0.2.0"), 24)), false),
                        new MediaNetwork(null, ip("203.0.113.11"), List.of(AddressRange.only(ip("192.0.2.3"))), true));
    }

    @Test
    void aChannelHasItsOwnAddress() throws Exception {
        Configuration read = load("""
                gateway: {domain: lmr.example}
                channels: [{name: ridge, driver: usrp, listen: 127.0.0.1:34001, peer: 127.0.0.1:34002, media-address: 127.0.0.4}]
                """);

        assertThat(read.channels().get(0).mediaAddress()).isEqualTo(ip("127.0.0.4"));
    }

    @Test
    void aPluginKeepsAKeyOfItsOwnNamedMediaAddress() throws Exception {
        Files.write(folder.resolve("plugins/bench.jar"), PluginJars.benchWith(folder, "media-address"));

        Configuration.Channel channel = load(START.replace("analog: true", "media-address: 12"))
                .channels()
                .get(1);

        assertThat(channel.settings().singles()).containsEntry("media-address", "12");
        assertThat(channel.mediaAddress()).isNull();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "address: 0.0.0.0 | Nobody can send speech to 0.0.0.0",
                "public-address: 224.0.0.9 | Nobody can send speech to 224.0.0.9",
                "public-address: 2001:db8::1 | is IPv4 and the other IPv6",
                "latch: true, accept-from: [0.0.0.0/0] | anybody who sends a packet first"
            })
    void mistakesAreExplained(String media, String problem) {
        assertThatThrownBy(() -> load("""
                        gateway: {domain: lmr.example}
                        systems: [{name: a, domain: a.example, accept-from: [192.0.2.1], media: {%s}}]
                        """.formatted(media))).hasMessageContaining(problem);
    }

    private static InetAddress ip(String literal) throws Exception {
        return InetAddress.getByName(literal);
    }
}
