package org.crosspatch.gateway.standby;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.edit.ConfigurationFile;
import org.crosspatch.gateway.service.Gateway;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One gateway of an active and standby pair. keepalived chooses between them; the standby runs nothing but the mirror. */
public final class StandbyPair implements Activation {
    private static final Logger LOG = LoggerFactory.getLogger(StandbyPair.class);
    private static final long POLL_MILLIS = 50;
    private static final long HEARTBEAT_MILLIS = 250;
    private static final long UNKEY_LIMIT_MILLIS = 400;

    private sealed interface State {}

    private record StandingBy() implements State {}

    private record Starting() implements State {}

    private record Active(Gateway gateway, MirrorSender mirror, Runnable onDeactivated) implements State {}

    /** Its channels are closed. */
    private record Deactivated() implements State {}

    private final PairAddresses addresses;
    private final PairKey key;
    private final MirroredFiles files;
    private final Keepalived keepalived;
    private final ScheduledExecutorService threads =
            Executors.newScheduledThreadPool(2, task -> new Thread(task, "standby"));
    private volatile State state = new Deactivated();
    private boolean heartbeatFailed;

    /** The folder is the one that keepalived's check script reads. */
    @SuppressWarnings("FutureReturnValueIgnored") // The tasks report their own failures.
    public StandbyPair(Configuration configuration, Configuration.Standby settings, Path runtimeDir)
            throws IOException {
        addresses = PairAddresses.among(settings.pair());
        key = PairKey.read(settings.keyFile());
        files = new MirroredFiles(configuration.source().file(), configuration.stateDir());
        keepalived = new Keepalived(runtimeDir, configuration.media().address());
        // Otherwise a damaged file could bring back one from before the pair, and with it a second active gateway.
        new ConfigurationFile(configuration.source().file()).keepAsLastGood(configuration.source());

        threads.scheduleWithFixedDelay(this::checkAddress, 0, POLL_MILLIS, TimeUnit.MILLISECONDS);
        threads.scheduleWithFixedDelay(this::heartbeat, 0, HEARTBEAT_MILLIS, TimeUnit.MILLISECONDS);
    }

    @Override
    public boolean awaitActive(CompletableFuture<?> stop, Consumer<String> onStandingBy) {
        become(new StandingBy());
        onStandingBy.accept("Crosspatch is standing by, until keepalived gives this machine "
                + keepalived.serviceAddress().getHostAddress() + ".");
        TakeoverTimer takeover = new TakeoverTimer();
        try (MirrorReceiver mirror = new MirrorReceiver(addresses, key, files)) {
            while (!takeover.mayTakeOver(System.nanoTime(), keepalived.holdsAddress(), mirror.silence())) {
                if (stop.isDone()) {
                    return false;
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
            }
        }
        LOG.warn("This gateway takes over as the active one.");
        become(new Starting());
        return true;
    }

    @Override
    public void onStarted(Gateway gateway, Runnable onDeactivated) {
        become(new Active(
                gateway,
                new MirrorSender(
                        addresses, key, files, () -> gateway.configuration().source(), gateway.monitor()),
                onDeactivated));
    }

    @Override
    public synchronized void deactivate() {
        if (state instanceof Active active && !closesInTime(active.gateway())) {
            halt();
        }
        become(new Deactivated());
    }

    @Override
    public boolean isStandingBy() {
        return state instanceof StandingBy;
    }

    @Override
    public void close() {
        threads.shutdown();
        become(new Deactivated());
    }

    private synchronized void become(State next) {
        if (state instanceof Active active) {
            active.mirror().close();
        }
        state = next;
    }

    private synchronized void checkAddress() {
        if (state instanceof StandingBy || state instanceof Deactivated || keepalived.holdsAddress()) {
            return;
        }
        LOG.warn("keepalived has taken the service address away, or has stopped. This gateway closes its channels.");
        if (state instanceof Active active) {
            deactivate();
            active.onDeactivated().run();
        } else {
            halt();
        }
    }

    /** The other is about to open its channels, and this is the one sure way to close ours. */
    private static void halt() {
        Runtime.getRuntime().halt(1);
    }

    private static boolean closesInTime(Gateway gateway) {
        return gateway.closeChannels()
                .thenApply(closed -> true)
                .completeOnTimeout(false, UNKEY_LIMIT_MILLIS, TimeUnit.MILLISECONDS)
                .join();
    }

    private void heartbeat() {
        if (state instanceof Active active && !active.gateway().isHealthy()) {
            return;
        }
        try {
            keepalived.writeHeartbeat();
            heartbeatFailed = false;
        } catch (IOException e) {
            if (!heartbeatFailed) {
                LOG.error(
                        "{} cannot be written, so keepalived will not choose this gateway. Run it as the crosspatch service.",
                        keepalived.folder());
            }
            heartbeatFailed = true;
        }
    }
}
