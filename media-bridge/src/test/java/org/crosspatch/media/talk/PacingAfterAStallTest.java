package org.crosspatch.media.talk;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.crosspatch.core.time.Loop;
import org.crosspatch.testing.VirtualLoop;
import org.junit.jupiter.api.Test;

class PacingAfterAStallTest implements Loop {
    private final VirtualLoop clock = new VirtualLoop();
    private final List<Long> ticks = new ArrayList<>();
    private final Pacer pacer = new Pacer(this, this::tick);
    private Map<Integer, Integer> lateMillisByTick = Map.of();

    private List<Long> run(Map<Integer, Integer> lateness) {
        lateMillisByTick = lateness;
        pacer.startAfter(Duration.ZERO);
        clock.advance(Duration.ofSeconds(1));
        return ticks;
    }

    @Test
    void lateTimersDoNotAddUp() {
        assertThat(run(Map.of(1, 3, 2, 5))).startsWith(0L, 23L, 45L, 60L, 80L);
    }

    @Test
    void aShortStallIsRecoveredWithoutBackToBackFrames() {
        assertThat(run(Map.of(1, 30))).startsWith(0L, 50L, 60L, 70L, 80L, 100L);
    }

    @Test
    void aLongStallBecomesDelay() {
        assertThat(run(Map.of(1, 500))).startsWith(0L, 520L, 540L, 560L);
    }

    @Test
    void clocksThatStartTogetherAreSpreadOverAFrameTime() {
        TickAllocator tickAllocator = new TickAllocator();
        for (int i = 0; i < 100; i++) {
            new Pacer(clock, tickAllocator, () -> ticks.add(nanoTime() / 1_000_000)).startAfter(Duration.ofMillis(40));
        }
        clock.advance(Duration.ofSeconds(1));

        assertThat(ticks.stream().collect(Collectors.groupingBy(millis -> millis, Collectors.counting())))
                .isEqualTo(Map.of(40L, 25L, 45L, 25L, 50L, 25L, 55L, 25L));
    }

    private void tick() {
        ticks.add(nanoTime() / 1_000_000);
        pacer.next(20);
    }

    @Override
    public long nanoTime() {
        return clock.nanoTime();
    }

    @Override
    public Scheduled schedule(Duration delay, Runnable task) {
        return clock.schedule(delay.plusMillis(lateMillisByTick.getOrDefault(ticks.size(), 0)), task);
    }

    @Override
    public void execute(Runnable task) {
        clock.execute(task);
    }
}
