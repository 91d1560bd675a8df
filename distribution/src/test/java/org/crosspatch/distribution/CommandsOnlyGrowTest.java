package org.crosspatch.distribution;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.gateway.cli.Crosspatch;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** It is here, and not beside its fixtures, because only this module has every command on its class path. */
class CommandsOnlyGrowTest {
    private static final String RELEASES = "gateway/src/test/resources/org/crosspatch/gateway/release";

    @ParameterizedTest
    @MethodSource("releasedCommands")
    void everyCommandAndFlagIsStillAccepted(String line) {
        String[] arguments = Stream.of(line.split(" ")).skip(1).toArray(String[]::new);

        assertThatCode(() -> Crosspatch.commandLine().parseArgs(arguments)).doesNotThrowAnyException();
    }

    static List<String> releasedCommands() throws IOException {
        List<String> lines = new ArrayList<>();
        try (Stream<Path> releases = Files.list(Shared.projectRoot().resolve(RELEASES))) {
            for (Path release : releases.filter(Files::isDirectory).toList()) {
                lines.addAll(Files.readAllLines(release.resolve("interface/commands.txt")));
            }
        }
        return lines;
    }
}
