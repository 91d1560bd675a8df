package org.crosspatch.gateway.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.crosspatch.operations.monitor.LogMonitor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ControlLoopKeepsGoingTest {
    private final LogMonitor monitor = new LogMonitor(event -> {});
    private final ControlLoop loop = new ControlLoop(3, monitor);
    private final List<String> ran = new ArrayList<>();

    @AfterEach
    void close() {
        loop.close();
    }

    @Test
    void afterATaskThatThrows() {
        loop.execute(() -> {
            throw new StackOverflowError();
        });

        assertThat(loop.runAndWait(() -> ran.add("next"))).isTrue();
        assertThat(ran).containsExactly("next");
        assertThat(monitor.count("tasks_failed", "control")).isEqualTo(1);
    }

    @Test
    void throughAFloodWhichDropsOnlyOtherThreadsTasks() throws Exception {
        CompletableFuture<Void> busy = new CompletableFuture<>();
        CompletableFuture<Void> release = new CompletableFuture<>();
        CompletableFuture<Void> own = new CompletableFuture<>();
        loop.execute(() -> {
            busy.complete(null);
            release.join();
            loop.execute(() -> own.complete(null));
        });
        busy.get(30, TimeUnit.SECONDS);

        List.of("a", "b", "c", "d", "e").forEach(name -> loop.execute(() -> ran.add(name)));
        Set<String> alarms = monitor.alarms().keySet();
        release.complete(null);
        own.get(30, TimeUnit.SECONDS);

        assertThat(alarms).containsExactly("control loop");
        assertThat(ran).containsExactly("a", "b", "c");
        assertThat(monitor.count("tasks_dropped", "control")).isEqualTo(2);
        assertThat(monitor.alarms()).isEmpty();
    }

    @Test
    void pastATimerThatWasCancelledWhenAlreadyDue() throws Exception {
        CompletableFuture<Void> later = new CompletableFuture<>();
        loop.execute(() -> {
            loop.schedule(Duration.ZERO, () -> ran.add("cancelled")).cancel();
            loop.schedule(Duration.ofMillis(1), () -> later.complete(null));
        });

        later.get(30, TimeUnit.SECONDS);
        assertThat(ran).isEmpty();
    }
}
