package org.crosspatch.gateway.standby;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.crosspatch.gateway.service.Gateway;

/** When this machine is to carry calls: always, or by turns with another. */
public interface Activation extends AutoCloseable {
    /** For a gateway that has no standby. */
    Activation ALWAYS = new Activation() {
        @Override
        public boolean awaitTurn(CompletableFuture<?> stop, Consumer<String> onStandingBy) {
            return !stop.isDone();
        }

        @Override
        public void carry(Gateway gateway, Runnable onTurnOver) {}

        @Override
        public void standDown() {}

        @Override
        public boolean isStandingBy() {
            return false;
        }

        @Override
        public void close() {}
    };

    /** Call it with no gateway running. True when one is to be started; false if the stop came first. */
    boolean awaitTurn(CompletableFuture<?> stop, Consumer<String> onStandingBy);

    /** Takes the gateway that was started. When its turn is over, its channels are closed and the action must have it stopped. */
    void carry(Gateway gateway, Runnable onTurnOver);

    /** Call it before the gateway is closed. */
    void standDown();

    /** Whether it is waiting for its turn, and able to take it. */
    boolean isStandingBy();

    @Override
    void close();
}
