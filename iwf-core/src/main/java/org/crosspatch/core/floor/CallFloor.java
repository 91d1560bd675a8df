package org.crosspatch.core.floor;

import java.util.List;
import java.util.random.RandomGenerator;
import org.crosspatch.core.config.FloorTimers;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.Outlet;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.routing.SpeechRouter;
import org.crosspatch.core.signalling.part.FloorReport;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Loop;
import org.jspecify.annotations.Nullable;

/** The floor of one call: its participants, and the one authority that answers them, which a merge or a split swaps. */
public final class CallFloor {
    private final FloorContext context;
    private final RandomGenerator random;
    private FloorAuthority authority;
    private @Nullable FloorParticipant server;
    private boolean closed;

    /** It starts with an arbiter that collects requests and decides nothing until {@link #open}. */
    public CallFloor(
            Loop loop,
            FloorTimers timers,
            FloorPolicy policy,
            SpeechRouter speech,
            Counter strayMessages,
            RandomGenerator random) {
        this.context = new FloorContext(
                loop, timers, policy, new FloorParticipants(loop, timers, policy), speech, strayMessages);
        this.random = random;
        this.authority = new Arbiter(context);
    }

    /** Lets the arbiter decide, or the relay send: the call is set up. */
    public void open() {
        if (closed) {
            return;
        }
        if (authority instanceof Arbiter arbiter) {
            arbiter.open(Handover.NOBODY);
        } else if (authority instanceof Relay relay) {
            relay.connect();
        }
    }

    /** Adds a participant. With an implicit request, it gets the answer to that in place of the floor's state. */
    public void join(FloorParticipant participant, @Nullable Integer implicitPriority) {
        if (closed || !context.participants().add(participant)) {
            return;
        }
        if (implicitPriority != null) {
            requestImplicitly(participant, implicitPriority);
        }
        boolean talks = authority instanceof Arbiter arbiter && arbiter.hasGranted(participant);
        if (participant.kind() != Speaker.Kind.RADIO && !talks) {
            authority.sendFloorState(participant);
        }
    }

    /** An INVITE or re-INVITE that counts as a Floor Request. */
    public void requestImplicitly(FloorParticipant participant, int priority) {
        FloorMessage request = FloorMessage.of(FloorMessage.Type.REQUEST).with(FloorField.PRIORITY, priority);
        if (authority instanceof Arbiter arbiter && context.participants().has(participant)) {
            arbiter.onRequest(FloorRequest.of(participant, request), true);
        } else {
            onMessage(participant, request);
        }
    }

    public void leave(FloorParticipant participant) {
        if (context.participants().remove(participant)) {
            authority.onLeft(participant);
        }
    }

    public void onMessage(FloorParticipant from, FloorMessage message) {
        if (takesPart(from)) {
            authority.onMessage(from, message);
        }
    }

    /** Takes charge of a leg's new burst. */
    public void onBurst(FloorParticipant from, Burst burst) {
        boolean muted = from.equals(server) && authority instanceof Relay relay && relay.mutes(burst.ssrc());
        Burst.Watcher watcher = new Burst.Watcher() {
            @Override
            public void onSpeech() {
                if (!muted && takesPart(from)) {
                    authority.onSpeech(from);
                }
            }

            @Override
            public void onCut(Outlet outlet) {
                if (takesPart(from)) {
                    authority.onCut();
                }
            }
        };
        context.speech().add(from, burst, muted, watcher);
        watcher.onSpeech();
    }

    /** A constituent group reports who was talking in it. */
    public void onReport(FloorParticipant group, FloorReport report) {
        if (authority instanceof Arbiter arbiter && context.participants().has(group)) {
            arbiter.onReport(group, report);
        }
    }

    /** Gives the floor to a controlling server; {@link #open} completes the switch. True if somebody here is talking. */
    public boolean relayTo(FloorParticipant controlling, boolean withTrackInfo, boolean reportsTalkers) {
        Handover handover = authority.handOver();
        server = controlling;
        authority =
                new Relay(context, new Uplink(context, controlling, withTrackInfo, random), handover, reportsTalkers);
        return !handover.talkers().isEmpty();
    }

    /** A transmitter that another group had may be free now. */
    public void onTransmitterFree() {
        if (!closed && authority instanceof Arbiter arbiter) {
            arbiter.onTransmitterFree();
        }
    }

    /** Whether a request waits for nothing but a transmitter that another group has. */
    public boolean awaitsTransmitter() {
        return !closed && authority instanceof Arbiter arbiter && arbiter.awaitsTransmitter();
    }

    /** Keeps floor messages from the server for a moment, or until the returned task is run. */
    public Runnable pauseUplink() {
        return authority instanceof Relay relay ? relay.uplink().pause() : () -> {};
    }

    /** Who is talking here, as the controlling server is to be told. */
    public List<FloorReport> reports() {
        return authority instanceof Relay relay ? relay.reports() : List.of();
    }

    /** The split (TS 24.380 6.5.4.16): the gateway arbitrates again, and a local talker talks on. */
    public void takeBack() {
        Handover handover = authority.handOver();
        server = null;
        Arbiter arbiter = new Arbiter(context);
        authority = arbiter;
        arbiter.open(handover);
    }

    public void close() {
        closed = true;
        server = null;
        context.participants().clear();
        authority.handOver();
    }

    private boolean takesPart(FloorParticipant participant) {
        return participant.equals(server) || context.participants().has(participant);
    }
}
