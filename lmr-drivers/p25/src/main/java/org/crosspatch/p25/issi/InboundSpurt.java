package org.crosspatch.p25.issi;

import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.time.Timer;
import org.crosspatch.p25.P25Settings;
import org.crosspatch.p25.voice.InboundCall;
import org.crosspatch.p25.word.ServiceOptions;
import org.crosspatch.p25.word.Units;
import org.jspecify.annotations.Nullable;

/**
 * One talker from a peer. As home, the gateway is the master media function (MMF): its GRANT, WAIT and DENY are the
 * answers of the call's floor, and what the floor grants goes on to the other RFSSs.
 */
final class InboundSpurt implements FloorFeedback {
    /** A talker who is told to wait asks again every five seconds. */
    private static final Duration WAITING_LIMIT = Duration.ofSeconds(12);

    private final IssiContext context;
    private final IssiLeg.Owner group;
    private final VoicePort port;
    private final int number;
    private final boolean beganWithRequest;
    private final Runnable onEnd;
    private final InboundCall call;
    private final SpurtRepeater relay;
    private final Timer silence;
    private final Duration voiceLimit;
    private final Duration firstVoiceLimit;
    private ServiceOptions options = new ServiceOptions(0);
    private @Nullable PacketType answer;
    private @Nullable RadioId radio;

    private String homeNetwork = "";
    private int priority;
    private boolean calledInEmergency;
    private boolean requested;
    private boolean speaking;
    private boolean over;

    InboundSpurt(
            IssiContext context, IssiLeg.Owner group, IssiLeg leg, VoicePort port, IssiPacket first, Runnable onEnd) {
        this.context = context;
        this.group = group;
        this.port = port;
        this.number = first.spurt();
        this.beganWithRequest = first.type() == PacketType.REQUEST;
        this.onEnd = onEnd;
        this.relay = new SpurtRepeater(context, group, leg);
        this.call = new InboundCall(
                context.host(),
                (talkgroup, talker) ->
                        relay.tap(talker, () -> context.host().receive(talkgroup, Codec.IMBE, talker, this)));
        this.silence = context.timer();
        this.voiceLimit = context.get(P25Settings.RECEIVE_TIMEOUT);
        this.firstVoiceLimit = context.get(IssiSettings.FIRST_VOICE_TIMEOUT);
    }

    void raiseEmergency() {
        calledInEmergency = true;
    }

    void received(IssiPacket packet) {
        switch (packet.type()) {
            case END -> end();
            case HEARTBEAT -> heartbeat(packet);
            default -> speech(packet);
        }
    }

    void end() {
        if (!over) {
            over = true;
            silence.stop();
            call.end();
            onEnd.run();
        }
    }

    /** A talker who did not ask first may well not listen to the answer, so that speech is held rather than dropped. */
    @Override
    public boolean canStopTalker() {
        return beganWithRequest;
    }

    @Override
    public void granted() {
        relay.granted();
        decide(PacketType.GRANT);
    }

    @Override
    public void queued() {
        decide(PacketType.WAIT);
    }

    @Override
    public void denied() {
        if (canStopTalker()) {
            relay.stop();
        }
        decide(PacketType.DENY);
    }

    @Override
    public void revoked() {
        relay.stop();
        decide(PacketType.DENY);
    }

    private void speech(IssiPacket packet) {
        // Real systems give the options, the priority and the unit in some packets and zero in others.
        options = packet.options().bits() == 0 ? options : packet.options();
        ControlWord control = packet.control();
        if (control != null) {
            name(control);
            priority = Math.max(priority, control.floorPriority());
        }
        boolean asking = packet.type() == PacketType.REQUEST && group.isHome();
        boolean repeated = asking && (requested || answer != null);
        requested |= asking;
        speaking |= !packet.frames().isEmpty();
        awaitMore();
        Optional.ofNullable(packet.header()).ifPresent(header -> call.encryption(header.encryption()));
        Talker talker = new Talker(radio, "", calledInEmergency || options.emergency(), priority, homeNetwork);
        call.identify(group.talkgroup().number(), talker, options.encrypted());
        packet.frames().forEach(call::frame);
        if (asking && call.isRefused()) {
            decide(PacketType.DENY);
        } else if (repeated) {
            // Silence would make the talker give up or go ahead unasked.
            decide(answer == null ? PacketType.WAIT : answer);
        }
    }

    /** A unit keeps the system that it is first named with: one real home overwrites that in later packets. */
    private void name(ControlWord control) {
        if (control.unit() == 0) {
            return;
        }
        RadioId named = Units.radio(control.unit());
        if (!Objects.equals(named, radio) || homeNetwork.isEmpty()) {
            radio = named;

            homeNetwork = named == null ? "" : control.homeNetwork();
        }
    }

    /** The gateway never mutes a talker, so one that says it is muted is released. */
    private void heartbeat(IssiPacket packet) {
        silence.start(firstVoiceLimit, this::timeOut);
        if (packet.muted()) {
            port.signal(PacketType.UNMUTE, number, options, false);
        }
    }

    private void decide(PacketType decision) {
        boolean changed = decision != answer;
        answer = decision;
        if (requested && !over) {
            port.signal(decision, number, options, false);
            if (changed) {
                context.count("floor_" + decision.name().toLowerCase(Locale.ROOT) + "_sent");
                awaitMore();
            }
        }
    }

    private void awaitMore() {
        boolean waiting = requested && answer == PacketType.WAIT;
        silence.start(waiting ? WAITING_LIMIT : speaking ? voiceLimit : firstVoiceLimit, this::timeOut);
    }

    private void timeOut() {
        context.count("calls_without_end");
        call.interrupted();
        end();
    }
}
