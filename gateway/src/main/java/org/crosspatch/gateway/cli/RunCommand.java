package org.crosspatch.gateway.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.ConfigurationException;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.gateway.service.Gateway;
import org.crosspatch.gateway.standby.Activation;
import org.crosspatch.gateway.standby.StandbyPair;
import org.crosspatch.gateway.systemd.ConsoleNote;
import org.crosspatch.gateway.systemd.Systemd;
import org.crosspatch.gateway.warmup.WarmUp;
import org.crosspatch.media.codec.Codecs;
import org.crosspatch.operations.log.Log;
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

    @Option(
            names = "--no-rehearsal",
            description = "Starts sooner, without the warm-up that makes the first call quick.")
    private boolean noWarmUp;

    private volatile CompletableFuture<Gateway> current = new CompletableFuture<>();

    @Override
    public Integer call() throws ConfigurationException, IOException {
        if (verbose) {
            Log.verbose();
        }
        // Until there is a gateway, a reload is covered by its start, which reads the file.
        HangUpSignal.handle(() -> {});
        try (StopSignal stop = new StopSignal()) {
            run(readAndWarmUp(), stop);
        }
        return ExitCode.OK;
    }

    private GatewayStarter readAndWarmUp() throws ConfigurationException {
        WarmUp warmUp = noWarmUp ? null : WarmUp.begin();
        GatewayStarter starter = new GatewayStarter(
                config.file(),
                fallBack,
                Gateway.Options.NONE.withConsole(spec.commandLine().getOut()::println));
        if (warmUp != null) {
            warmUp.finish(starter.first());
        } else {
            // A missing library must stop the start, and not the first call.
            Codecs.encoder(Codec.AMR_WB).close();
            Codecs.decoder(Codec.AMR_WB).close();
        }
        return starter;
    }

    @SuppressWarnings("try") // The console note needs only to be closed.
    private void run(GatewayStarter starter, StopSignal stop) throws ConfigurationException, IOException {
        try (Activation activation = activationOf(starter.first());
                Systemd systemd = new Systemd(
                        System.getenv(), () -> running().map(Gateway::isHealthy).orElseGet(activation::isStandingBy));
                ConsoleNote unused =
                        new ConsoleNote(System.getenv(), () -> running().flatMap(Gateway::web))) {
            HangUpSignal.handle(() -> systemd.reload(() -> reload(activation)));
            while (activation.awaitActive(stop.requested(), line -> announce(line, systemd))) {
                systemd.changing("Starting.");
                if (!runOnce(starter, activation, stop, systemd)) {
                    break;
                }
            }
            LoggerFactory.getLogger(RunCommand.class).info("Crosspatch has stopped.");
        }
    }

    /** Runs one gateway to its end, and says whether another is to follow. */
    private boolean runOnce(GatewayStarter starter, Activation activation, StopSignal stop, Systemd systemd)
            throws ConfigurationException, IOException {
        CompletableFuture<Void> restart = new CompletableFuture<>();
        try (Gateway gateway = starter.next(restart)) {
            gateway.onRestart(() -> restart.complete(null));
            activation.onStarted(gateway, () -> restart.complete(null));
            current.complete(gateway);
            announce(readyLine(gateway), systemd);
            boolean stopping = stop.awaitOr(restart);
            activation.deactivate();
            current = new CompletableFuture<>();
            systemd.changing("Releasing calls.");
            if (stopping) {
                systemd.stopping();
            }
            LoggerFactory.getLogger(RunCommand.class)
                    .info("{}: releasing calls and unkeying transmitters.", stopping ? "Stopping" : "Restarting");
            return !stopping;
        }
    }

    private static Activation activationOf(Configuration configuration) throws IOException {
        Configuration.Standby standby = configuration.standby();
        return standby == null
                ? Activation.ALWAYS
                : new StandbyPair(
                        configuration,
                        standby,
                        Path.of(System.getenv().getOrDefault("RUNTIME_DIRECTORY", "/run/crosspatch")));
    }

    private Optional<Gateway> running() {
        return Optional.ofNullable(current.getNow(null));
    }

    /** A gateway that is starting may have read the file too early, so it is waited for. A standby has nothing to reload. */
    private void reload(Activation activation) {
        if (!activation.isStandingBy()) {
            current.join().reload();
        }
    }

    private void announce(String line, Systemd systemd) {
        spec.commandLine().getOut().println(line);
        systemd.ready(line);
    }

    private static String readyLine(Gateway gateway) {
        Configuration configuration = gateway.configuration();
        String addresses =
                configuration.sip().listen().stream().map(SipAddress::toString).collect(Collectors.joining(", "));
        return "Crosspatch is ready on " + addresses + ": " + Counts.summary(configuration) + "."
                + gateway.web().map(web -> " Its pages are at " + web.url()).orElse("");
    }
}
