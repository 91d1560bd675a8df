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

/** One of two gateways that take turns. keepalived chooses between them; the standby runs nothing but the mirror. */
public final class StandbyPair implements Activation {
    private static final Logger LOG = LoggerFactory.getLogger(StandbyPair.class);
    private static final long LOOK_MILLIS = 50;
    private static final long PULSE_MILLIS = 250;
    private static final long UNKEY_LIMIT_MILLIS = 400;

    private sealed interface State {}

    private record StandingBy() implements State {}

    private record Starting() implements State {}

    private record Active(Gateway gateway, MirrorSender mirror, Runnable onTurnOver) implements State {}

    /** Its channels are closed. */
    private record Silenced() implements State {}

    private final PairAddresses members;
    private final PairKey key;
    private final MirroredFiles files;
    private final Keepalived keepalived;
    private final ScheduledExecutorService threads =
            Executors.newScheduledThreadPool(2, task -> new Thread(task, "standby"));
    private volatile State state = new Silenced();
    private boolean pulseFailed;

    /** The folder is the one that keepalived's check script reads. */
    @SuppressWarnings("FutureReturnValueIgnored") // The tasks report their own failures.
    public StandbyPair(Configuration configuration, Configuration.Standby settings, Path runtimeDir)
            throws IOException {
        members = PairAddresses.among(settings.pair());
        key = PairKey.read(settings.keyFile());
        files = new MirroredFiles(configuration.source().file(), configuration.stateDir());
        keepalived = new Keepalived(runtimeDir, configuration.media().address());
        // Otherwise a damaged file could bring back one from before the pair, and with it a second active gateway.
        new ConfigurationFile(configuration.source().file()).keepAsLastGood(configuration.source());

        threads.scheduleWithFixedDelay(this::guard, 0, LOOK_MILLIS, TimeUnit.MILLISECONDS);
        threads.scheduleWithFixedDelay(this::pulse, 0, PULSE_MILLIS, TimeUnit.MILLISECONDS);
    }

    @Override
    public boolean awaitTurn(CompletableFuture<?> stop, Consumer<String> onStandingBy) {
        become(new StandingBy());
        onStandingBy.accept("Crosspatch is standing by, until keepalived gives this machine "
                + keepalived.serviceAddress().getHostAddress() + ".");
        TakeoverTimer turn = new TakeoverTimer();
        try (MirrorReceiver mirror = new MirrorReceiver(members, key, files)) {
            while (!turn.hasCome(System.nanoTime(), keepalived.entrustsUs(), mirror.silence())) {
                if (stop.isDone()) {
                    return false;
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(LOOK_MILLIS));
            }
        }
        LOG.warn("This gateway takes over as the active one.");
        become(new Starting());
        return true;
    }

    @Override
    public void carry(Gateway gateway, Runnable onTurnOver) {
        become(new Active(
                gateway,
                new MirrorSender(
                        members, key, files, () -> gateway.configuration().source(), gateway.monitor()),
                onTurnOver));
    }

    @Override
    public synchronized void standDown() {
        if (state instanceof Active active && !closesInTime(active.gateway())) {
            halt();
        }
        become(new Silenced());
    }

    @Override
    public boolean isStandingBy() {
        return state instanceof StandingBy;
    }

    @Override
    public void close() {
        threads.shutdown();
        become(new Silenced());
    }

    private synchronized void become(State next) {
        if (state instanceof Active active) {
            active.mirror().close();
        }
        state = next;
    }

    private synchronized void guard() {
        if (state instanceof StandingBy || state instanceof Silenced || keepalived.entrustsUs()) {
            return;
        }
        LOG.warn("keepalived has taken the service address away, or has stopped. This gateway closes its channels.");
        if (state instanceof Active active) {
            standDown();
            active.onTurnOver().run();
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

    private void pulse() {
        if (state instanceof Active active && !active.gateway().isHealthy()) {
            return;
        }
        try {
            keepalived.showLife();
            pulseFailed = false;
        } catch (IOException e) {
            if (!pulseFailed) {
                LOG.error(
                        "{} cannot be written, so keepalived will not choose this gateway. Run it as the crosspatch service.",
                        keepalived.folder());
            }
            pulseFailed = true;
        }
    }
}
