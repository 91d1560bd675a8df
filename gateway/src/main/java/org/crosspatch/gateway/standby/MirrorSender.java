package org.crosspatch.gateway.standby;

import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.crosspatch.config.ConfigurationText;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.monitor.Severity;
import org.jspecify.annotations.Nullable;

/** The active gateway's end of the mirror. It serves one connection, from the other's address, and holds the alarm. */
final class MirrorSender implements AutoCloseable {
    static final String ALARM = "standby";

    private static final Duration ROUND = Duration.ofMillis(200);

    private final PairAddresses addresses;
    private final PairKey key;
    private final MirroredFiles files;
    private final Supplier<ConfigurationText> inForce;
    private final Monitor monitor;
    private final ScheduledExecutorService threads =
            Executors.newScheduledThreadPool(2, task -> new Thread(task, "mirror"));
    private volatile @Nullable ServerSocket listener;
    private volatile Socket current = new Socket();
    private volatile long lastStored = System.nanoTime();
    private volatile String trouble = "it has not connected";

    @SuppressWarnings("FutureReturnValueIgnored") // The tasks report their own failures.
    MirrorSender(
            PairAddresses addresses,
            PairKey key,
            MirroredFiles files,
            Supplier<ConfigurationText> inForce,
            Monitor monitor) {
        this.addresses = addresses;
        this.key = key;
        this.files = files;
        this.inForce = inForce;
        this.monitor = monitor;
        threads.scheduleWithFixedDelay(this::serve, 0, 1, TimeUnit.SECONDS);
        threads.scheduleWithFixedDelay(this::watch, 1, 1, TimeUnit.SECONDS);
    }

    @Override
    public void close() {
        threads.shutdown();
        Optional.ofNullable(listener).ifPresent(MirrorLink::close);
        MirrorLink.close(current);
    }

    private void serve() {
        try (ServerSocket server =
                new ServerSocket(addresses.own().getPort(), 1, addresses.own().getAddress())) {
            listener = server;
            while (!threads.isShutdown()) {
                try (Socket socket = server.accept()) {
                    if (socket.getInetAddress().equals(addresses.other().getAddress())) {
                        mirror(socket);
                    }
                }
            }
        } catch (IOException e) {
            trouble = "port " + addresses.own().getPort() + " cannot be used here (" + e.getMessage() + ")";
        }
    }

    private void mirror(Socket socket) {
        current = socket;
        try {
            MirrorLink link = new MirrorLink(socket, key, files, false);
            while (!threads.isShutdown()) {
                link.sendRound(inForce.get());
                lastStored = System.nanoTime();
                monitor.clearAlarm(ALARM);
                LockSupport.parkNanos(ROUND.toNanos());
            }
        } catch (IOException e) {
            trouble = MirrorLink.reason(e);
        }
    }

    private void watch() {
        if (System.nanoTime() - lastStored > TimeUnit.MILLISECONDS.toNanos(MirrorLink.TIMEOUT_MILLIS)) {
            monitor.raiseAlarm(
                    ALARM,
                    Severity.MINOR,
                    "The standby at " + addresses.other().getHostString() + " is not up to date: " + trouble + ".",
                    "Check that it is running, and that it has the same key file, plugins and version. Its log says more.");
        }
    }
}
