package org.crosspatch.core.floor;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.crosspatch.core.config.FloorTimers;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.floor.message.QueueInfo;
import org.crosspatch.core.floor.message.RejectCause;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;

/**
 * The participants of one floor, and all that is said to them: the part of machine U (TS 24.380 6.3.5) and of machine P
 * (6.5.5) that does not depend on the authority. It outlives both, so sequence numbers keep rising through a merge.
 */
final class FloorParticipants {
    /** Speech can trail the Floor Release, as the two use different ports. */
    private static final Duration TRAILING_SPEECH = Duration.ofMillis(500);

    private final Loop loop;
    private final FloorTimers timers;
    private final FloorPolicy policy;
    /** Each participant's T8, which runs while it is being told to stop sending, or may still trail an over. */
    private final Map<FloorParticipant, Timer> participants = new LinkedHashMap<>();

    private int sequenceNumber;

    FloorParticipants(Loop loop, FloorTimers timers, FloorPolicy policy) {
        this.loop = loop;
        this.timers = timers;
        this.policy = policy;
    }

    boolean add(FloorParticipant participant) {
        return participants.putIfAbsent(participant, new Timer(loop)) == null;
    }

    boolean has(FloorParticipant participant) {
        return participants.containsKey(participant);
    }

    boolean remove(FloorParticipant participant) {
        Timer t8 = participants.remove(participant);
        if (t8 != null) {
            t8.stop();
        }
        return t8 != null;
    }

    void clear() {
        List.copyOf(participants.keySet()).forEach(this::remove);
    }

    /** Sends to one requester, along the path that its request came by. */
    void reply(FloorRequest to, FloorMessage message) {
        send(to.participant(), message.with(FloorField.TRACK_INFO, to.track()));
    }

    void deny(FloorRequest to, RejectCause cause) {
        reply(to, FloorMessage.of(FloorMessage.Type.DENY).with(FloorField.REJECT_CAUSE, cause));
    }

    void revoke(FloorRequest to, RejectCause cause) {
        reply(to, revocation(cause));
    }

    void tellPosition(FloorRequest to, int position) {
        reply(
                to,
                FloorMessage.of(FloorMessage.Type.QUEUE_POSITION_INFO)
                        .with(FloorField.QUEUE_INFO, new QueueInfo(position, to.priority())));
    }

    /** Sends Floor Idle or Floor Taken, under the next sequence number, to those that it concerns. */
    void announce(FloorMessage message, Predicate<FloorParticipant> concerns) {
        sequenceNumber = (sequenceNumber + 1) & 0xFFFF;
        FloorMessage numbered = message.withAckWanted(false).with(FloorField.SEQUENCE_NUMBER, sequenceNumber);
        participants.keySet().stream()
                .filter(concerns)
                .toList()
                .forEach(participant -> send(
                        participant,
                        message.type() == FloorMessage.Type.TAKEN && policy.isBroadcastListener(participant)
                                ? numbered.with(FloorField.MAY_REQUEST, false)
                                : numbered));
    }

    /** Adds the call's Floor Indicator to a message that has none of its own, or only the dual floor bit. */
    void send(FloorParticipant to, FloorMessage message) {
        if (!has(to)) {
            return;
        }
        FloorIndicator own = message.get(FloorField.INDICATOR).orElse(new FloorIndicator(0));
        boolean complete =
                (own.bits() & ~FloorIndicator.DUAL_FLOOR.bits()) != 0 || message.type() == FloorMessage.Type.ACK;
        FloorIndicator ofCall =
                to.profile().queueing() ? policy.indicator().plus(FloorIndicator.QUEUEING) : policy.indicator();
        to.deliver(complete ? message : message.with(FloorField.INDICATOR, ofCall.plus(own)));
    }

    /** A client sends speech without the floor: Floor Revoke 3, repeated on T8. */
    void revokeUnpermitted(FloorParticipant client) {
        Timer t8 = participants.get(client);
        if (t8 == null || t8.isRunning() || client.kind() != Speaker.Kind.CLIENT) {
            return;
        }
        policy.record(
                GroupEvent.Kind.FLOOR_REVOKED,
                client.profile().user() + " sends speech without the floor; nobody hears it.");
        Runnable revoke = () -> send(client, revocation(RejectCause.REVOKE_NO_PERMISSION));
        revoke.run();
        t8.repeat(timers.serverRepeat(), timers.attempts() - 1, revoke, () -> {});
    }

    /** It has released or lost the floor: its last packets draw no Floor Revoke. */
    void ignoreTrailingSpeech(FloorParticipant participant) {
        Timer t8 = participants.get(participant);
        if (t8 != null) {
            t8.start(TRAILING_SPEECH, () -> {});
        }
    }

    /** It has been granted the floor, so any repeat of Floor Revoke 3 must stop. */
    void stopRevoking(FloorParticipant participant) {
        Timer t8 = participants.get(participant);
        if (t8 != null) {
            t8.stop();
        }
    }

    private static FloorMessage revocation(RejectCause cause) {
        return FloorMessage.of(FloorMessage.Type.REVOKE).with(FloorField.REJECT_CAUSE, cause);
    }
}
