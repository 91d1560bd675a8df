package org.crosspatch.gateway.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.ConfigurationException;
import org.crosspatch.config.ConfigurationText;
import org.crosspatch.config.edit.ConfigurationFile;
import org.crosspatch.config.edit.RestartRules;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.gateway.service.Gateway;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Starts the gateway, the first time and again, with the best configuration that works. */
final class GatewayStarter {
    private static final long ADDRESS_POLL_SECONDS = 2;

    private final Path file;
    private final Gateway.Options options;
    private final Configuration first;
    private boolean fallBack;
    private @Nullable Configuration before;

    /** Reads the file, and fails if there is nothing to start with. */
    GatewayStarter(Path file, boolean fallBack, Gateway.Options options) throws ConfigurationException {
        this.file = file;
        this.fallBack = fallBack;
        this.options = options;
        first = readOrFallBack();
    }

    Configuration first() {
        return first;
    }

    /** {@code restart} is completed when a gateway that had to do without its address can have it. */
    Gateway next(CompletableFuture<Void> restart) throws ConfigurationException, IOException {
        try {
            return start(current());
        } catch (ConfigurationException | IOException e) {
            Configuration good = lastGood().orElse(before);
            if (good == null) {
                throw e;
            }
            if (good.standby() == null && !RestartRules.foreignAddresses(good).isEmpty()) {
                return startWithoutAddress(good, restart);
            }
            Gateway gateway = start(good);
            gateway.reportFallBack(
                    String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
            return gateway;
        }
    }

    /** A large file takes seconds to read, so a first start that follows at once does not read the same text again. */
    private Configuration current() throws ConfigurationException {
        ConfigurationText source = ConfigurationText.read(file);
        boolean justRead = before == null && first.standby() == null && source.equals(first.source());
        return justRead ? first : Configuration.read(source);
    }

    private Configuration readOrFallBack() throws ConfigurationException {
        try {
            return Configuration.load(file);
        } catch (ConfigurationException e) {
            return lastGood().orElseThrow(() -> e);
        }
    }

    private Optional<Configuration> lastGood() {
        return fallBack ? new ConfigurationFile(file).lastGood() : Optional.empty();
    }

    private Gateway start(Configuration configuration) throws IOException {
        configuration
                .warnings()
                .forEach(
                        warning -> LoggerFactory.getLogger(GatewayStarter.class).warn("{}", warning));
        Gateway gateway = Gateway.start(configuration, options);
        // Whoever asks for a restart from afar must get the pages back, even if a new port is taken.
        before = configuration;
        fallBack = true;
        if (!Objects.equals(configuration.standby(), first.standby())) {
            gateway.monitor()
                    .raiseAlarm(
                            "standby settings",
                            Severity.WARNING,
                            "The standby settings have changed, and are not in force.",
                            "Run 'systemctl restart crosspatch' on each machine.");
        }
        return gateway;
    }

    /** The pages may be the only way into a machine whose address has changed, so they must come up. */
    private Gateway startWithoutAddress(Configuration good, CompletableFuture<Void> restart) throws IOException {
        Gateway gateway = Gateway.start(good.onLoopback(), options);
        gateway.monitor()
                .raiseAlarm(
                        "address",
                        Severity.CRITICAL,
                        "No MCPTT call can pass. "
                                + RestartRules.foreignAddresses(good).get(0).problem(),
                        "Give the machine that address, or change it under Gateway settings and restart.");
        restartWhenOwn(good, restart);
        return gateway;
    }

    private static void restartWhenOwn(Configuration good, CompletableFuture<Void> restart) {
        if (RestartRules.foreignAddresses(good).isEmpty()) {
            restart.complete(null);
        } else if (!restart.isDone()) {
            CompletableFuture.delayedExecutor(ADDRESS_POLL_SECONDS, TimeUnit.SECONDS)
                    .execute(() -> restartWhenOwn(good, restart));
        }
    }
}
