package org.crosspatch.core.floor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.crosspatch.core.routing.Turn;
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

    private record Permit(Claim claim, Turn turn, State state) {}

    private final FloorContext context;
    private final List<Permit> permits = new ArrayList<>();
    private @Nullable Integer lastSsrc;

    LocalTalkers(FloorContext context) {
        this.context = context;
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
            Permit draining = new Permit(permit.claim(), permit.turn(), State.DRAINING);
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
        permits.clear();
        return talking;
    }

    private void put(Claim claim, Turn turn, State state) {
        Permit permit = new Permit(claim, turn, state);
        permitOf(claim).ifPresentOrElse(old -> permits.set(permits.indexOf(old), permit), () -> permits.add(permit));
        lastSsrc = turn.upstreamSsrc();
        context.speech().hear(turn);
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
