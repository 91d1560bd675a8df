package org.crosspatch.gateway.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.crosspatch.core.signalling.SipAddress;
import org.crosspatch.gateway.Gateway;
import org.crosspatch.gateway.config.Configuration;
import org.crosspatch.gateway.config.ConfigurationException;
import org.crosspatch.gateway.log.Log;
import org.crosspatch.media.codec.Codecs;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        description = "Runs the gateway until SIGTERM or Ctrl-C, which release calls and unkey every transmitter.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = {"-c", "--config"},
            required = true,
            paramLabel = "FILE",
            description = "The configuration file.")
    private Path file;

    @Option(
            names = {"-v", "--verbose"},
            description = "Logs the detail that helps to find a fault.")
    private boolean verbose;

    @Override
    public Integer call() throws ConfigurationException, IOException {
        Configuration configuration = Configuration.load(file);
        if (verbose) {
            Log.verbose();
        }
        Logger log = LoggerFactory.getLogger(RunCommand.class);
        configuration.warnings().forEach(warning -> log.warn("{}", warning));
        try (StopSignal stop = new StopSignal()) {
            Codecs.warmUp();
            Gateway gateway = Gateway.start(configuration);
            try (gateway) {
                spec.commandLine().getOut().println(readyLine(configuration));
                stop.await();
                log.info("Stopping: releasing calls and unkeying transmitters.");
            }
            log.info("Crosspatch has stopped.");
        }
        return ExitCode.OK;
    }

    private static String readyLine(Configuration configuration) {
        String addresses =
                configuration.sip().listen().stream().map(SipAddress::toString).collect(Collectors.joining(", "));
        return "Crosspatch is ready on " + addresses + ": " + Words.summary(configuration) + ".";
    }
}
