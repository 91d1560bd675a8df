package org.crosspatch.core.routing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.Outlet;
import org.crosspatch.core.media.SpeechMeter;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps every burst of one group routed to the right listeners. It outlives calls and floor authorities, which is why a
 * merge, a split or a BYE never cuts speech that is still being played.
 */
public final class SpeechRouter {
    /** A burst that has been silent this long is left over from an earlier talker, not the start of the next. */
    private static final Duration STALE = Duration.ofMillis(600);
    /** Beyond the hold time, how long the floor waits for a listener that is slow to play. */
    private static final Duration DRAIN_MARGIN = Duration.ofSeconds(3);

    /** What the router needs to know about its group. */
    public interface Owner {
        Duration holdTime();

        /** T1: the silence that ends a leg's burst, whichever authority has the floor meanwhile. */
        Duration endOfSpeech();

        /** How a turn is shown on the radio side. */
        Talker describe(Turn turn);

        /** Permitted speech ended without anybody having heard it. */
        void onUnheard(Turn turn);

        /** A burst belongs to a turn from now on. */
        void onPermitted(Turn turn, SpeechMeter meter);
    }

    private record Wait(BooleanSupplier isOver, Timer limit, Runnable then) {}

    private final Loop loop;
    private final Owner owner;
    private final Audience audience = new Audience();
    private final Map<Speaker, Turn> turns = new LinkedHashMap<>();
    private final List<Airing> airings = new ArrayList<>();
    private final List<Wait> waits = new ArrayList<>();
    private final Timer lingering;
    private boolean expectingListener;

    public SpeechRouter(Loop loop, Owner owner) {
        this.loop = loop;
        this.owner = owner;
        this.lingering = new Timer(loop);
    }

    public void addListener(Outlet outlet, Ear.Role role) {
        audience.add(new Ear(outlet, role, loop.nanoTime()));
        refresh();
    }

    public void removeListener(Outlet outlet) {
        audience.remove(outlet);
        refresh();
    }

    /** While the first invited member has yet to answer, finished speech is kept for it, up to the hold time. */
    public void expectListener(boolean expecting) {
        expectingListener = expecting;
        refresh();
    }

    /** Takes charge of a new burst, which is played at once if its speaker has a turn, and otherwise held. */
    public void add(Speaker speaker, Burst burst, boolean muted, Burst.Watcher watcher) {
        Airing airing = new Airing(speaker, burst, muted, loop, owner::onPermitted);
        airing.onSpeech(owner.endOfSpeech());
        airing.belongTo(muted ? null : turns.get(speaker));
        if (!muted) {
            // A new RTP source is the next talker on that leg, who must not wait behind the last one's silence.
            airingsOf(speaker).stream().filter(earlier -> !earlier.isMuted()).forEach(Airing::finish);
        }
        airings.add(airing);
        refresh();
        burst.watch(new Burst.Watcher() {
            @Override
            public void onSpeech() {
                airing.onSpeech(owner.endOfSpeech());
                watcher.onSpeech();
            }

            @Override
            public void onTalker(Talker talker) {
                watcher.onTalker(talker);
            }

            @Override
            public void onCut(Outlet outlet) {
                airing.onCut(outlet);
                watcher.onCut(outlet);
            }

            @Override
            public void onEnded() {
                airing.onEnded();
                watcher.onEnded();
                refresh();
            }
        });
    }

    /** Starts or changes a speaker's turn. What it sent just before is played too, unless it is a client that jumped the gun. */
    public void hear(Turn turn) {
        boolean isNew = turns.put(turn.speaker(), turn) == null;
        for (Airing airing : airingsOf(turn.speaker())) {
            if (airing.turn() == null && !mayJoinTurn(airing)) {
                if (isNew) {
                    drop(airing);
                }
            } else if (!airing.isFinishing()) {
                airing.belongTo(turn);
            }
        }
        refresh();
    }

    /** Ends a turn; what has arrived is played to its end, and then {@code whenPlayed} runs, in a task of its own. */
    public void drain(Speaker speaker, Runnable whenPlayed) {
        endTurn(speaker, null);
        whenPlayed(speaker, whenPlayed);
    }

    /** Runs a task once the bursts that a speaker is being heard with have ended and been played. */
    public void whenPlayed(Speaker speaker, Runnable task) {
        List<Airing> playing = airingsOf(speaker).stream()
                .filter(airing -> airing.turn() != null)
                .toList();
        waitUntil(() -> Collections.disjoint(playing, airings), task);
    }

    /** Ends a turn without waiting. A burst with the given SSRC is left open, as it already belongs to the next talker. */
    public void endTurn(Speaker speaker, @Nullable Integer nextSsrc) {
        turns.remove(speaker);
        for (Airing airing : airingsOf(speaker)) {
            boolean belongsToNext = nextSsrc != null && nextSsrc == airing.ssrc();
            if ((airing.turn() != null || airing.isMuted()) && !belongsToNext) {
                airing.finish();
            }
        }
    }

    /** Ends a turn at once. A radio's speech goes back on hold, to be resumed; a leg's is dropped. */
    public void silence(Speaker speaker) {
        turns.remove(speaker);
        for (Airing airing : airingsOf(speaker)) {
            if (speaker.kind() == Speaker.Kind.RADIO) {
                airing.belongTo(null);
                airing.resume();
            } else {
                drop(airing);
            }
        }
        refresh();
    }

    /** A speaker is gone: what it was allowed to say still plays out, and the rest is dropped. */
    public void forget(Speaker speaker) {
        endTurn(speaker, null);
        airingsOf(speaker).stream().filter(airing -> airing.turn() == null).forEach(this::drop);
        refresh();
    }

    /** Those who may be heard now. */
    public List<Turn> turns() {
        return List.copyOf(turns.values());
    }

    public boolean hasTalker() {
        return !turns.isEmpty();
    }

    /** Whether some of a speaker's speech has yet to be played. */
    public boolean holds(Speaker speaker) {
        return !airingsOf(speaker).isEmpty();
    }

    /** Whether a transmitter's far end has cut what a speaker is saying. */
    public boolean isCutBy(Speaker speaker, Outlet outlet) {
        return airingsOf(speaker).stream().anyMatch(airing -> airing.isCutBy(outlet));
    }

    /** Whether far ends have cut what a speaker is saying, and nobody else hears it or is about to. */
    public boolean isCutByAll(Speaker speaker) {
        return !expectingListener && airingsOf(speaker).stream().anyMatch(Airing::isCutByAll);
    }

    /** Runs a task once nothing that has finished is still being played. */
    public void afterTails(Runnable task) {
        List<Airing> tails = airings.stream()
                .filter(airing -> airing.turn() != null && (airing.isFinishing() || airing.hasEnded()))
                .toList();
        waitUntil(() -> Collections.disjoint(tails, airings), task);
    }

    /** Somebody else wants to talk, so speech that has been heard is kept for a late answer no longer. */
    public void hurry() {
        airings.stream()
                .filter(airing -> airing.hasEnded() && airing.wasHeard())
                .forEach(Airing::seal);
        refresh();
    }

    /** The call is over. Its last words still reach those who were hearing them. */
    public void endCall() {
        List.copyOf(turns.keySet()).forEach(speaker -> endTurn(speaker, null));
        airings.stream().filter(airing -> airing.turn() != null).forEach(Airing::seal);
        expectListener(false);
    }

    /** Stops everything now. */
    public void close() {
        turns.clear();
        List.copyOf(airings).forEach(this::drop);
        refresh();
    }

    /** Brings every route up to date, as after a change in how talkers are described. */
    public void refresh() {
        airings.forEach(this::route);
        List<Airing> done = airings.stream().filter(this::isDone).toList();
        for (Airing airing : done) {
            Turn turn = airing.turn();
            if (turn != null && !airing.wasHeard()) {
                owner.onUnheard(turn);
            }
            drop(airing);
        }
        // An overriding burst that went gives the first talker its listeners back.
        airings.forEach(this::route);
        airings.stream()
                .map(this::lingerLeft)
                .filter(left -> !left.isZero())
                .min(Comparator.naturalOrder())
                .ifPresentOrElse(left -> lingering.start(left, this::refresh), lingering::stop);
        waits.stream().filter(wait -> wait.isOver().getAsBoolean()).toList().forEach(this::complete);
    }

    private void route(Airing airing) {
        Turn turn = airing.turn();
        if (turn == null) {
            airing.route(Talker.UNKNOWN, List.of(), this::refresh);
        } else {
            airing.route(
                    owner.describe(turn),
                    audience.listenersOf(airing, turn, overrider(), owner.holdTime()),
                    this::refresh);
        }
    }

    private @Nullable Speaker overrider() {
        return Stream.concat(
                        turns.values().stream(), airings.stream().flatMap(airing -> Stream.ofNullable(airing.turn())))
                .filter(Turn::overriding)
                .map(Turn::speaker)
                .findFirst()
                .orElse(null);
    }

    private boolean isDone(Airing airing) {
        if (airing.turn() == null) {
            return airing.hasEnded() && airing.speaker().kind() != Speaker.Kind.RADIO;
        }
        return airing.isPlayedOut() && lingerLeft(airing).isZero();
    }

    private Duration lingerLeft(Airing airing) {
        if (!expectingListener || airing.isSealed()) {
            return Duration.ZERO;
        }
        return Duration.ofNanos(
                Math.max(0, airing.startNanos() + owner.holdTime().toNanos() - loop.nanoTime()));
    }

    private boolean mayJoinTurn(Airing airing) {
        return switch (airing.speaker().kind()) {
            case RADIO -> true;
            case CLIENT -> false;
            case GROUP, SERVER -> !airing.isMuted() && loop.nanoTime() - airing.lastSpeechNanos() < STALE.toNanos();
        };
    }

    private void waitUntil(BooleanSupplier isOver, Runnable then) {
        Wait wait = new Wait(isOver, new Timer(loop), then);
        waits.add(wait);
        wait.limit().start(owner.holdTime().plus(DRAIN_MARGIN), () -> complete(wait));
        refresh();
    }

    private void complete(Wait wait) {
        wait.limit().stop();
        waits.remove(wait);
        loop.execute(wait.then());
    }

    private List<Airing> airingsOf(Speaker speaker) {
        return airings.stream()
                .filter(airing -> airing.speaker().equals(speaker))
                .toList();
    }

    private void drop(Airing airing) {
        airings.remove(airing);
        airing.drop();
    }
}
