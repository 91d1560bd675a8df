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
import org.crosspatch.core.urgency.Urgency;
import org.jspecify.annotations.Nullable;

/**
 * The floor control server of the controlling role (TS 24.380 6.3.4 and 6.3.5). Machine G is Initialising until
 * {@link #open}, then Idle while there is no holder; its other states are the holder's {@link FloorGrant}.
 */
final class Arbiter implements FloorAuthority {
    /** C7. */
    private static final int IDLE_ATTEMPTS = 10;

    private final FloorContext context;
    private final FloorParticipants participants;
    private final RequestQueue queue;
    /** Those who were talking in their own group as it joined; if they lose, they must be revoked and not denied. */
    private final List<FloorRequest> reported = new ArrayList<>();

    private final Timer t4;
    private final Timer t7;
    private boolean initialising = true;
    private @Nullable FloorGrant holder;
    private @Nullable FloorGrant overrider;

    Arbiter(FloorContext context) {
        this.context = context;
        this.participants = context.participants();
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
        for (FloorRequest talker : inherited.talkers()) {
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
        FloorRequest request = FloorRequest.of(group, report);
        if (grantOf(request).isPresent()) {
            return;
        }
        reported.add(request);
        onRequest(request, true);
    }

    @Override
    public void sendFloorState(FloorParticipant participant) {
        if (!initialising) {
            participants.announce(stateOfFloor(), participant::equals);
        }
    }

    @Override
    public void onMessage(FloorParticipant from, FloorMessage message) {
        FloorRequest request = FloorRequest.of(from, message);
        switch (message.type()) {
            case REQUEST -> onRequest(request);
            case RELEASE -> onRelease(request, message);
            case QUEUE_POSITION_REQUEST ->
                participants.tellPosition(queue.find(request).orElse(request), queue.positionOf(request));
            case ACK -> {}
            case GRANTED, TAKEN, DENY, IDLE, REVOKE, QUEUE_POSITION_INFO ->
                context.strayMessages().increment();
        }
    }

    @Override
    public void onSpeech(FloorParticipant from) {
        grants().filter(grant -> grant.request().participant().equals(from))
                .findFirst()
                .ifPresentOrElse(FloorGrant::onSpeech, () -> participants.revokeUnpermitted(from));
        // The last listener may have left since a cut.
        onCut();
    }

    @Override
    public void onCut() {
        for (FloorGrant grant :
                grants().filter(grant -> !grant.request().isRadio()).toList()) {
            if (queue.inOrder().stream().anyMatch(waiting -> context.hasDisplaced(waiting, grant.request()))) {
                grant.revoke(RejectCause.REVOKE_PRE_EMPTED);
            } else if (context.speech().isCutByAll(grant.request().participant())) {
                grant.revoke(RejectCause.REVOKE_ONLY_PARTICIPANT);
            }
        }
    }

    @Override
    public void onLeft(FloorParticipant participant) {
        reported.removeAll(queue.removeAllOf(participant));
        grants().filter(grant -> grant.request().participant().equals(participant))
                .toList()
                .forEach(FloorGrant::release);
    }

    @Override
    public Handover handOver() {
        t4.stop();
        t7.stop();
        List<FloorRequest> talkers =
                grants().filter(FloorGrant::isTalking).map(FloorGrant::request).toList();
        grants().forEach(FloorGrant::abandon);
        return new Handover(talkers, queue.inOrder());
    }

    private void onRequest(FloorRequest request) {
        onRequest(request, false);
    }

    /** Decides a request; {@code implicit} is one that no client timer will repeat, such as an implicit one. */
    void onRequest(FloorRequest request, boolean implicit) {
        Optional<FloorGrant> own = grantOf(request).filter(FloorGrant::isTalking);
        if (own.isPresent()) {
            onRequestAgain(own.get(), request);
        } else if (request.participant().profile().receiveOnly()
                || context.policy().isBroadcastListener(request.participant())) {
            deny(request, RejectCause.DENY_RECEIVE_ONLY, "it may only listen");
        } else if (initialising && implicit) {
            // It is about to be granted or denied, so a place in the queue would only confuse its client.
            queue.offer(request);
        } else if (initialising) {
            enqueue(request);
        } else if (holder != null) {
            onRequestWhileTaken(request, holder);
        } else if (context.policy().hasOnlyOneParticipant()) {
            deny(request, RejectCause.DENY_ONLY_PARTICIPANT, "nobody else is in the call");
        } else {
            transmitterBusy(request)
                    .ifPresentOrElse(why -> awaitTransmitter(request, why), () -> grant(request, implicit));
        }
    }

    void onTransmitterFree() {
        if (awaitsTransmitter()) {
            grantNext();
        }
    }

    boolean awaitsTransmitter() {
        return !initialising && holder == null && queue.oldest().isPresent();
    }

    /** An emergency takes the transmitter. A radio that cannot be told talks anyway, so its other listeners might as well hear it. */
    private Optional<String> transmitterBusy(FloorRequest request) {
        boolean mustWait =
                context.urgencyOf(request) != Urgency.EMERGENCY && !(request.isRadio() && request.queueing());
        return mustWait ? context.policy().transmitterBusy(request.participant()) : Optional.empty();
    }

    private void awaitTransmitter(FloorRequest request, String why) {
        if (request.queueing()) {
            enqueue(request);
        } else {
            deny(request, RejectCause.DENY_ANOTHER_HAS_FLOOR, why);
        }
    }

    /** Grants the best request that can be heard now. False if there is none. */
    private boolean grantNext() {
        for (FloorRequest next : queue.inOrder()) {
            Optional<String> busy = transmitterBusy(next);
            if (busy.isEmpty()) {
                grant(next, true);
                return true;
            } else if (!next.queueing()) {
                deny(next, RejectCause.DENY_ANOTHER_HAS_FLOOR, busy.get());
            }
        }
        return false;
    }

    private void onRequestAgain(FloorGrant grant, FloorRequest request) {
        if (grant.state() == FloorGrant.State.TAKEN && grant.onRequestAgain(request)) {
            participants.announce(stateOfFloor(), this::isListener);
        }
    }

    private void onRequestWhileTaken(FloorRequest request, FloorGrant taken) {
        context.speech().stopAwaitingAnswers();
        boolean preEmpts = grants().allMatch(grant -> queue.classOf(request) > queue.classOf(grant.request())
                || context.hasDisplaced(request, grant.request()));
        if (preEmpts) {
            preEmpt(request, taken);
        } else if (request.queueing() || grants().noneMatch(FloorGrant::isTalking)) {
            // Even a client that cannot queue is not turned away for the moment that the last words take.
            enqueue(request);
        } else {
            deny(request, RejectCause.DENY_ANOTHER_HAS_FLOOR, taken.request().user() + " is talking");
        }
    }

    private void preEmpt(FloorRequest request, FloorGrant taken) {
        boolean unstoppable = !taken.request().participant().profile().interruptible();
        if (unstoppable
                && overrider == null
                && taken.state() == FloorGrant.State.TAKEN
                && context.policy().allowsDualFloor()) {
            override(request);
            return;
        }
        enqueue(request);
        for (FloorGrant grant : grants().toList()) {
            if (grant.state() == FloorGrant.State.DRAINING) {
                grant.end();
            } else {
                grant.revoke(RejectCause.REVOKE_PRE_EMPTED);
            }
        }
    }

    private void override(FloorRequest request) {
        forget(request);
        FloorGrant grant = begin(request, true);
        overrider = grant;
        grant.announce(true);
        context.policy()
                .record(
                        GroupEvent.Kind.FLOOR_GRANTED,
                        request.user() + " talks over a radio that cannot be stopped, and still hears it.");
        participants.announce(
                Announcements.idle(),
                participant -> isListener(participant) && participant.kind() != Speaker.Kind.RADIO);
        participants.announce(Announcements.taken(grant.permit()), this::isListener);
    }

    private void enqueue(FloorRequest request) {
        if (!queue.offer(request)) {
            deny(request, RejectCause.DENY_QUEUE_FULL, "too many are waiting");
        } else if (request.queueing() || request.isRadio()) {
            participants.tellPosition(request, queue.positionOf(request));
        }
    }

    private void onRelease(FloorRequest request, FloorMessage release) {
        if (release.ackWanted()) {
            participants.send(request.participant(), Announcements.ack(release, Announcements.FROM_CONTROLLING));
        }
        forget(request);
        participants.ignoreTrailingSpeech(request.participant());
        Optional<FloorGrant> own = grantOf(request);
        own.ifPresent(FloorGrant::release);
        // The talker is answered at once, lest it repeat its Release while slow listeners finish.
        FloorMessage answer = stateOf(grants().filter(grant -> !own.equals(Optional.of(grant))));
        if (!initialising && !(own.isPresent() && request.isRadio())) {
            participants.announce(answer.with(FloorField.TRACK_INFO, request.track()), request.participant()::equals);
        }
    }

    private void onGrantEnded(FloorGrant over) {
        FloorGrant second = overrider;
        overrider = null;
        if (second == null) {
            holder = null;
            enterIdle();
            return;
        }
        if (over.equals(second)) {
            participants.announce(Announcements.dual(Announcements.idle()), this::isListener);
        } else {
            holder = second;
            second.promote();
        }
        participants.announce(stateOfFloor(), this::isListener);
        // One that was held back by the overriding talker alone may now interrupt the other.
        queue.inOrder().stream().findFirst().ifPresent(this::onRequest);
    }

    private void enterIdle() {
        if (grantNext()) {
            return;
        }
        context.policy().record(GroupEvent.Kind.FLOOR_IDLE, "The floor is free.");
        Runnable announce =
                () -> participants.announce(Announcements.idle(), participant -> !queue.includes(participant));
        announce.run();
        t7.repeat(context.timers().serverRepeat(), IDLE_ATTEMPTS - 1, announce, () -> {});
        startT4();
    }

    private void startT4() {
        t4.start(context.policy().hangTime(), () -> {
            startT4();
            if (!awaitsTransmitter()) {
                context.policy().onInactive();
            }
        });
    }

    private void grant(FloorRequest request, boolean repeat) {
        t4.stop();
        t7.stop();
        forget(request);
        FloorGrant grant = begin(request, false);
        holder = grant;
        grant.announce(repeat);
        context.policy().record(GroupEvent.Kind.FLOOR_GRANTED, request.user() + " has the floor.");
        queue.inOrder().stream()
                .filter(loser -> !loser.queueing())
                .forEach(loser -> deny(loser, RejectCause.DENY_ANOTHER_HAS_FLOOR, request.user() + " is talking"));
        participants.announce(Announcements.taken(grant.permit()), this::isListener);
    }

    private void deny(FloorRequest request, RejectCause cause, String why) {
        context.policy().record(GroupEvent.Kind.FLOOR_DENIED, request.user() + " does not get the floor: " + why + ".");
        if (reported.stream().anyMatch(request::isFromSameRequesterAs)) {
            participants.revoke(request, RejectCause.REVOKE_PRE_EMPTED);
        } else {
            participants.deny(request, cause);
        }
        forget(request);
    }

    private void forget(FloorRequest requester) {
        queue.remove(requester);
        reported.removeIf(requester::isFromSameRequesterAs);
    }

    private FloorGrant begin(FloorRequest request, boolean overriding) {
        FloorGrant grant = new FloorGrant(context, request, overriding, this::onGrantEnded);
        grant.begin();
        return grant;
    }

    private FloorMessage stateOfFloor() {
        return stateOf(grants());
    }

    /** Of two talkers, the overriding one is heard. */
    private static FloorMessage stateOf(Stream<FloorGrant> talkers) {
        return talkers.reduce((first, overriding) -> overriding)
                .map(heard -> Announcements.taken(heard.permit()))
                .orElse(Announcements.idle());
    }

    /** A talker's own leg is left out; a constituent group tells its other members itself. */
    private boolean isListener(FloorParticipant participant) {
        return grants().noneMatch(grant -> grant.request().participant().equals(participant));
    }

    private Optional<FloorGrant> grantOf(FloorRequest requester) {
        return grants().filter(grant -> grant.request().isFromSameRequesterAs(requester))
                .findFirst();
    }

    private Stream<FloorGrant> grants() {
        return Stream.concat(Stream.ofNullable(holder), Stream.ofNullable(overrider));
    }
}
