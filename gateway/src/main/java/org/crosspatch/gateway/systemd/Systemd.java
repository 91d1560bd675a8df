package org.crosspatch.gateway.systemd;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.crosspatch.storage.OneLine;

/** Tells systemd of the service's state, and feeds its watchdog. Outside a {@code Type=notify} unit it does nothing. */
public final class Systemd implements AutoCloseable {
    /** What the watchdog allows while the gateway restarts, when there are no loops to check. */
    private static final Duration CHANGE_LIMIT = Duration.ofMinutes(2);

    private static final int FEEDS_PER_PERIOD = 5;

    private final Consumer<String> socket;
    private final long watchdogMicros;
    private final ScheduledExecutorService feeder =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "watchdog"));

    /** The watchdog is fed only while {@code healthy} says so; it may block. */
    @SuppressWarnings("FutureReturnValueIgnored") // If the task fails, the watchdog starves, as it should.
    public Systemd(Map<String, String> environment, BooleanSupplier healthy) {
        String name = environment.getOrDefault("NOTIFY_SOCKET", "");
        String period = environment.getOrDefault("WATCHDOG_USEC", "");
        socket = name.isEmpty() ? message -> {} : new NotifySocket(name)::send;
        watchdogMicros = period.matches("\\d{4,18}") ? Long.parseLong(period) : 0;
        if (watchdogMicros > 0) {
            feeder.scheduleWithFixedDelay(
                    () -> feedIf(healthy), 0, watchdogMicros / FEEDS_PER_PERIOD, TimeUnit.MICROSECONDS);
        }
    }

    /** The status is what {@code systemctl status} shows. */
    public void ready(String status) {
        socket.accept("READY=1\nSTATUS=" + OneLine.of(status) + allowing(watchdogMicros));
    }

    /** Until the next {@link #ready}, the gateway closes and opens its ports. */
    public void changing(String status) {
        socket.accept("STATUS=" + OneLine.of(status)
                + allowing(Math.max(watchdogMicros, TimeUnit.MICROSECONDS.convert(CHANGE_LIMIT))));
    }

    public void reload(Runnable task) {
        // On Linux, Java's nanoTime is the monotonic clock that systemd means.
        socket.accept("RELOADING=1\nMONOTONIC_USEC=" + TimeUnit.NANOSECONDS.toMicros(System.nanoTime()));
        try {
            task.run();
        } finally {
            socket.accept("READY=1");
        }
    }

    public void stopping() {
        socket.accept("STOPPING=1");
    }

    @Override
    public void close() {
        feeder.shutdownNow();
    }

    private void feedIf(BooleanSupplier healthy) {
        if (healthy.getAsBoolean()) {
            socket.accept("WATCHDOG=1");
        }
    }

    private String allowing(long micros) {
        return watchdogMicros == 0 ? "" : "\nWATCHDOG_USEC=" + micros;
    }
}
