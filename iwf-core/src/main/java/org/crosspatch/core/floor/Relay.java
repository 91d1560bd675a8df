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
import org.crosspatch.core.routing.Turn;
import org.crosspatch.core.signalling.part.FloorReport;

/**
 * The floor of the non-controlling and participating roles (TS 24.380 6.5.4): it decides nothing, and carries requests
 * up to the controlling server and its answers back down. Local listeners get a local talker's speech directly, so
 * whatever the server echoes is muted.
 */
final class Relay implements FloorAuthority {
    private static final FloorMessage REQUEST = FloorMessage.of(FloorMessage.Type.REQUEST);

    private final FloorContext context;
    private final Seats seats;
    private final Uplink uplink;
    private final LocalTalkers local;
    private final RemoteTalker remote;
    /** Requests that the server has not granted or denied; the arbiter's queue again after a split. */
    private final RequestQueue passiveQueue;
    /** Members that were handed a message for which the server wants an Ack. */
    private final Set<FloorParticipant> owingAck = new HashSet<>();

    /** Those whose last word to the server was Floor Release, so that a grant which crosses it is given back. */
    private final Set<FloorParticipant> released = new HashSet<>();

    private final OnlySeat onlySeat;
    private final Overtaking overtaking;
    private final List<FloorReport> reports;
    private boolean connected;
    /** Counts changes of the floor, so that a Floor Idle that waited for the last words can tell that it is outdated. */
    private int changes;

    /** Step 1 of the switch (6.5.2.3.2): takes over the talkers, who go on being heard locally. */
    Relay(FloorContext context, Uplink uplink, Handover inherited) {
        this.context = context;
        this.seats = context.seats();
        this.uplink = uplink;
        this.local = new LocalTalkers(context, this::drain);
        this.remote = new RemoteTalker(context, uplink.server(), this::follow);
        this.passiveQueue = new RequestQueue(context);
        this.overtaking = new Overtaking(context.loop());
        this.onlySeat = new OnlySeat(seats, local, passiveQueue);
        inherited.talkers().forEach(talker -> local.inherit(talker, !local.isEmpty()));
        inherited.waiting().forEach(passiveQueue::offer);
        List<Claim> talkers = inherited.talkers();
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
        local.sendUpward(uplink.ssrc());
        if (!uplink.isTracked()) {
            // A participating function has no way to report a talker but to ask.
            local.talking().forEach(talker -> uplink.request(talker, REQUEST));
        }
        List<Claim> waiting = passiveQueue.inOrder();
        waiting.forEach(passiveQueue::remove);
        waiting.forEach(claim -> onRequest(claim, REQUEST));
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
                        && remote.turn().isEmpty());
    }

    @Override
    public void greet(FloorParticipant participant) {
        Optional<Turn> heard = remote.turn().or(local::heard);
        if (connected || heard.isPresent()) {
            seats.announce(heard.map(Announcements::taken).orElse(Announcements.idle()), participant::equals);
        }
    }

    @Override
    public void onMessage(FloorParticipant from, FloorMessage message) {
        if (from.equals(uplink.server())) {
            uplink.stopWaiting();
            onServerMessage(message);
            return;
        }
        Claim claim = Claim.of(from, message);
        switch (message.type()) {
            case REQUEST -> onRequest(claim, message);
            case RELEASE -> onRelease(claim, message);
            case QUEUE_POSITION_REQUEST -> uplink.send(claim, message);
            case ACK -> {
                if (owingAck.remove(from)) {
                    uplink.send(claim, message);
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
            if (local.isEmpty() || remote.turn().isPresent()) {
                remote.onSpeech();
            }
        } else if (local.includes(from)) {
            local.onSpeech(from);
        } else {
            seats.police(from);
        }
    }

    /** The server still hears a local talker, so only a radio's request ends its over. A remote one is the server's to stop. */
    @Override
    public void onCut() {
        local.talking().stream()
                .filter(talker ->
                        passiveQueue.inOrder().stream().anyMatch(waiting -> context.hasDisplaced(waiting, talker)))
                .forEach(talker -> seats.revoke(talker, RejectCause.REVOKE_PRE_EMPTED));
    }

    @Override
    public void onLeft(FloorParticipant participant) {
        owingAck.remove(participant);
        released.remove(participant);
        passiveQueue.removeAllOf(participant).forEach(this::releaseUpward);
        local.talking().stream()
                .filter(claim -> claim.participant().equals(participant))
                .forEach(this::drain);
        if (!local.includes(participant)) {
            uplink.forget(participant);
        }
    }

    @Override
    public Handover retire() {
        changes++;
        uplink.close();
        overtaking.stop();
        remote.stop();
        return new Handover(local.abandon(), passiveQueue.inOrder());
    }

    private void onRequest(Claim claim, FloorMessage request) {
        released.remove(claim.participant());
        if (claim.participant().profile().receiveOnly()) {
            seats.deny(claim, RejectCause.DENY_RECEIVE_ONLY);
        } else if (connected && !uplink.isTracked() && !onlySeat.take(claim)) {
            seats.deny(claim, RejectCause.DENY_ANOTHER_HAS_FLOOR);
        } else if (!passiveQueue.offer(claim)) {
            seats.deny(claim, RejectCause.DENY_QUEUE_FULL);
        } else if (connected) {
            uplink.request(claim, request);
            onCut();
        } else if (claim.queueing() || claim.isRadio()) {
            seats.tellPosition(claim, passiveQueue.positionOf(claim));
        }
    }

    private void onRelease(Claim claim, FloorMessage release) {
        if (release.ackWanted()) {
            seats.send(claim.participant(), Announcements.ack(release, Announcements.FROM_NON_CONTROLLING));
        }
        passiveQueue.remove(claim);
        if (claim.participant().kind() != Speaker.Kind.GROUP) {
            released.add(claim.participant());
        }
        seats.excuse(claim.participant());
        local.find(claim).ifPresentOrElse(this::drain, () -> releaseUpward(claim));
    }

    private void drain(Claim talker) {
        local.drain(talker, () -> {
            releaseUpward(talker);
            if (!seats.has(talker.participant())) {
                uplink.forget(talker.participant());
            }
        });
    }

    private void releaseUpward(Claim claim) {
        boolean seatPassedOn = !uplink.isTracked() && onlySeat.isTaken();
        if (connected && !seatPassedOn) {
            uplink.release(claim);
        } else {
            greet(claim.participant());
        }
    }

    private void onServerMessage(FloorMessage message) {
        switch (message.type()) {
            case GRANTED, DENY, REVOKE, QUEUE_POSITION_INFO ->
                addressee(message).ifPresentOrElse(to -> answer(to, message), () -> onUnclaimed(message));
            case IDLE, TAKEN -> {
                uplink.acknowledge(message);
                if (uplink.isTracked() && message.get(FloorField.TRACK_INFO).isPresent()) {
                    addressee(message).ifPresent(to -> followAlone(to, message));
                } else if (overtaking.isNews(message)) {
                    follow(message);
                }
            }
            case ACK -> {}
            case REQUEST, RELEASE, QUEUE_POSITION_REQUEST ->
                context.strayMessages().increment();
        }
    }

    /** Some servers return no Track Info; their answers are for the oldest request, or else for the talker. */
    private Optional<Claim> addressee(FloorMessage message) {
        Optional<TrackInfo> track = message.get(FloorField.TRACK_INFO).filter(any -> uplink.isTracked());
        if (track.isPresent()) {
            return uplink.addressee(track.get())
                    .map(path ->
                            passiveQueue.find(path).or(() -> local.find(path)).orElse(path));
        }
        Optional<Claim> talker = local.all().stream().findFirst();
        boolean forTalker = message.type() == FloorMessage.Type.REVOKE
                || (message.type() == FloorMessage.Type.GRANTED && talker.isPresent() && !isDual(message));
        return forTalker ? talker.map(claim -> passiveQueue.find(claim).orElse(claim)) : passiveQueue.oldest();
    }

    private void onUnclaimed(FloorMessage message) {
        context.strayMessages().increment();
        uplink.acknowledge(message);
        if (message.type() == FloorMessage.Type.GRANTED) {
            uplink.decline(message);
        }
    }

    private void answer(Claim to, FloorMessage message) {
        FloorMessage.Type type = message.type();
        if (type == FloorMessage.Type.GRANTED
                && released.contains(to.participant())
                && local.find(to).isEmpty()) {
            onUnclaimed(message);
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
        seats.reply(to, message);
    }

    private void onGranted(Claim to, FloorMessage granted) {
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
            overtaking.onGranted();
            context.policy().record(GroupEvent.Kind.FLOOR_GRANTED, "The server grants " + to.user() + " the floor.");
            seats.announce(
                    Announcements.taken(to.turn(isDual(granted), null)), participant -> !local.includes(participant));
        }
    }

    /** A Floor Idle or Floor Taken for one participant. Some servers answer a Release only so, so an Idle counts for all if it can. */
    private void followAlone(Claim to, FloorMessage message) {
        boolean othersTalk = local.all().stream().anyMatch(talker -> !talker.isFromSameRequesterAs(to));
        if (!othersTalk && (remote.turn().isEmpty() || message.type() == FloorMessage.Type.TAKEN)) {
            follow(message.with(FloorField.TRACK_INFO, null));
        } else {
            seats.announce(message.with(FloorField.TRACK_INFO, to.track()), to.participant()::equals);
        }
    }

    private void follow(FloorMessage message) {
        if (message.type() == FloorMessage.Type.TAKEN) {
            onTaken(message);
        } else if (isDual(message)) {
            remote.onOverrideEnded();
            seats.announce(message, participant -> !local.includes(participant));
            remote.turn()
                    .or(local::heard)
                    .ifPresent(turn ->
                            seats.announce(Announcements.taken(turn), participant -> !local.includes(participant)));
        } else {
            onIdle(message);
        }
    }

    private void onTaken(FloorMessage taken) {
        Optional<McpttId> talker = taken.get(FloorField.GRANTED_PARTY);
        boolean isOurs = Stream.concat(local.all().stream(), passiveQueue.inOrder().stream())
                .anyMatch(claim -> talker.equals(Optional.of(claim.user())));
        if (isOurs) {
            // The server tells the whole group, this leg too; the grant is what counts.
            return;
        }
        changes++;
        if (!isDual(taken)) {
            local.stop(any -> true);
        }
        Turn turn = remote.onTaken(taken);
        seats.announce(taken.with(FloorField.TALKER_SSRC, turn.ssrc()), participant -> true);
    }

    private void onIdle(FloorMessage idle) {
        if (!local.unconfirmed().isEmpty()) {
            // The server greets the new leg before it has read our report, or ignores reports: ask, and talk on.
            local.unconfirmed().forEach(talker -> onRequest(talker, REQUEST));
            return;
        }
        if (overtaking.mayTrailGrant() && !local.talking().isEmpty()) {
            // If the Idle is the later of the two after all, the server decides again.
            local.talking().forEach(talker -> onRequest(talker, REQUEST));
            return;
        }
        if (remote.turn().isPresent() || !local.isEmpty()) {
            context.policy().record(GroupEvent.Kind.FLOOR_IDLE, "The floor is free.");
        }
        // A radio asks again by itself; its entry stays so that an answer without Track Info still finds it.
        passiveQueue.inOrder().stream().filter(claim -> !claim.isRadio()).forEach(passiveQueue::remove);
        int change = ++changes;
        remote.stop();
        local.stop(any -> true);
        context.speech().afterTails(() -> {
            if (change == changes) {
                seats.announce(idle, participant -> true);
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
