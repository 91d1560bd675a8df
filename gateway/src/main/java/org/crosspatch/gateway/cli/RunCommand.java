package org.crosspatch.gateway.cli;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.crosspatch.core.signalling.SipAddress;
import org.crosspatch.gateway.Gateway;
import org.crosspatch.gateway.config.Configuration;
import org.crosspatch.gateway.config.ConfigurationException;
import org.crosspatch.gateway.edit.ConfigurationFile;
import org.crosspatch.gateway.log.Log;
import org.crosspatch.media.codec.Codecs;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        description =
                "Runs the gateway until SIGTERM or Ctrl-C, which release calls and unkey every transmitter. SIGHUP applies the file anew.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ConfigOption config;

    @Option(
            names = {"-v", "--verbose"},
            description = "Logs the detail that helps to find a fault.")
    private boolean verbose;

    @Option(
            names = "--fall-back",
            description = "If the file cannot be used, starts with the last configuration that ran, and an alarm.")
    private boolean fallBack;

    @Override
    public Integer call() throws ConfigurationException, IOException {
        if (verbose) {
            Log.verbose();
        }
        Logger log = LoggerFactory.getLogger(RunCommand.class);
        AtomicReference<CompletableFuture<Gateway>> running = new AtomicReference<>(new CompletableFuture<>());
        HangUpSignal.handle(() -> Objects.requireNonNull(running.get()).join().reload());
        try (StopSignal stop = new StopSignal()) {
            Configuration started = null;
            for (boolean stopping = false; !stopping; ) {
                try (Gateway gateway = started == null ? startOrFallBack() : startAgain(started)) {
                    started = gateway.configuration();
                    CompletableFuture<Void> restart = new CompletableFuture<>();
                    gateway.onRestart(() -> restart.complete(null));
                    Objects.requireNonNull(running.get()).complete(gateway);
                    spec.commandLine().getOut().println(readyLine(gateway));
                    stopping = stop.awaitOr(restart);
                    running.set(new CompletableFuture<>());
                    log.info("{}: releasing calls and unkeying transmitters.", stopping ? "Stopping" : "Restarting");
                }
            }
            log.info("Crosspatch has stopped.");
        }
        return ExitCode.OK;
    }

    private Gateway startOrFallBack() throws ConfigurationException, IOException {
        try {
            return start(Configuration.load(config.file()));
        } catch (ConfigurationException | IOException e) {
            Optional<Configuration> lastGood =
                    fallBack ? new ConfigurationFile(config.file()).lastGood() : Optional.empty();
            if (lastGood.isEmpty()) {
                throw e;
            }
            Gateway gateway = start(lastGood.get());
            gateway.reportFallBack(
                    String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
            return gateway;
        }
    }

    /** Whoever asked for a restart from afar must get the pages back, even if a new port is taken. */
    private Gateway startAgain(Configuration before) throws IOException {
        try {
            return start(Configuration.load(config.file()));
        } catch (ConfigurationException | IOException e) {
            Gateway gateway = start(before);
            gateway.reportFallBack(
                    String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
            return gateway;
        }
    }

    private Gateway start(Configuration configuration) throws IOException {
        configuration
                .warnings()
                .forEach(warning -> LoggerFactory.getLogger(RunCommand.class).warn("{}", warning));
        Codecs.warmUp();
        return Gateway.start(
                configuration,
                Gateway.Options.NONE.withConsole(spec.commandLine().getOut()::println));
    }

    private static String readyLine(Gateway gateway) {
        Configuration configuration = gateway.configuration();
        String addresses =
                configuration.sip().listen().stream().map(SipAddress::toString).collect(Collectors.joining(", "));
        return "Crosspatch is ready on " + addresses + ": " + Words.summary(configuration) + "."
                + gateway.web().map(web -> " Its pages are at " + web.url()).orElse("");
    }
}
