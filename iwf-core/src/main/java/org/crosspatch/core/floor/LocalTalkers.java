package org.crosspatch.core.floor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.crosspatch.core.routing.TalkPermit;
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

    private record LocalGrant(FloorRequest request, TalkPermit permit, State state, Timer t1) {}

    private final FloorContext context;
    private final Consumer<FloorRequest> onSilent;
    private final List<LocalGrant> grants = new ArrayList<>();
    private @Nullable Integer lastSsrc;

    /** {@code onSilent} is given a talker from which no speech has come for T1, so that no transmitter waits on the server to notice. */
    LocalTalkers(FloorContext context, Consumer<FloorRequest> onSilent) {
        this.context = context;
        this.onSilent = onSilent;
    }

    void onSpeech(FloorParticipant from) {
        grants.stream()
                .filter(grant -> grant.request().participant().equals(from) && grant.state() != State.DRAINING)
                .forEach(this::startT1);
    }

    boolean isEmpty() {
        return grants.isEmpty();
    }

    Optional<FloorRequest> find(FloorRequest requester) {
        return grantOf(requester).map(LocalGrant::request);
    }

    List<FloorRequest> all() {
        return grants.stream().map(LocalGrant::request).toList();
    }

    List<FloorRequest> talking() {
        return requests(grant -> grant.state() != State.DRAINING);
    }

    List<FloorRequest> unconfirmed() {
        return requests(grant -> grant.state() == State.REPORTED);
    }

    boolean includes(FloorParticipant participant) {
        return grants.stream().anyMatch(grant -> grant.request().participant().equals(participant));
    }

    /** The permit that the others hear. */
    Optional<TalkPermit> heard() {
        return grants.stream().map(LocalGrant::permit).max(Comparator.comparing(TalkPermit::overriding));
    }

    /** Whether speech with this SSRC is what we last sent to the server. */
    boolean sentWith(int ssrc) {
        return lastSsrc != null && lastSsrc == ssrc;
    }

    void inherit(FloorRequest request, boolean overriding) {
        put(request, request.permit(overriding, null), State.REPORTED);
    }

    /** The server is there now, so inherited talkers are sent to it too. */
    void sendUpward(int ssrc) {
        for (LocalGrant grant : List.copyOf(grants)) {
            if (grant.state() == State.REPORTED) {
                put(grant.request(), grant.request().permit(grant.permit().overriding(), ssrc), State.REPORTED);
            }
        }
    }

    /** Lets a talker be heard, here and upstream. A grant that is repeated after the release changes nothing. */
    void grant(FloorRequest request, boolean overriding, int upstreamSsrc) {
        if (grantOf(request).filter(grant -> grant.state() == State.DRAINING).isEmpty()) {
            context.participants().stopRevoking(request.participant());
            put(request, request.permit(overriding, upstreamSsrc), State.GRANTED);
        }
    }

    /** Plays a talker's last words, and then runs {@code release} unless it has lost the floor meanwhile. */
    void drain(FloorRequest request, Runnable release) {
        grantOf(request).filter(grant -> grant.state() != State.DRAINING).ifPresent(grant -> {
            LocalGrant draining = new LocalGrant(grant.request(), grant.permit(), State.DRAINING, grant.t1());
            grant.t1().stop();
            grants.set(grants.indexOf(grant), draining);
            context.speech().drain(request.participant(), () -> {
                if (grants.remove(draining)) {
                    context.participants().ignoreTrailingSpeech(request.participant());
                    release.run();
                }
            });
        });
    }

    /** The floor has gone elsewhere: these talkers are heard no more. */
    void stop(Predicate<FloorRequest> losers) {
        for (LocalGrant grant : List.copyOf(grants)) {
            if (losers.test(grant.request())) {
                grants.remove(grant);
                grant.t1().stop();
                context.participants().ignoreTrailingSpeech(grant.request().participant());
                if (grant.state() != State.DRAINING) {
                    context.speech().revoke(grant.request().participant());
                }
            }
        }
    }

    /** Gives up the talkers to another authority. */
    List<FloorRequest> abandon() {
        List<FloorRequest> talking = talking();
        grants.forEach(grant -> grant.t1().stop());
        grants.clear();
        return talking;
    }

    private void put(FloorRequest request, TalkPermit permit, State state) {
        LocalGrant grant = new LocalGrant(
                request,
                permit,
                state,
                grantOf(request).map(LocalGrant::t1).orElseGet(() -> new Timer(context.loop())));
        if (!grant.t1().isRunning()) {
            startT1(grant);
        }
        grantOf(request).ifPresentOrElse(old -> grants.set(grants.indexOf(old), grant), () -> grants.add(grant));
        lastSsrc = permit.upstreamSsrc();
        context.speech().permit(permit);
    }

    /** A radio's driver ends its over, so it needs no T1. */
    private void startT1(LocalGrant grant) {
        if (!grant.request().isRadio()) {
            grant.t1().start(context.timers().endOfSpeech(), () -> onSilent.accept(grant.request()));
        }
    }

    private List<FloorRequest> requests(Predicate<LocalGrant> wanted) {
        return grants.stream().filter(wanted).map(LocalGrant::request).toList();
    }

    private Optional<LocalGrant> grantOf(FloorRequest requester) {
        return grants.stream()
                .filter(grant -> grant.request().isFromSameRequesterAs(requester))
                .findFirst();
    }
}
