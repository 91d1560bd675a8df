package org.crosspatch.operations.live;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.crosspatch.config.edit.Reconfigurable;
import org.crosspatch.core.Interworking;
import org.crosspatch.core.capacity.Load;
import org.crosspatch.keys.KeyRing;
import org.crosspatch.media.MediaBridge;
import org.crosspatch.media.radio.ChannelConfig;
import org.crosspatch.operations.status.ActionResult;

/** The core, the SIP side and the media plane of a running gateway. Any thread but theirs may call it. */
public interface EngineControl extends Reconfigurable {
    Duration ANSWER_TIMEOUT = Duration.ofSeconds(2);

    KeyRing keys();

    MediaBridge media();

    Optional<ChannelConfig> channel(String name);

    /** Whether the core knows a channel's link to be up, so that a call on it would be taken. */
    boolean isLinked(String channel);

    boolean isOutOfService(String channel);

    /** False if the core did not confirm it. */
    boolean setOutOfService(String channel, boolean out);

    /** False while a restart would forget a change of which channels are out of service. */
    boolean isServiceSaved();

    /** Sends a request to each of a system's servers. It gives nothing if there is no system of that name. */
    CompletableFuture<Optional<ActionResult>> testSystem(String name);

    int liveDialogs();

    int openTransactions();

    Load load();

    GroupChanges groupChanges();

    /** Whether the control loop and every media loop answer in time. */
    boolean isHealthy();

    /** Asks the core something on its loop; empty if it does not answer in time. */
    <T> Optional<T> ask(Function<Interworking, T> question);

    /** Empty if a loop's answer does not come in time, or is a failure. */
    static <T> Optional<T> await(CompletableFuture<T> answer) {
        return await(answer, ANSWER_TIMEOUT);
    }

    static <T> Optional<T> await(CompletableFuture<T> answer, Duration limit) {
        return answer.thenApply(Optional::ofNullable)
                .orTimeout(limit.toMillis(), TimeUnit.MILLISECONDS)
                .exceptionally(failure -> Optional.empty())
                .join();
    }
}
