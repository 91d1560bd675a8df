package org.crosspatch.core.floor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.floor.message.RejectCause;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.signalling.part.FloorReport;
import org.crosspatch.core.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * The floor control server of the controlling role (TS 24.380 6.3.4 and 6.3.5). Machine G is Initialising until
 * {@link #open}, then Idle while there is no holder; its other states are the holder's {@link Tenure}.
 */
final class Arbiter implements FloorAuthority {
    /** C7. */
    private static final int IDLE_ATTEMPTS = 10;

    private final FloorContext context;
    private final Seats seats;
    private final RequestQueue queue;
    /** Those who were talking in their own group as it joined; if they lose, they must be revoked and not denied. */
    private final List<Claim> reported = new ArrayList<>();

    private final Timer t4;
    private final Timer t7;
    private boolean initialising = true;
    private @Nullable Tenure holder;
    private @Nullable Tenure overrider;

    Arbiter(FloorContext context) {
        this.context = context;
        this.seats = context.seats();
        this.queue = new RequestQueue(context);
        this.t4 = new Timer(context.loop());
        this.t7 = new Timer(context.loop());
    }

    /** Starts deciding. Inherited talkers go on without a new grant. */
    void open(Handover inherited) {
        if (!initialising) {
            return;
        }
        initialising = false;
        inherited.waiting().forEach(queue::offer);
        for (Claim talker : inherited.talkers()) {
            if (holder == null) {
                holder = begin(talker, false);
            } else if (overrider == null) {
                overrider = begin(talker, true);
            }
        }
        if (holder == null) {
            enterIdle();
        } else {
            queue.inOrder().forEach(this::onRequest);
        }
    }

    boolean hasGranted(FloorParticipant participant) {
        return !isListener(participant);
    }

    /** A constituent group says that one of its users is talking. */
    void onReport(FloorParticipant group, FloorReport report) {
        Claim claim = Claim.of(group, report);
        if (tenureOf(claim).isPresent()) {
            return;
        }
        reported.add(claim);
        onRequest(claim, true);
    }

    @Override
    public void greet(FloorParticipant participant) {
        if (!initialising) {
            seats.announce(stateOfFloor(), participant::equals);
        }
    }

    @Override
    public void onMessage(FloorParticipant from, FloorMessage message) {
        Claim claim = Claim.of(from, message);
        switch (message.type()) {
            case REQUEST -> onRequest(claim);
            case RELEASE -> onRelease(claim, message);
            case QUEUE_POSITION_REQUEST -> seats.tellPosition(queue.find(claim).orElse(claim), queue.positionOf(claim));
            case ACK -> {}
            case GRANTED, TAKEN, DENY, IDLE, REVOKE, QUEUE_POSITION_INFO ->
                context.strayMessages().increment();
        }
    }

    @Override
    public void onSpeech(FloorParticipant from) {
        tenures()
                .filter(tenure -> tenure.claim().participant().equals(from))
                .findFirst()
                .ifPresentOrElse(Tenure::onSpeech, () -> seats.police(from));
        // The last listener may have left since a cut.
        onCut();
    }

    @Override
    public void onCut() {
        for (Tenure tenure :
                tenures().filter(tenure -> !tenure.claim().isRadio()).toList()) {
            if (queue.inOrder().stream().anyMatch(waiting -> context.hasDisplaced(waiting, tenure.claim()))) {
                tenure.revoke(RejectCause.REVOKE_PRE_EMPTED);
            } else if (context.speech().isCutByAll(tenure.claim().participant())) {
                tenure.revoke(RejectCause.REVOKE_ONLY_PARTICIPANT);
            }
        }
    }

    @Override
    public void onLeft(FloorParticipant participant) {
        reported.removeAll(queue.removeAllOf(participant));
        tenures()
                .filter(tenure -> tenure.claim().participant().equals(participant))
                .toList()
                .forEach(Tenure::release);
    }

    @Override
    public Handover retire() {
        t4.stop();
        t7.stop();
        List<Claim> talkers =
                tenures().filter(Tenure::isTalking).map(Tenure::claim).toList();
        tenures().forEach(Tenure::abandon);
        return new Handover(talkers, queue.inOrder());
    }

    private void onRequest(Claim claim) {
        onRequest(claim, false);
    }

    /** Decides a request; {@code unasked} is one that no client timer will repeat, such as an implicit one. */
    void onRequest(Claim claim, boolean unasked) {
        Optional<Tenure> own = tenureOf(claim).filter(Tenure::isTalking);
        if (own.isPresent()) {
            onRequestAgain(own.get(), claim);
        } else if (claim.participant().profile().receiveOnly()
                || context.policy().isBroadcastListener(claim.participant())) {
            deny(claim, RejectCause.DENY_RECEIVE_ONLY, "it may only listen");
        } else if (initialising && unasked) {
            // It is about to be granted or denied, so a place in the queue would only confuse its client.
            queue.offer(claim);
        } else if (initialising) {
            keep(claim);
        } else if (holder != null) {
            onRequestWhileTaken(claim, holder);
        } else if (context.policy().hasOnlyOneParticipant()) {
            deny(claim, RejectCause.DENY_ONLY_PARTICIPANT, "nobody else is in the call");
        } else {
            grant(claim, unasked);
        }
    }

    private void onRequestAgain(Tenure tenure, Claim claim) {
        if (tenure.state() == Tenure.State.TAKEN && tenure.onRequestAgain(claim)) {
            seats.announce(stateOfFloor(), this::isListener);
        }
    }

    private void onRequestWhileTaken(Claim claim, Tenure taken) {
        context.speech().hurry();
        boolean preEmpts = tenures()
                .allMatch(tenure -> queue.classOf(claim) > queue.classOf(tenure.claim())
                        || context.hasDisplaced(claim, tenure.claim()));
        if (preEmpts) {
            preEmpt(claim, taken);
        } else if (claim.queueing() || tenures().noneMatch(Tenure::isTalking)) {
            // Even a client that cannot queue is not turned away for the moment that the last words take.
            keep(claim);
        } else {
            deny(claim, RejectCause.DENY_ANOTHER_HAS_FLOOR, taken.claim().user() + " is talking");
        }
    }

    private void preEmpt(Claim claim, Tenure taken) {
        boolean unstoppable = !taken.claim().participant().profile().interruptible();
        if (unstoppable
                && overrider == null
                && taken.state() == Tenure.State.TAKEN
                && context.policy().allowsDualFloor()) {
            override(claim);
            return;
        }
        keep(claim);
        for (Tenure tenure : tenures().toList()) {
            if (tenure.state() == Tenure.State.DRAINING) {
                tenure.end();
            } else {
                tenure.revoke(RejectCause.REVOKE_PRE_EMPTED);
            }
        }
    }

    private void override(Claim claim) {
        forget(claim);
        Tenure tenure = begin(claim, true);
        overrider = tenure;
        tenure.grant(true);
        context.policy()
                .record(
                        GroupEvent.Kind.FLOOR_GRANTED,
                        claim.user() + " talks over a radio that cannot be stopped, and still hears it.");
        seats.announce(
                Announcements.idle(),
                participant -> isListener(participant) && participant.kind() != Speaker.Kind.RADIO);
        seats.announce(Announcements.taken(tenure.turn()), this::isListener);
    }

    private void keep(Claim claim) {
        if (!queue.offer(claim)) {
            deny(claim, RejectCause.DENY_QUEUE_FULL, "too many are waiting");
        } else if (claim.queueing() || claim.isRadio()) {
            seats.tellPosition(claim, queue.positionOf(claim));
        }
    }

    private void onRelease(Claim claim, FloorMessage release) {
        if (release.ackWanted()) {
            seats.send(claim.participant(), Announcements.ack(release, Announcements.FROM_CONTROLLING));
        }
        forget(claim);
        seats.excuse(claim.participant());
        Optional<Tenure> own = tenureOf(claim);
        own.ifPresent(Tenure::release);
        // The talker is answered at once, lest it repeat its Release while slow listeners finish.
        FloorMessage answer = stateOf(tenures().filter(tenure -> !own.equals(Optional.of(tenure))));
        if (!initialising && !(own.isPresent() && claim.isRadio())) {
            seats.announce(answer.with(FloorField.TRACK_INFO, claim.track()), claim.participant()::equals);
        }
    }

    private void onTenureOver(Tenure over) {
        Tenure second = overrider;
        overrider = null;
        if (second == null) {
            holder = null;
            enterIdle();
            return;
        }
        if (over.equals(second)) {
            seats.announce(Announcements.dual(Announcements.idle()), this::isListener);
        } else {
            holder = second;
            second.promote();
        }
        seats.announce(stateOfFloor(), this::isListener);
        // One that was held back by the overriding talker alone may now interrupt the other.
        queue.inOrder().stream().findFirst().ifPresent(this::onRequest);
    }

    private void enterIdle() {
        Optional<Claim> next = queue.inOrder().stream().findFirst();
        if (next.isPresent()) {
            grant(next.get(), true);
            return;
        }
        context.policy().record(GroupEvent.Kind.FLOOR_IDLE, "The floor is free.");
        Runnable announce = () -> seats.announce(Announcements.idle(), participant -> true);
        announce.run();
        t7.repeat(context.timers().serverRepeat(), IDLE_ATTEMPTS - 1, announce, () -> {});
        startT4();
    }

    private void startT4() {
        t4.start(context.policy().hangTime(), () -> {
            startT4();
            context.policy().onInactive();
        });
    }

    private void grant(Claim claim, boolean repeat) {
        t4.stop();
        t7.stop();
        forget(claim);
        Tenure tenure = begin(claim, false);
        holder = tenure;
        tenure.grant(repeat);
        context.policy().record(GroupEvent.Kind.FLOOR_GRANTED, claim.user() + " has the floor.");
        queue.inOrder().stream()
                .filter(loser -> !loser.queueing())
                .forEach(loser -> deny(loser, RejectCause.DENY_ANOTHER_HAS_FLOOR, claim.user() + " is talking"));
        seats.announce(Announcements.taken(tenure.turn()), this::isListener);
    }

    private void deny(Claim claim, RejectCause cause, String why) {
        context.policy().record(GroupEvent.Kind.FLOOR_DENIED, claim.user() + " does not get the floor: " + why + ".");
        if (reported.stream().anyMatch(claim::isFromSameRequesterAs)) {
            seats.revoke(claim, RejectCause.REVOKE_PRE_EMPTED);
        } else {
            seats.deny(claim, cause);
        }
        forget(claim);
    }

    private void forget(Claim requester) {
        queue.remove(requester);
        reported.removeIf(requester::isFromSameRequesterAs);
    }

    private Tenure begin(Claim claim, boolean overriding) {
        Tenure tenure = new Tenure(context, claim, overriding, this::onTenureOver);
        tenure.begin();
        return tenure;
    }

    private FloorMessage stateOfFloor() {
        return stateOf(tenures());
    }

    /** Of two talkers, the overriding one is heard. */
    private static FloorMessage stateOf(Stream<Tenure> talkers) {
        return talkers.reduce((first, overriding) -> overriding)
                .map(heard -> Announcements.taken(heard.turn()))
                .orElse(Announcements.idle());
    }

    /** A talker's own leg is left out; a constituent group tells its other members itself. */
    private boolean isListener(FloorParticipant participant) {
        return tenures().noneMatch(tenure -> tenure.claim().participant().equals(participant));
    }

    private Optional<Tenure> tenureOf(Claim requester) {
        return tenures()
                .filter(tenure -> tenure.claim().isFromSameRequesterAs(requester))
                .findFirst();
    }

    private Stream<Tenure> tenures() {
        return Stream.concat(Stream.ofNullable(holder), Stream.ofNullable(overrider));
    }
}
