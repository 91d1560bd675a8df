package org.crosspatch.gateway.loop;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.crosspatch.core.capacity.Load;
import org.crosspatch.core.time.Loop;

/** Reports once a second how hard the loops work. It runs on the control loop, and ends with it. */
public final class LoadMeter {
    /** No multiple of a speech frame, so that the probes do not always meet the same moment of one. */
    private static final Duration POLL = Duration.ofMillis(97);

    private static final int POLLS_PER_REPORT = 10;

    private final Loop loop;
    private final LoopProbe control;
    private final List<LoopProbe> media;
    private final Consumer<Load> listener;
    private int polls;
    private volatile Load latest;

    public LoadMeter(Loop controlLoop, List<? extends Executor> mediaLoops, Consumer<Load> listener) {
        this.loop = controlLoop;
        this.control = new LoopProbe(controlLoop);
        this.media = mediaLoops.stream().map(LoopProbe::new).toList();
        this.listener = listener;
        this.latest = new Load(Duration.ZERO, media.size(), Load.Effort.NONE, Load.Effort.NONE);
    }

    /** Call it on the control loop. The first report, of no load, is made at once. */
    public void start() {
        listener.accept(latest);
        poll();
    }

    /** Any thread may ask. */
    public Load latest() {
        return latest;
    }

    private void poll() {
        loop.schedule(POLL, this::poll);
        control.poll();
        media.forEach(LoopProbe::poll);
        if (++polls == POLLS_PER_REPORT) {
            polls = 0;
            latest = new Load(POLL.multipliedBy(POLLS_PER_REPORT), media.size(), mediaEffort(), control.effort());
            listener.accept(latest);
        }
    }

    private Load.Effort mediaEffort() {
        List<Load.Effort> efforts = media.stream().map(LoopProbe::effort).toList();
        return new Load.Effort(
                efforts.stream().mapToDouble(Load.Effort::busy).average().orElseThrow(),
                efforts.stream().mapToDouble(Load.Effort::starved).average().orElseThrow(),
                efforts.stream()
                        .map(Load.Effort::delay)
                        .max(Comparator.naturalOrder())
                        .orElseThrow());
    }
}
