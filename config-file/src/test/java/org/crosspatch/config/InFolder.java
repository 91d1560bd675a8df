package org.crosspatch.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Tests that write a configuration into a folder whose plugins include the driver {@code bench}. */
abstract class InFolder {
    /** Lines 1 to 6. */
    static final String START = """
            gateway: {domain: lmr.example}
            systems:
              - {name: county, domain: mc.example, next-hop: udp://127.0.0.1:5070}
            channels:
              - {name: ridge, driver: bench, listen: 127.0.0.1:7100}
              - {name: depot, driver: bench, listen: 127.0.0.1:7102, analog: true}
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void installPlugin() throws IOException {
        Files.write(Files.createDirectory(folder.resolve("plugins")).resolve("bench.jar"), PluginJars.bench(folder));
    }

    Configuration load(String yaml) throws IOException, ConfigurationException {
        return load(yaml.getBytes(StandardCharsets.UTF_8));
    }

    Configuration load(byte[] content) throws IOException, ConfigurationException {
        return Configuration.load(Files.write(folder.resolve("crosspatch.yaml"), content));
    }

    List<Finding> mistakes(String yaml) {
        return assertThrows(ConfigurationException.class, () -> load(yaml)).mistakes();
    }

    void assertOnlyMistake(String yaml, int line, String key, String words) {
        assertThat(mistakes(yaml)).singleElement().satisfies(mistake -> {
            assertThat(mistake.line()).as(mistake.toString()).isEqualTo(line);
            assertThat(mistake.key()).isEqualTo(key);
            assertThat(mistake.toString()).contains(words);
            assertThat(mistake.remedy()).isNotBlank();
        });
    }
}
