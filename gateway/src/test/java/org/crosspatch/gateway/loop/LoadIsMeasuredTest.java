package org.crosspatch.gateway.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import org.crosspatch.core.capacity.Load;
import org.crosspatch.testing.VirtualLoop;
import org.junit.jupiter.api.Test;

class LoadIsMeasuredTest {
    @Test
    void aLoopThatIsStuckShowsAsDelayAndIsSentOneProbe() throws InterruptedException {
        VirtualLoop control = new VirtualLoop();
        List<Runnable> neverRun = new ArrayList<>();
        List<Load> reports = new ArrayList<>();
        Executor stuck = neverRun::add;
        Executor prompt = Runnable::run;
        new LoadMeter(control, List.of(prompt, stuck), reports::add).start();

        Thread.sleep(30);
        control.advance(Duration.ofSeconds(2));

        assertThat(neverRun).hasSize(1);
        assertThat(reports).hasSize(3);
        assertThat(reports.get(0).media()).isEqualTo(Load.Effort.NONE);
        assertThat(reports.get(2).mediaLoops()).isEqualTo(2);
        assertThat(reports.get(2).media().delay()).isGreaterThanOrEqualTo(Duration.ofMillis(30));
        assertThat(reports.get(2).control().busy()).isPositive();
    }
}
