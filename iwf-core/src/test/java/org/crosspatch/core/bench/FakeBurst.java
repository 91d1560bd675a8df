package org.crosspatch.core.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.time.Loop;

/** A burst of numbered frames that is held, routed and paced as {@link Burst} promises. */
public final class FakeBurst implements Burst {
    private static final int HELD_FRAMES = 250;
    private static final int SILENT_TICKS_TO_END = 300;

    private final Loop loop;
    private final int ssrc;
    private final Map<FakeListeners, Integer> cursors = new LinkedHashMap<>();
    private final Map<FakeListeners, Integer> ssrcs = new HashMap<>();
    private Watcher watcher = new Watcher() {};
    private Talker talker;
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
    public void cut(FakeListeners transmitter) {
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
        for (FakeListeners ears : List.copyOf(cursors.keySet())) {
            if (ears.closed || (ended && cursors.get(ears) >= frames)) {
                ears.stop(this);
            } else if (ears.queue.indexOf(this) == 0) {
                play(ears);
            }
        }
        if (ended && whenPlayed != null && cursors.keySet().stream().noneMatch(ears -> ears.queue.contains(this))) {
            loop.execute(whenPlayed);
            whenPlayed = null;
        }
    }

    private void play(FakeListeners ears) {
        if (ears.keyedFor != this) {
            ears.keyedFor = this;
            ears.keyUps++;
            ears.idleFrames = 0;
        }
        if (ears.talkers.isEmpty() || !ears.lastTalker().equals(talker)) {
            ears.talkers.add(talker);
        }
        int next = Math.max(cursors.get(ears), frames - HELD_FRAMES);
        ears.idleFrames = next < frames ? 0 : ears.idleFrames + 1;
        if (next < frames) {
            ears.heard.add(new FakeListeners.Heard(this, next));
            ears.lastSsrc = ssrcs.get(ears);
            cursors.put(ears, next + 1);
            unsent = Math.max(unsent, next + 1);
        }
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
    public void route(Talker newTalker, List<Listener> listeners, Runnable onPlayed) {
        assertThat(dropped).as("routed after it was dropped").isFalse();
        talker = newTalker;
        whenPlayed = listeners.isEmpty() ? null : onPlayed;
        for (FakeListeners ears : List.copyOf(cursors.keySet())) {
            if (listeners.stream().noneMatch(listener -> listener.outlet() == ears)) {
                cursors.remove(ears);
                ears.stop(this);
            }
        }
        for (Listener listener : listeners) {
            FakeListeners ears = (FakeListeners) listener.outlet();
            ssrcs.put(ears, listener.ssrc());
            if (cursors.putIfAbsent(ears, listener.start() == Start.LIVE ? unsent : 0) == null) {
                ears.queue.add(this);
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
    public void drop() {
        dropped = true;
        whenPlayed = null;
        cursors.keySet().forEach(ears -> ears.stop(this));
        cursors.clear();
    }
}
