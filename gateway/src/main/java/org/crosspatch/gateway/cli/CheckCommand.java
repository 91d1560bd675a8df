package org.crosspatch.gateway.cli;

import java.util.Optional;
import java.util.concurrent.Callable;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.ConfigurationException;
import org.crosspatch.core.config.PartnerSystem;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "check", description = "Reports every mistake in a configuration file, with its line, key and remedy.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CheckCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ConfigOption config;

    @Override
    public Integer call() throws ConfigurationException {
        Configuration configuration = Configuration.load(config.file());
        CommandLine command = spec.commandLine();
        configuration.warnings().forEach(warning -> command.getErr().println("Warning: " + warning));
        Optional<PartnerSystem> cutOff = configuration.core().systems().stream()
                .filter(system -> system.tls().required())
                .findFirst();
        if (cutOff.isPresent() && !configuration.sip().tls().isUsable()) {
            command.getErr()
                    .println(
                            "System " + cutOff.get().name()
                                    + " requires TLS, and cannot be reached until the files of sip.tls are in place and usable.");
            return ExitCode.USAGE;
        }
        command.getOut().println("The configuration is OK: " + Counts.summary(configuration) + ".");
        return ExitCode.OK;
    }
}
