package org.crosspatch.core.floor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.crosspatch.core.routing.Turn;
import org.crosspatch.core.time.Timer;
import org.jspecify.annotations.Nullable;

/** Those here to whom the controlling server has granted the floor: state "has permission" of machine P (TS 24.380 6.5.5). */
final class LocalTalkers {
    private enum State {
        /** It was talking at the merge, and the server has not yet said whether it may go on. */
        REPORTED,
        GRANTED,
        /** It has released; the server is told once the last word has been sent. */
        DRAINING
    }

    private record Permit(Claim claim, Turn turn, State state, Timer t1) {}

    private final FloorContext context;
    private final Consumer<Claim> onSilent;
    private final List<Permit> permits = new ArrayList<>();
    private @Nullable Integer lastSsrc;

    /** {@code onSilent} is given a talker from which no speech has come for T1, so that no transmitter waits on the server to notice. */
    LocalTalkers(FloorContext context, Consumer<Claim> onSilent) {
        this.context = context;
        this.onSilent = onSilent;
    }

    void onSpeech(FloorParticipant from) {
        permits.stream()
                .filter(permit -> permit.claim().participant().equals(from) && permit.state() != State.DRAINING)
                .forEach(this::startT1);
    }

    boolean isEmpty() {
        return permits.isEmpty();
    }

    Optional<Claim> find(Claim requester) {
        return permitOf(requester).map(Permit::claim);
    }

    List<Claim> all() {
        return permits.stream().map(Permit::claim).toList();
    }

    List<Claim> talking() {
        return claims(permit -> permit.state() != State.DRAINING);
    }

    List<Claim> unconfirmed() {
        return claims(permit -> permit.state() == State.REPORTED);
    }

    boolean includes(FloorParticipant participant) {
        return permits.stream().anyMatch(permit -> permit.claim().participant().equals(participant));
    }

    /** The turn that the others hear. */
    Optional<Turn> heard() {
        return permits.stream().map(Permit::turn).max(Comparator.comparing(Turn::overriding));
    }

    /** Whether speech with this SSRC is what we last sent to the server. */
    boolean sentWith(int ssrc) {
        return lastSsrc != null && lastSsrc == ssrc;
    }

    void inherit(Claim claim, boolean overriding) {
        put(claim, claim.turn(overriding, null), State.REPORTED);
    }

    /** The server is there now, so inherited talkers are sent to it too. */
    void sendUpward(int ssrc) {
        for (Permit permit : List.copyOf(permits)) {
            if (permit.state() == State.REPORTED) {
                put(permit.claim(), permit.claim().turn(permit.turn().overriding(), ssrc), State.REPORTED);
            }
        }
    }

    /** Lets a talker be heard, here and upstream. A grant that is repeated after the release changes nothing. */
    void grant(Claim claim, boolean overriding, int upstreamSsrc) {
        if (permitOf(claim).filter(permit -> permit.state() == State.DRAINING).isEmpty()) {
            context.seats().pardon(claim.participant());
            put(claim, claim.turn(overriding, upstreamSsrc), State.GRANTED);
        }
    }

    /** Plays a talker's last words, and then runs {@code release} unless it has lost the floor meanwhile. */
    void drain(Claim claim, Runnable release) {
        permitOf(claim).filter(permit -> permit.state() != State.DRAINING).ifPresent(permit -> {
            Permit draining = new Permit(permit.claim(), permit.turn(), State.DRAINING, permit.t1());
            permit.t1().stop();
            permits.set(permits.indexOf(permit), draining);
            context.speech().drain(claim.participant(), () -> {
                if (permits.remove(draining)) {
                    context.seats().excuse(claim.participant());
                    release.run();
                }
            });
        });
    }

    /** The floor has gone elsewhere: these talkers are heard no more. */
    void stop(Predicate<Claim> losers) {
        for (Permit permit : List.copyOf(permits)) {
            if (losers.test(permit.claim())) {
                permits.remove(permit);
                permit.t1().stop();
                context.seats().excuse(permit.claim().participant());
                if (permit.state() != State.DRAINING) {
                    context.speech().silence(permit.claim().participant());
                }
            }
        }
    }

    /** Gives up the talkers to another authority. */
    List<Claim> abandon() {
        List<Claim> talking = talking();
        permits.forEach(permit -> permit.t1().stop());
        permits.clear();
        return talking;
    }

    private void put(Claim claim, Turn turn, State state) {
        Permit permit = new Permit(
                claim, turn, state, permitOf(claim).map(Permit::t1).orElseGet(() -> new Timer(context.loop())));
        if (!permit.t1().isRunning()) {
            startT1(permit);
        }
        permitOf(claim).ifPresentOrElse(old -> permits.set(permits.indexOf(old), permit), () -> permits.add(permit));
        lastSsrc = turn.upstreamSsrc();
        context.speech().hear(turn);
    }

    /** A radio's driver ends its over, so it needs no T1. */
    private void startT1(Permit permit) {
        if (!permit.claim().isRadio()) {
            permit.t1().start(context.timers().endOfSpeech(), () -> onSilent.accept(permit.claim()));
        }
    }

    private List<Claim> claims(Predicate<Permit> wanted) {
        return permits.stream().filter(wanted).map(Permit::claim).toList();
    }

    private Optional<Permit> permitOf(Claim requester) {
        return permits.stream()
                .filter(permit -> permit.claim().isFromSameRequesterAs(requester))
                .findFirst();
    }
}
