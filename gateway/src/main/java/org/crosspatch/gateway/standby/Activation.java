package org.crosspatch.gateway.standby;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.crosspatch.gateway.service.Gateway;

/** When this machine is to carry calls: always, or only while it is the active one of a pair. */
public interface Activation extends AutoCloseable {
    /** For a gateway that has no standby. */
    Activation ALWAYS = new Activation() {
        @Override
        public boolean awaitActive(CompletableFuture<?> stop, Consumer<String> onStandingBy) {
            return !stop.isDone();
        }

        @Override
        public void onStarted(Gateway gateway, Runnable onDeactivated) {}

        @Override
        public void deactivate() {}

        @Override
        public boolean isStandingBy() {
            return false;
        }

        @Override
        public void close() {}
    };

    /** Call it with no gateway running. True when one is to be started; false if the stop came first. */
    boolean awaitActive(CompletableFuture<?> stop, Consumer<String> onStandingBy);

    /** Takes the gateway that was started. When this machine stops being active, the channels are closed and the action must stop the gateway. */
    void onStarted(Gateway gateway, Runnable onDeactivated);

    /** Call it before the gateway is closed. */
    void deactivate();

    /** Whether it is the standby, and able to take over. */
    boolean isStandingBy();

    @Override
    void close();
}
