package org.crosspatch.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.crosspatch.storage.SavedText;
import org.crosspatch.testing.Shared;
import org.crosspatch.testing.fuzz.ConfigurationInput;
import org.crosspatch.testing.fuzz.FuzzTarget;

/** The configuration file: its encoding, its YAML, each type of value, and each driver's own checks. */
public class ConfigurationFuzzTest extends FuzzTarget {
    public static final Path FILE = Path.of("target/no-such-folder/crosspatch.yaml");
    public static final String MANY_KEYS = """
            gateway: {domain: lmr.example}
            sip: {listen: ['udp://[::1]:5060']}
            media: {address: '::1', ports: 40000-40999}
            systems:
              - name: county
                domain: mc.example
                accept-from: [192.0.2.0/24]
                next-hop: udp://[::1]:5070
                group-server: {url: 'https://gms.example/xcap', token: "s\\u0065cret", refresh: 1.5m} # token: old
            channels:
              - &usrp {name: a, driver: usrp, listen: 127.0.0.1:7100, peer: 127.0.0.1:7101, rx-gain: -1.5}
              - {<<: *usrp, name: b, driver: rtp, listen: 127.0.0.1:7102, peer: 127.0.0.1:7104}
              - {name: c, driver: p25-issi, listen: 127.0.0.1:5062, rfss: 01.002.abcde.p25dr, peers: {02.002.abcde.p25dr: 127.0.0.2}}
              - {name: d, driver: p25-v24, stun: {listen: 127.0.0.1, peer: 127.0.0.2}}
            groups:
              - id: >-
                  sip:fire@lmr.example
                talkgroups: [{channel: c, id: 0x123}]
            """;

    @Override
    protected List<byte[]> seeds() throws IOException {
        return utf8(
                Files.readString(Shared.projectRoot().resolve("conf/crosspatch.yaml"))
                        .replaceAll(" *#.*", ""),
                MANY_KEYS);
    }

    @Override
    protected boolean read(byte[] input) {
        String text = SavedText.decode(input);
        try {
            return !ConfigurationInput.namesFiles(text)
                    && !Configuration.read(new ConfigurationText(FILE, text))
                            .channels()
                            .isEmpty();
        } catch (ConfigurationException refused) {
            assertThat(refused.mistakes()).isNotEmpty();
            return false;
        }
    }

    @Override
    protected int stretchedBytes() {
        return 1 << 19;
    }
}
