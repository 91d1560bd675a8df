package org.crosspatch.config;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BrokenPluginsAreNamedTest extends InFolder {
    private static final byte[] OTHER = "Other".getBytes(StandardCharsets.UTF_8);

    @Test
    void aFileThatIsNoJar() throws IOException {
        assertRefused(OTHER, "other.jar cannot be loaded");
    }

    @Test
    void aJarWithoutTheClassThatItNames() throws IOException {
        assertRefused(PluginJars.jar(Map.of(PluginJars.SERVICE, OTHER)), "other.jar cannot be loaded");
    }

    @Test
    void aJarWithADamagedClass() throws IOException {
        assertRefused(
                PluginJars.jar(Map.of(PluginJars.SERVICE, OTHER, "Other.class", OTHER)), "other.jar cannot be loaded");
    }

    @Test
    void aSecondDriverOfTheSameName() throws IOException {
        assertRefused(PluginJars.bench(folder), "other.jar has a driver 'bench'");
    }

    @Test
    void aFolderThatIsNamedButMissing() {
        assertOnlyMistake(
                "gateway: {domain: a, plugin-dir: nowhere}", 1, "gateway.plugin-dir", "nowhere cannot be read");
    }

    private void assertRefused(byte[] jar, String words) throws IOException {
        Files.write(folder.resolve("plugins/other.jar"), jar);
        assertOnlyMistake(START, 1, "gateway.plugin-dir", words);
    }
}
