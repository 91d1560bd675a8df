package org.crosspatch.config;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandbyPairIsCheckedTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            192.0.2.11:7400                  | off      | two different machines
            192.0.2.11:7400, 192.0.2.11:7401 | off      | two different machines
            192.0.2.10:7400, 192.0.2.12:7400 | off      | a third address
            192.0.2.11:7400, 192.0.2.12:7400 | required | cannot encrypt
            """)
    void andItsMistakesAreNamed(String pair, String protection, String advice) {
        ConfigurationText source =
                new ConfigurationText(folder.resolve("crosspatch.yaml"), """
                gateway: {domain: lmr.example}
                media: {address: 192.0.2.10}
                standby: {pair: [%s]}
                systems: [{name: county, domain: mc.example, next-hop: 'udp://192.0.2.20:5060', protection: {speech: %s}}]
                """.formatted(pair, protection));

        assertThatThrownBy(() -> Configuration.read(source)).hasMessageContaining(advice);
    }
}
