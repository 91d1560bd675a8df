package org.crosspatch.core.floor;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.floor.message.RejectCause;
import org.crosspatch.core.floor.message.TrackInfo;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.routing.TalkPermit;
import org.crosspatch.core.signalling.part.FloorReport;

/**
 * The floor of the non-controlling and participating roles (TS 24.380 6.5.4): it decides nothing, and carries requests
 * up to the controlling server and its answers back down. Local listeners get a local talker's speech directly, so
 * whatever the server echoes is muted.
 */
final class Relay implements FloorAuthority {
    private static final FloorMessage REQUEST = FloorMessage.of(FloorMessage.Type.REQUEST);

    private final FloorContext context;
    private final FloorParticipants participants;
    private final Uplink uplink;
    private final LocalTalkers local;
    private final RemoteTalker remote;
    /** Requests that the server has not granted or denied; the arbiter's queue again after a split. */
    private final RequestQueue passiveQueue;
    /** Members that were handed a message for which the server wants an Ack. */
    private final Set<FloorParticipant> owingAck = new HashSet<>();

    /** Those whose last word to the server was Floor Release, so that a grant which crosses it is given back. */
    private final Set<FloorParticipant> released = new HashSet<>();

    private final SingleRequester singleRequester;
    private final ReorderFilter reorderFilter;
    private final List<FloorReport> reports;
    /** False where the server must be asked for the talkers' floor: as a participating function, or after our own INVITE. */
    private final boolean reportsTalkers;

    private boolean connected;
    /** Counts changes of the floor, so that a Floor Idle that waited for the last words can tell that it is outdated. */
    private int changes;

    /** Step 1 of the switch (6.5.2.3.2): takes over the talkers, who go on being heard locally. */
    Relay(FloorContext context, Uplink uplink, Handover inherited, boolean reportsTalkers) {
        this.reportsTalkers = reportsTalkers && uplink.isTracked();
        this.context = context;
        this.participants = context.participants();
        this.uplink = uplink;
        this.local = new LocalTalkers(context, this::drain);
        this.remote = new RemoteTalker(context, uplink.server(), this::follow);
        this.passiveQueue = new RequestQueue(context);
        this.reorderFilter = new ReorderFilter(context.loop());
        this.singleRequester = new SingleRequester(participants, local, passiveQueue);
        inherited.talkers().forEach(talker -> local.inherit(talker, !local.isEmpty()));
        inherited.waiting().forEach(passiveQueue::offer);
        List<FloorRequest> talkers = inherited.talkers();
        this.reports = IntStream.range(0, talkers.size())
                .mapToObj(index -> uplink.report(talkers.get(index), index > 0))
                .toList();
    }

    /** Who was talking at the switch. The server waits for this INFO, so it is sent even if they have finished since. */
    List<FloorReport> reports() {
        return reports;
    }

    Uplink uplink() {
        return uplink;
    }

    /** Step 2 of the switch (6.5.2.3.3): speech and the queued requests go up. */
    void connect() {
        if (connected) {
            return;
        }
        connected = true;
        if (reportsTalkers) {
            local.sendUpward(uplink.ssrc());
        } else {
            // Their speech is held for the server until it grants them.
            local.talking().forEach(talker -> uplink.request(talker, REQUEST));
        }
        List<FloorRequest> waiting = passiveQueue.inOrder();
        waiting.forEach(passiveQueue::remove);
        waiting.forEach(request -> onRequest(request, REQUEST));
    }

    /** Whether speech from the server is an echo of ours, or the overridden stream of a dual floor. */
    boolean mutes(int ssrc) {
        if (remote.talksWith(ssrc)) {
            return false;
        }
        return local.sentWith(ssrc)
                || remote.overrides(ssrc)
                || (!local.isEmpty()
                        && local.unconfirmed().isEmpty()
                        && remote.permit().isEmpty());
    }

    @Override
    public void sendFloorState(FloorParticipant participant) {
        Optional<TalkPermit> heard = remote.permit().or(local::heard);
        if (connected || heard.isPresent()) {
            participants.announce(heard.map(Announcements::taken).orElse(Announcements.idle()), participant::equals);
        }
    }

    @Override
    public void onMessage(FloorParticipant from, FloorMessage message) {
        if (from.equals(uplink.server())) {
            uplink.stopWaiting();
            onServerMessage(message);
            return;
        }
        FloorRequest request = FloorRequest.of(from, message);
        switch (message.type()) {
            case REQUEST -> onRequest(request, message);
            case RELEASE -> onRelease(request, message);
            case QUEUE_POSITION_REQUEST -> uplink.send(request, message);
            case ACK -> {
                if (owingAck.remove(from)) {
                    uplink.send(request, message);
                }
            }
            case GRANTED, TAKEN, DENY, IDLE, REVOKE, QUEUE_POSITION_INFO ->
                context.strayMessages().increment();
        }
    }

    @Override
    public void onSpeech(FloorParticipant from) {
        if (from.equals(uplink.server())) {
            uplink.stopWaiting();
            if (local.isEmpty() || remote.permit().isPresent()) {
                remote.onSpeech();
            }
        } else if (local.includes(from)) {
            local.onSpeech(from);
        } else {
            participants.revokeUnpermitted(from);
        }
    }

    /** The server still hears a local talker, so only a radio's request ends its over. A remote one is the server's to stop. */
    @Override
    public void onCut() {
        local.talking().stream()
                .filter(talker ->
                        passiveQueue.inOrder().stream().anyMatch(waiting -> context.hasDisplaced(waiting, talker)))
                .forEach(talker -> participants.revoke(talker, RejectCause.REVOKE_PRE_EMPTED));
    }

    @Override
    public void onLeft(FloorParticipant participant) {
        owingAck.remove(participant);
        released.remove(participant);
        passiveQueue.removeAllOf(participant).forEach(this::releaseUpward);
        local.talking().stream()
                .filter(request -> request.participant().equals(participant))
                .forEach(this::drain);
        if (!local.includes(participant)) {
            uplink.forget(participant);
        }
    }

    @Override
    public Handover handOver() {
        changes++;
        uplink.close();
        reorderFilter.stop();
        remote.stop();
        return new Handover(local.abandon(), passiveQueue.inOrder());
    }

    private void onRequest(FloorRequest request, FloorMessage message) {
        released.remove(request.participant());
        if (request.participant().profile().receiveOnly()) {
            participants.deny(request, RejectCause.DENY_RECEIVE_ONLY);
        } else if (connected && !uplink.isTracked() && !singleRequester.take(request)) {
            participants.deny(request, RejectCause.DENY_ANOTHER_HAS_FLOOR);
        } else if (!passiveQueue.offer(request)) {
            participants.deny(request, RejectCause.DENY_QUEUE_FULL);
        } else if (connected) {
            uplink.request(request, message);
            onCut();
        } else if (request.queueing() || request.isRadio()) {
            participants.tellPosition(request, passiveQueue.positionOf(request));
        }
    }

    private void onRelease(FloorRequest request, FloorMessage release) {
        if (release.ackWanted()) {
            participants.send(request.participant(), Announcements.ack(release, Announcements.FROM_NON_CONTROLLING));
        }
        passiveQueue.remove(request);
        if (request.participant().kind() != Speaker.Kind.GROUP) {
            released.add(request.participant());
        }
        participants.ignoreTrailingSpeech(request.participant());
        local.find(request).ifPresentOrElse(this::drain, () -> releaseUpward(request));
    }

    private void drain(FloorRequest talker) {
        local.drain(talker, () -> {
            releaseUpward(talker);
            if (!participants.has(talker.participant())) {
                uplink.forget(talker.participant());
            }
        });
    }

    private void releaseUpward(FloorRequest request) {
        boolean anotherHasAsked = !uplink.isTracked() && singleRequester.isTaken();
        if (connected && !anotherHasAsked) {
            uplink.release(request);
        } else {
            sendFloorState(request.participant());
        }
    }

    private void onServerMessage(FloorMessage message) {
        switch (message.type()) {
            case GRANTED, DENY, REVOKE, QUEUE_POSITION_INFO ->
                addressee(message).ifPresentOrElse(to -> answer(to, message), () -> onUnaddressed(message));
            case IDLE, TAKEN -> {
                uplink.acknowledge(message);
                if (uplink.isTracked() && message.get(FloorField.TRACK_INFO).isPresent()) {
                    addressee(message).ifPresent(to -> followAlone(to, message));
                } else if (reorderFilter.isNews(message)) {
                    follow(message);
                }
            }
            case ACK -> {}
            case REQUEST, RELEASE, QUEUE_POSITION_REQUEST ->
                context.strayMessages().increment();
        }
    }

    /** Some servers return no Track Info; their answers are for the oldest request, or else for the talker. */
    private Optional<FloorRequest> addressee(FloorMessage message) {
        Optional<TrackInfo> track = message.get(FloorField.TRACK_INFO).filter(any -> uplink.isTracked());
        if (track.isPresent()) {
            return uplink.addressee(track.get())
                    .map(path ->
                            passiveQueue.find(path).or(() -> local.find(path)).orElse(path));
        }
        Optional<FloorRequest> talker = local.all().stream().findFirst();
        boolean forTalker = message.type() == FloorMessage.Type.REVOKE
                || (message.type() == FloorMessage.Type.GRANTED && talker.isPresent() && !isDual(message));
        return forTalker ? talker.map(request -> passiveQueue.find(request).orElse(request)) : passiveQueue.oldest();
    }

    private void onUnaddressed(FloorMessage message) {
        context.strayMessages().increment();
        uplink.acknowledge(message);
        if (message.type() == FloorMessage.Type.GRANTED) {
            uplink.decline(message);
        }
    }

    private void answer(FloorRequest to, FloorMessage message) {
        FloorMessage.Type type = message.type();
        if (type == FloorMessage.Type.GRANTED
                && released.contains(to.participant())
                && local.find(to).isEmpty()) {
            onUnaddressed(message);
            return;
        }
        if (type == FloorMessage.Type.GRANTED) {
            onGranted(to, message);
        } else if (type == FloorMessage.Type.DENY) {
            passiveQueue.remove(to);
            local.stop(to::isFromSameRequesterAs);
            context.policy()
                    .record(
                            GroupEvent.Kind.FLOOR_DENIED,
                            "The server denies " + to.user() + " the floor" + causeOf(message));
        } else if (type == FloorMessage.Type.REVOKE) {
            context.policy()
                    .record(
                            GroupEvent.Kind.FLOOR_REVOKED,
                            "The server takes the floor from " + to.user() + causeOf(message));
        }
        if (to.isRadio()) {
            uplink.acknowledge(message);
        } else if (message.ackWanted()) {
            owingAck.add(to.participant());
        }
        participants.reply(to, message);
    }

    private void onGranted(FloorRequest to, FloorMessage granted) {
        changes++;
        passiveQueue.remove(to);
        boolean isNews =
                local.find(to).filter(talker -> talker.user().equals(to.user())).isEmpty();
        if (!isDual(granted)) {
            remote.stop();
            local.stop(other -> !other.isFromSameRequesterAs(to));
        }
        local.grant(to, isDual(granted), granted.get(FloorField.TALKER_SSRC).orElse(uplink.ssrc()));
        if (isNews) {
            reorderFilter.onGranted();
            context.policy().record(GroupEvent.Kind.FLOOR_GRANTED, "The server grants " + to.user() + " the floor.");
            participants.announce(
                    Announcements.taken(to.permit(isDual(granted), null)), participant -> !local.includes(participant));
        }
    }

    /** A Floor Idle or Floor Taken for one participant. Some servers answer a Release only so, so an Idle counts for all if it can. */
    private void followAlone(FloorRequest to, FloorMessage message) {
        boolean othersTalk = local.all().stream().anyMatch(talker -> !talker.isFromSameRequesterAs(to));
        if (!othersTalk && (remote.permit().isEmpty() || message.type() == FloorMessage.Type.TAKEN)) {
            follow(message.with(FloorField.TRACK_INFO, null));
        } else {
            participants.announce(message.with(FloorField.TRACK_INFO, to.track()), to.participant()::equals);
        }
    }

    private void follow(FloorMessage message) {
        if (message.type() == FloorMessage.Type.TAKEN) {
            onTaken(message);
        } else if (isDual(message)) {
            remote.onOverrideEnded();
            participants.announce(message, participant -> !local.includes(participant));
            remote.permit()
                    .or(local::heard)
                    .ifPresent(permit -> participants.announce(
                            Announcements.taken(permit), participant -> !local.includes(participant)));
        } else {
            onIdle(message);
        }
    }

    private void onTaken(FloorMessage taken) {
        Optional<McpttId> talker = taken.get(FloorField.GRANTED_PARTY);
        boolean isOurs = Stream.concat(local.all().stream(), passiveQueue.inOrder().stream())
                .anyMatch(request -> talker.equals(Optional.of(request.user())));
        if (isOurs) {
            // The server tells the whole group, this leg too; the grant is what counts.
            return;
        }
        changes++;
        if (!isDual(taken)) {
            local.stop(any -> true);
        }
        TalkPermit permit = remote.onTaken(taken);
        participants.announce(taken.with(FloorField.TALKER_SSRC, permit.ssrc()), participant -> true);
    }

    private void onIdle(FloorMessage idle) {
        if (!local.unconfirmed().isEmpty()) {
            // The server announces the floor to the new leg before it has read our report, or ignores reports: ask, and
            // talk on.
            local.unconfirmed().forEach(talker -> onRequest(talker, REQUEST));
            return;
        }
        if (reorderFilter.mayTrailGrant() && !local.talking().isEmpty()) {
            // If the Idle is the later of the two after all, the server decides again.
            local.talking().forEach(talker -> onRequest(talker, REQUEST));
            return;
        }
        if (remote.permit().isPresent() || !local.isEmpty()) {
            context.policy().record(GroupEvent.Kind.FLOOR_IDLE, "The floor is free.");
        }
        // A radio asks again by itself; its entry stays so that an answer without Track Info still finds it.
        passiveQueue.inOrder().stream().filter(request -> !request.isRadio()).forEach(passiveQueue::remove);
        int change = ++changes;
        remote.stop();
        local.stop(any -> true);
        context.speech().afterPlayout(() -> {
            if (change == changes) {
                participants.announce(idle, participant -> true);
            }
        });
    }

    private static boolean isDual(FloorMessage message) {
        return message.indicator().has(FloorIndicator.DUAL_FLOOR);
    }

    private static String causeOf(FloorMessage message) {
        return message.get(FloorField.REJECT_CAUSE)
                .map(cause -> ": " + cause.explain(message.type()) + ".")
                .orElse(".");
    }
}
