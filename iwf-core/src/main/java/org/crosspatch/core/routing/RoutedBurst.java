package org.crosspatch.core.routing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.Outlet;
import org.crosspatch.core.media.SpeechMeter;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.jspecify.annotations.Nullable;

/** One burst and the listeners that it is being played to. */
final class RoutedBurst {
    private final Speaker speaker;
    private final Burst burst;
    private final boolean muted;
    private final BiConsumer<TalkPermit, SpeechMeter> onPermitted;
    private final Loop loop;
    private final Timer silence;
    private final long startNanos;
    private final Set<Outlet> everListened = new HashSet<>();
    private final Set<Outlet> cutBy = new HashSet<>();
    private List<Burst.Listener> listeners = List.of();
    private Map<Outlet, Burst.Start> starts = Map.of();
    private Talker talker = Talker.UNKNOWN;
    private @Nullable TalkPermit permit;
    private long lastSpeechNanos;
    private boolean finishing;
    private boolean ended;
    private boolean played;
    private boolean sealed;
    private boolean resumed;

    RoutedBurst(
            Speaker speaker, Burst burst, boolean muted, Loop loop, BiConsumer<TalkPermit, SpeechMeter> onPermitted) {
        this.speaker = speaker;
        this.burst = burst;
        this.muted = muted;
        this.onPermitted = onPermitted;
        this.loop = loop;
        this.silence = new Timer(loop);
        this.startNanos = loop.nanoTime();
    }

    Speaker speaker() {
        return speaker;
    }

    int ssrc() {
        return burst.ssrc();
    }

    /** An echo of our own speech, or the other stream of a dual floor: never played. */
    boolean isMuted() {
        return muted;
    }

    long startNanos() {
        return startNanos;
    }

    long lastSpeechNanos() {
        return lastSpeechNanos;
    }

    @Nullable
    TalkPermit permit() {
        return permit;
    }

    boolean isFinishing() {
        return finishing;
    }

    boolean hasEnded() {
        return ended;
    }

    boolean wasHeard() {
        return !everListened.isEmpty();
    }

    boolean isSealed() {
        return sealed;
    }

    /** Whether all its speech has gone to everybody who listens now. */
    boolean isPlayedOut() {
        return played || (ended && listeners.isEmpty());
    }

    void belongTo(@Nullable TalkPermit newPermit) {
        if (newPermit != null && !newPermit.equals(permit)) {
            burst.meter().ifPresent(meter -> onPermitted.accept(newPermit, meter));
        }
        permit = newPermit;
    }

    void onSpeech(Duration endOfSpeech) {
        lastSpeechNanos = loop.nanoTime();
        if (speaker.kind() != Speaker.Kind.RADIO && !finishing && !ended) {
            silence.start(endOfSpeech, this::finish);
        }
    }

    void onCut(Outlet outlet) {
        cutBy.add(outlet);
    }

    boolean isCutBy(Outlet outlet) {
        return cutBy.contains(outlet);
    }

    /** Whether it is still being spoken, and everybody who could hear it has cut it. */
    boolean isCutByAll() {
        return !finishing
                && !ended
                && !cutBy.isEmpty()
                && listeners.stream().map(Burst.Listener::outlet).allMatch(cutBy::contains);
    }

    void onEnded() {
        ended = true;
    }

    /** From now on it only plays out: nobody new hears it, so that it cannot leak into the next call. */
    void seal() {
        sealed = true;
    }

    void finish() {
        if (!finishing) {
            finishing = true;
            burst.finish();
        }
    }

    /** A radio's speech that goes back on hold may be heard again in a later permit or call. */
    void resume() {
        finishing = false;
        sealed = false;
        resumed = wasHeard();
    }

    void drop() {
        ended = true;
        silence.stop();
        burst.drop();
    }

    boolean admits(Outlet outlet) {
        return !sealed || starts.containsKey(outlet);
    }

    /** A listener keeps the start that it was given; one that returns, or hears a resumed over, goes on from the live frame. */
    Burst.Start startOf(Outlet outlet, Burst.Start ifNew) {
        return starts.getOrDefault(outlet, resumed || everListened.contains(outlet) ? Burst.Start.LIVE : ifNew);
    }

    void route(Talker newTalker, List<Burst.Listener> newListeners, Runnable whenPlayed) {
        if (newListeners.equals(listeners) && (listeners.isEmpty() || newTalker.equals(talker))) {
            return;
        }
        talker = newTalker;
        // One that comes back, as after its link was down, is offered the burst anew.
        newListeners.stream()
                .map(Burst.Listener::outlet)
                .filter(outlet -> !starts.containsKey(outlet))
                .forEach(cutBy::remove);
        List<Burst.Listener> route = new ArrayList<>(newListeners);
        listeners = route;
        starts = route.stream().collect(Collectors.toMap(Burst.Listener::outlet, Burst.Listener::start));
        played = false;
        route.forEach(listener -> everListened.add(listener.outlet()));
        burst.route(talker, List.copyOf(route), () -> {
            // The report of a route can cross the command that replaces it.
            if (route.equals(listeners)) {
                played = true;
                whenPlayed.run();
            }
        });
    }
}
