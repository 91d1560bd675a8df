package org.crosspatch.core.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.Outlet;
import org.crosspatch.core.media.SilentMeter;
import org.crosspatch.core.media.SpeechMeter;
import org.crosspatch.core.routing.Listener;
import org.crosspatch.core.time.Loop;

/** A burst of numbered frames that is held, routed and paced as {@link Burst} promises. */
public final class FakeBurst implements Burst {
    private static final int HELD_FRAMES = 250;
    private static final int SILENT_TICKS_TO_END = 300;

    private final Loop loop;
    private final int ssrc;
    private final SpeechMeter meter = new SilentMeter();
    private final Map<FakeOutlet, Integer> heard = new HashMap<>();
    private final Map<FakeOutlet, Integer> cursors = new LinkedHashMap<>();
    private final Map<FakeOutlet, Integer> ssrcs = new HashMap<>();
    private Watcher watcher = new Watcher() {};
    private final Map<FakeOutlet, Talker> talkers = new HashMap<>();
    private Runnable whenPlayed;
    private int frames;
    private int unsent;
    private int silentTicks;
    private int ticksToFinish = -1;
    private boolean ended;
    private boolean dropped;

    FakeBurst(Loop loop, int ssrc) {
        this.loop = loop;
        this.ssrc = ssrc;
    }

    public int frames() {
        return frames;
    }

    public boolean isDropped() {
        return dropped;
    }

    public void identify(Talker changed) {
        watcher.onTalker(changed);
    }

    /** The far end of a transmitter cuts it. */
    public void cut(FakeOutlet transmitter) {
        transmitter.stop(this);
        watcher.onCut(transmitter);
    }

    /** Whether a leg's next packet would still belong to it. */
    boolean isOpen() {
        return !ended && !dropped;
    }

    boolean isFinishing() {
        return ticksToFinish >= 0;
    }

    void addFrame() {
        silentTicks = 0;
        if (frames++ % 12 == 0 && !dropped) {
            watcher.onSpeech();
        }
    }

    void end() {
        if (isOpen()) {
            ended = true;
            loop.execute(() -> watcher.onEnded());
        }
    }

    void tick() {
        if (++silentTicks > SILENT_TICKS_TO_END || (ticksToFinish >= 0 && ticksToFinish-- == 0)) {
            end();
        }
        for (FakeOutlet listener : List.copyOf(cursors.keySet())) {
            if (listener.closed || (ended && cursors.get(listener) >= frames)) {
                listener.stop(this);
            } else if (listener.queue.indexOf(this) == 0) {
                play(listener);
            }
        }
        if (ended
                && whenPlayed != null
                && cursors.keySet().stream().noneMatch(listener -> listener.queue.contains(this))) {
            loop.execute(whenPlayed);
            whenPlayed = null;
        }
    }

    private void play(FakeOutlet listener) {
        if (listener.keyedFor != this) {
            listener.keyedFor = this;
            listener.keyUps++;
            listener.idleFrames = 0;
        }
        Talker talker = talkers.get(listener);
        if (listener.talkers.isEmpty() || !listener.lastTalker().equals(talker)) {
            listener.talkers.add(talker);
        }
        int next = Math.max(cursors.get(listener), frames - HELD_FRAMES);
        listener.idleFrames = next < frames ? 0 : listener.idleFrames + 1;
        if (next < frames) {
            listener.heard.add(new FakeOutlet.Heard(this, next));
            listener.lastSsrc = ssrcs.get(listener);
            cursors.put(listener, next + 1);
            heard.merge(listener, 1, Integer::sum);
            unsent = Math.max(unsent, next + 1);
        }
    }

    @Override
    public SpeechMeter meter() {
        return meter;
    }

    @Override
    public int ssrc() {
        return ssrc;
    }

    @Override
    public void watch(Watcher newWatcher) {
        watcher = newWatcher;
    }

    @Override
    public void route(List<Listener> listeners, Runnable onPlayed) {
        assertThat(dropped).as("routed after it was dropped").isFalse();

        whenPlayed = listeners.isEmpty() ? null : onPlayed;
        for (FakeOutlet listener : List.copyOf(cursors.keySet())) {
            if (listeners.stream().noneMatch(wanted -> wanted.outlet() == listener)) {
                cursors.remove(listener);
                listener.stop(this);
            }
        }
        for (Listener wanted : listeners) {
            FakeOutlet listener = (FakeOutlet) wanted.outlet();
            ssrcs.put(listener, wanted.ssrc());
            talkers.put(listener, wanted.talker());
            if (cursors.putIfAbsent(listener, wanted.start() == Start.LIVE ? unsent : 0) == null) {
                listener.queue.add(this);
            }
        }
    }

    @Override
    public void finish() {
        if (ssrc != 0 && ticksToFinish < 0) {
            ticksToFinish = 5;
        }
    }

    @Override
    public void drop(Consumer<Outcome> whenDropped) {
        Map<Outlet, Sent> sent = new HashMap<>();
        heard.forEach((outlet, count) -> sent.put(outlet, new Sent(FakeMedia.FRAME.multipliedBy(count), null)));
        Outcome outcome = new Outcome(FakeMedia.FRAME.multipliedBy(frames), null, sent);
        loop.execute(() -> whenDropped.accept(outcome));

        dropped = true;
        whenPlayed = null;
        cursors.keySet().forEach(listener -> listener.stop(this));
        cursors.clear();
    }
}
