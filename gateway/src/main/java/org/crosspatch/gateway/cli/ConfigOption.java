package org.crosspatch.gateway.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The option that names the configuration file. */
@SuppressWarnings("NullAway.Init") // picocli fills the field.
final class ConfigOption {
    @Option(
            names = {"-c", "--config"},
            required = true,
            paramLabel = "FILE",
            description = "The configuration file.")
    private Path file;

    Path file() {
        return file;
    }
}
