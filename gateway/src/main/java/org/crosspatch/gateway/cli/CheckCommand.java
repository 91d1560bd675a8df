package org.crosspatch.gateway.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.crosspatch.gateway.config.Configuration;
import org.crosspatch.gateway.config.ConfigurationException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "check", description = "Reports every mistake in a configuration file, with its line, key and remedy.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CheckCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = {"-c", "--config"},
            required = true,
            paramLabel = "FILE",
            description = "The configuration file.")
    private Path file;

    @Override
    public Integer call() throws ConfigurationException {
        Configuration configuration = Configuration.load(file);
        CommandLine command = spec.commandLine();
        configuration.warnings().forEach(warning -> command.getErr().println("Warning: " + warning));
        command.getOut().println("The configuration is OK: " + Words.summary(configuration) + ".");
        return ExitCode.OK;
    }
}
