package org.crosspatch.core.routing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.Outlet;
import org.crosspatch.core.media.SpeechMeter;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * One burst and the listeners that it is being played to.
 *
 * <pre>
 * state     | permit ends | source ends | put back on hold
 * SPEAKING  | FINISHING   | ENDED       |
 * FINISHING |             | DRAINING    | SPEAKING
 * ENDED     | DRAINING    |             |
 * DRAINING  |             |             | ENDED
 * </pre>
 */
final class RoutedBurst {
    private enum State {
        SPEAKING,
        /** Its permit is over, and its last packets may still arrive. */
        FINISHING,
        /** No more frames will come, but it may yet be given a permit, as a radio's held over is. */
        ENDED,
        /** All that is left is to play it. */
        DRAINING
    }

    /** What a listener gets that is not hearing it yet. */
    private enum LateEntry {
        /** The start that its role calls for. */
        OPEN,
        /** The live frame, as others heard the start before it went back on hold. */
        LIVE,
        /** Nothing, so that the burst cannot leak into the next call. */
        CLOSED
    }

    private final Speaker speaker;
    private final Burst burst;
    private final boolean muted;
    private final CallId call;
    private final SpeechMeter meter;
    private final OverLedger ledger;
    private final Loop loop;
    private final Timer silence;
    private final long startNanos;
    private final Set<Outlet> everListened = new HashSet<>();
    private final Set<Outlet> cutBy = new HashSet<>();
    private List<Burst.Listener> listeners = List.of();
    private Map<Outlet, Burst.Start> starts = Map.of();
    private List<Burst.Listener> unfinished = List.of();
    private @Nullable TalkPermit permit;
    private long lastSpeechNanos;
    private Duration silenceAtFinish = Duration.ZERO;
    private State state = State.SPEAKING;
    private LateEntry lateEntry = LateEntry.OPEN;

    RoutedBurst(Speaker speaker, Burst burst, boolean muted, Loop loop, CallId call) {
        this.speaker = speaker;
        this.burst = burst;
        this.muted = muted;
        this.call = call;
        this.meter = burst.meter();
        this.ledger = new OverLedger(call);
        this.loop = loop;
        this.silence = new Timer(loop);
        this.startNanos = loop.nanoTime();
    }

    Speaker speaker() {
        return speaker;
    }

    CallId call() {
        return call;
    }

    SpeechMeter meter() {
        return meter;
    }

    OverLedger ledger() {
        return ledger;
    }

    /** How long no speech had come when its permit ended. */
    Duration silenceAtFinish() {
        return silenceAtFinish;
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
        return state == State.FINISHING || state == State.DRAINING;
    }

    boolean hasEnded() {
        return state == State.ENDED || state == State.DRAINING;
    }

    boolean wasHeard() {
        return !everListened.isEmpty();
    }

    boolean isClosed() {
        return lateEntry == LateEntry.CLOSED;
    }

    /** Whether all its speech has gone to everybody who listens now. */
    boolean isPlayedOut() {
        return hasEnded() && unfinished.isEmpty();
    }

    void belongTo(@Nullable TalkPermit newPermit) {

        permit = newPermit;
    }

    void onSpeech(Duration endOfSpeech) {
        lastSpeechNanos = loop.nanoTime();
        if (speaker.kind() != Speaker.Kind.RADIO && state == State.SPEAKING) {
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
        return state == State.SPEAKING
                && !cutBy.isEmpty()
                && listeners.stream().map(Burst.Listener::outlet).allMatch(cutBy::contains);
    }

    void onEnded() {
        state = isFinishing() ? State.DRAINING : State.ENDED;
    }

    /** From now on it only plays out. */
    void closeToNewcomers() {
        lateEntry = LateEntry.CLOSED;
    }

    void finish() {
        if (!isFinishing()) {
            silenceAtFinish = Duration.ofNanos(loop.nanoTime() - lastSpeechNanos);
            state = hasEnded() ? State.DRAINING : State.FINISHING;
            burst.finish();
        }
    }

    /** A radio's speech that goes back on hold may be heard again in a later permit or call. */
    void resume() {
        state = hasEnded() ? State.ENDED : State.SPEAKING;
        lateEntry = wasHeard() ? LateEntry.LIVE : LateEntry.OPEN;
    }

    void drop(Consumer<Burst.Outcome> whenDropped) {
        state = State.DRAINING;
        silence.stop();
        burst.drop(whenDropped);
    }

    boolean isRoutedTo(Outlet outlet) {
        return starts.containsKey(outlet);
    }

    boolean admits(Outlet outlet) {
        return !isClosed() || starts.containsKey(outlet);
    }

    /** A listener keeps the start that it was given; one that returns, or hears a resumed over, goes on from the live frame. */
    Burst.Start startOf(Outlet outlet, Burst.Start ifNew) {
        return starts.getOrDefault(
                outlet, lateEntry == LateEntry.LIVE || everListened.contains(outlet) ? Burst.Start.LIVE : ifNew);
    }

    void route(List<Burst.Listener> newListeners, Runnable whenPlayed) {
        if (newListeners.equals(listeners)) {
            return;
        }

        // One that comes back, as after its link was down, is offered the burst anew.
        newListeners.stream()
                .map(Burst.Listener::outlet)
                .filter(outlet -> !starts.containsKey(outlet))
                .forEach(cutBy::remove);
        List<Burst.Listener> route = new ArrayList<>(newListeners);
        listeners = route;
        starts = route.stream().collect(Collectors.toMap(Burst.Listener::outlet, Burst.Listener::start));
        unfinished = route;
        route.forEach(listener -> everListened.add(listener.outlet()));
        burst.route(List.copyOf(route), () -> {
            // The report of a route can cross the command that replaces it.
            if (route.equals(listeners)) {
                unfinished = List.of();
                whenPlayed.run();
            }
        });
    }
}
