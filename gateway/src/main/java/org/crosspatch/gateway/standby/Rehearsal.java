package org.crosspatch.gateway.standby;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.crosspatch.gateway.Gateway;
import org.crosspatch.gateway.config.Configuration;
import org.crosspatch.gateway.config.ConfigurationException;
import org.crosspatch.gateway.config.Source;
import org.slf4j.LoggerFactory;

/** Starts and stops an empty gateway on loopback, so that a takeover does not wait for Java to load its code. */
final class Rehearsal {
    private Rehearsal() {}

    static void run() throws IOException {
        Path folder = Files.createTempDirectory("crosspatch-rehearsal");
        try {
            Source empty = new Source(folder.resolve("crosspatch.yaml"), "gateway: {domain: lmr.example}\n");
            Gateway.start(Configuration.read(empty).onLoopback()).close();
        } catch (ConfigurationException | IOException e) {
            LoggerFactory.getLogger(Rehearsal.class).warn("The first takeover may be slow: {}", e.getMessage());
        }
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
