package org.crosspatch.gateway.release;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The folder of what one release stored, sent and answered. The README beside the folders describes the files. */
record Fixtures(Path folder) {
    static final String ALL = "org.crosspatch.gateway.release.Fixtures#all";

    /** The address of the gateway and its peers when the fixtures were recorded. */
    static final String RECORDED_HOST = "127.0.62.1";

    static final String FIRE = "sip:fire@lmr.example";
    static final String EMS = "sip:ems@lmr.example";
    static final String WORKS = "sip:works@lmr.example";
    static final String ROADS = "sip:roads@lmr.example";
    static final String ANA = "sip:ana@mc.example";
    static final String BEN = "sip:ben@state.example";

    static List<Fixtures> all() throws IOException, URISyntaxException {
        Path root = Path.of(Fixtures.class.getResource("README.md").toURI()).getParent();
        try (Stream<Path> entries = Files.list(root)) {
            return entries.filter(Files::isDirectory)
                    .sorted()
                    .map(Fixtures::new)
                    .toList();
        }
    }

    byte[] bytes(String name) throws IOException {
        return Files.readAllBytes(folder.resolve(name));
    }

    String text(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    List<String> lines(String name) throws IOException {
        return text(name).lines().toList();
    }

    JsonNode json(String name) throws IOException {
        return Json.parse(text(name));
    }

    String secret(String name) throws IOException {
        return json("throwaway-secrets.json").required(name).asText();
    }

    @Override
    public String toString() {
        return "release " + folder.getFileName();
    }
}
