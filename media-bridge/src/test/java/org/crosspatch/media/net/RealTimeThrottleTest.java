package org.crosspatch.media.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RealTimeThrottleTest {
    private static final long MILLI = 1_000_000;
    private static final int ORDINARY = 0;
    private static final int ROUND_ROBIN = 2;

    private final RealTimeThrottle throttle = new RealTimeThrottle(0);
    private long now;

    @Test
    void aLoopWithTimeToSpareNeverPauses() {
        assertThat(pausedIn(1000, 4 * MILLI, MILLI)).isZero();
    }

    @Test
    void aLoopThatNeverRestsLeavesOnePartInThirteen() {
        assertThat((double) pausedIn(1000, MILLI, 0) / now).isBetween(0.07, 0.08);
    }

    @Test
    void idleTimeDoesNotPostponeTheNextPause() {
        pausedIn(1, MILLI, 3_600_000 * MILLI);

        assertThat(pausedIn(13, MILLI, 0)).isPositive();
    }

    @Test
    void aStallIsNotFollowedByALongPause() {
        assertThat(pausedIn(1, 500 * MILLI, 0)).isEqualTo(2 * MILLI);
    }

    @Test
    void aThreadThatADriverStartsIsAnOrdinaryOne() {
        try (EpollLoop loop = EpollLoop.start("speech").inRealTime()) {
            assumeTrue(isGranted(), "This user may not run threads in real time.");
            assertThat(awaitRealTime(loop)).isTrue();
            int childs = CompletableFuture.supplyAsync(
                            RealTimeThrottleTest::policy, task -> loop.execute(() -> new Thread(task).start()))
                    .join();

            assertThat(childs).isEqualTo(ORDINARY);
        }
    }

    @Test
    void aLoopThatSpinsIsAnOrdinaryThreadUntilItsNextTurn() throws Exception {
        try (EpollLoop loop = EpollLoop.start("speech").inRealTime()) {
            assumeTrue(isGranted(), "This user may not run threads in real time.");
            long deadline = System.nanoTime() + 30_000 * MILLI;
            CompletableFuture<Integer> spinning = CompletableFuture.supplyAsync(
                    () -> {
                        while (policy() != ORDINARY && System.nanoTime() < deadline) {
                            Thread.onSpinWait();
                        }
                        return policy();
                    },
                    task -> loop.schedule(Duration.ofMillis(50), task));

            assertThat(spinning.get()).isEqualTo(ORDINARY);
            assertThat(awaitRealTime(loop)).isTrue();
        }
    }

    private static boolean isGranted() {
        return CompletableFuture.supplyAsync(() -> Scheduling.realTime(2), task -> new Thread(task).start())
                .join();
    }

    /** A turn that is held up while it looks would find itself ordinary, so it looks in many. */
    private static boolean awaitRealTime(EpollLoop loop) {
        return IntStream.range(0, 1000)
                .anyMatch(turn -> CompletableFuture.supplyAsync(
                                        RealTimeThrottleTest::policy, task -> loop.schedule(Duration.ofMillis(5), task))
                                .join()
                        == ROUND_ROBIN);
    }

    /** Field 41 of proc(5), counted from the third, which follows the name. */
    private static int policy() {
        try {
            String stat = Files.readString(Path.of("/proc/thread-self/stat"));
            return Integer.parseInt(stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1)[41 - 3]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private long pausedIn(int turns, long workNanos, long idleNanos) {
        long paused = 0;
        for (int turn = 0; turn < turns; turn++) {
            now += workNanos;
            long pause = throttle.pauseNanos(now);
            paused += pause;
            now += Math.max(pause, idleNanos);
            throttle.idleEnded(now);
        }
        return paused;
    }
}
