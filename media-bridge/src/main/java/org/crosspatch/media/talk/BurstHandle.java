package org.crosspatch.media.talk;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.Outlet;
import org.crosspatch.core.media.SpeechMeter;
import org.crosspatch.core.routing.Listener;
import org.jspecify.annotations.Nullable;

/**
 * A burst's end on the control loop, which alone touches these fields. Commands cross to the burst's loop and reports
 * cross back; a report that a later command has overtaken is dropped here.
 */
final class BurstHandle implements Burst {
    private static final Watcher NO_WATCHER = new Watcher() {};

    private final MediaBurst burst;
    private final TalkContext context;
    private final OptionalInt ssrc;
    private final Runnable speechReport = this::onSpeech;
    private Watcher watcher = NO_WATCHER;
    private long routes;
    private boolean dropped;
    private boolean spoke;
    private boolean ended;
    private @Nullable Talker changedTalker;

    /** @param ssrc empty for a radio's burst */
    BurstHandle(MediaBurst burst, TalkContext context, OptionalInt ssrc) {
        this.burst = burst;
        this.context = context;
        this.ssrc = ssrc;
    }

    @Override
    public int ssrc() {
        return ssrc.orElse(0);
    }

    @Override
    public SpeechMeter meter() {
        return burst.path().hold().meter();
    }

    @Override
    public void watch(Watcher newWatcher) {
        if (dropped) {
            return;
        }
        watcher = newWatcher;
        if (spoke) {
            watcher.onSpeech();
        }
        if (changedTalker != null) {
            watcher.onTalker(changedTalker);
        }
        if (ended) {
            watcher.onEnded();
        }
    }

    @Override
    public void route(List<Listener> listeners, Runnable whenPlayed) {
        if (dropped) {
            return;
        }
        long route = ++routes;
        List<Listener> copy = List.copyOf(listeners);
        Runnable ifStillCurrent = () -> {
            if (route == routes && !dropped) {
                whenPlayed.run();
            }
        };
        context.loop().execute(() -> burst.route(copy, () -> context.control().execute(ifStillCurrent)));
    }

    @Override
    public void finish() {
        if (ssrc.isPresent()) {
            context.loop().execute(burst::finish);
        }
    }

    @Override
    public void drop(Consumer<Outcome> whenDropped) {
        if (!dropped) {
            dropped = true;
            watcher = NO_WATCHER;
            context.loop().execute(() -> burst.drop(whenDropped));
        }
    }

    void reportSpeech() {
        context.control().execute(speechReport);
    }

    void reportTalker(Talker talker) {
        context.control().execute(() -> {
            changedTalker = talker;
            watcher.onTalker(talker);
        });
    }

    void reportCut(Outlet outlet) {
        context.control().execute(() -> watcher.onCut(outlet));
    }

    void reportEnded() {
        context.control().execute(() -> {
            ended = true;
            watcher.onEnded();
        });
    }

    private void onSpeech() {
        spoke = true;
        watcher.onSpeech();
    }
}
