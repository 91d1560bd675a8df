package org.crosspatch.p25.issi;

import java.time.Duration;
import java.util.List;
import org.crosspatch.core.time.Timer;
import org.crosspatch.p25.voice.Imbe;
import org.crosspatch.p25.voice.VoiceFrame;
import org.crosspatch.p25.word.HeaderWord;
import org.crosspatch.p25.word.ServiceOptions;
import org.crosspatch.toolkit.link.StandingFaults;

/** The gateway's talker on one leg. A home announces it with START; a serving RFSS, the SMF, asks with REQUEST. */
final class SpurtSender {
    private static final Duration REQUEST_INTERVAL = Duration.ofMillis(500);
    private static final Duration WAIT_INTERVAL = Duration.ofSeconds(5);
    private static final Duration START_INTERVAL = Duration.ofMillis(360);
    private static final Duration MUTED_INTERVAL = Duration.ofMillis(500);
    private static final int REQUESTS = 2;
    private static final int STARTS = 4;
    private static final int ENDS = 4;

    /** The spurt that is being sent. */
    interface Owner {
        ServiceOptions options();

        ControlWord controlWord();

        HeaderWord header();

        void mayTalk();

        /** Why a peer may not be getting it. */
        StandingFaults faults();

        void fail(String reason);
    }

    private enum State {
        REQUESTING,
        /** The home has said WAIT. */
        WAITING,
        TRANSMITTING,
        /** The peer has asked for no voice until further notice. */
        MUTED
    }

    private final IssiContext context;
    private final VoicePort port;
    private final Rfss peer;
    private final boolean home;
    private final Owner spurt;
    private final Timer timer;
    private final int number;
    private State state;
    private boolean headerSent;

    /** Sends its first packet at once. */
    SpurtSender(IssiContext context, IssiLeg leg, boolean home, Owner spurt) {
        this.context = context;
        this.port = leg.port();
        this.peer = leg.peer().name();
        this.home = home;
        this.spurt = spurt;
        this.timer = context.timer();
        this.number = port.beginSpurt(this::answered);
        this.state = home ? State.TRANSMITTING : State.REQUESTING;
        if (home) {
            announce(PacketType.START);
            timer.repeat(START_INTERVAL, STARTS - 1, () -> announce(PacketType.START), () -> {});
        } else {
            request();
        }
    }

    void send(VoiceFrame frame, int superframe) {
        if (state != State.TRANSMITTING) {
            return;
        }
        if (!headerSent) {
            headerSent = true;
            port.speak(PacketType.PROGRESS, number, spurt.options(), spurt.controlWord(), spurt.header(), List.of(), 0);
        }
        port.speak(PacketType.PROGRESS, number, spurt.options(), spurt.controlWord(), null, List.of(frame), superframe);
    }

    /** The first END goes at once. The rest are lost only if the leg closes first, which ends the spurt as well. */
    void end() {
        port.endSpurt(number, spurt.options());
        signal(PacketType.END);
        timer.stop();
        if (port.isConnected()) {
            timer.repeat(Imbe.DURATION, ENDS - 1, () -> signal(PacketType.END), () -> {});
        }
    }

    private void answered(PacketType answer) {
        boolean asking = state == State.REQUESTING || state == State.WAITING;
        if (answer == PacketType.GRANT && asking) {
            transmit();
        } else if (answer == PacketType.GRANT && state == State.TRANSMITTING) {
            spurt.faults().clear(this);
        } else if (answer == PacketType.WAIT && asking) {
            state = State.WAITING;
            timer.start(WAIT_INTERVAL, this::request);
        } else if (answer == PacketType.DENY && !home) {
            context.count("floor_deny_received");
            spurt.fail("The talkgroup's home did not let the gateway talk.");
        } else if (answer == PacketType.MUTE && !asking) {
            state = State.MUTED;
            sendMuted();
            spurt.faults()
                    .set(
                            this,
                            peer + " has muted the gateway's talker, so its radios do not hear it.",
                            "Ask its operator why: usually no radio there has the talkgroup, or a local talker has the channel.");
        } else if (answer == PacketType.UNMUTE && !asking) {
            timer.stop();
            state = State.TRANSMITTING;
            signal(PacketType.HEARTBEAT);
            spurt.faults().clear(this);
        }
    }

    private void request() {
        state = State.REQUESTING;
        announce(PacketType.REQUEST);
        timer.repeat(REQUEST_INTERVAL, REQUESTS - 1, () -> announce(PacketType.REQUEST), this::unanswered);
    }

    private void unanswered() {
        context.count("floor_requests_unanswered");
        if (context.get(IssiSettings.UNANSWERED_REQUEST) == IssiSettings.Unanswered.TALK) {
            spurt.faults()
                    .set(
                            this,
                            peer + " did not answer the request to talk, so it may not be getting the gateway's voice.",
                            "Check that UDP passes both ways between media.ports and its voice ports.");
            transmit();
        } else {
            spurt.fail("The talkgroup's home did not answer the request to talk.");
        }
    }

    private void transmit() {
        timer.stop();
        state = State.TRANSMITTING;
        spurt.mayTalk();
    }

    private void sendMuted() {
        timer.start(MUTED_INTERVAL, this::sendMuted);
        signal(PacketType.HEARTBEAT);
    }

    private void announce(PacketType type) {
        port.speak(type, number, spurt.options(), spurt.controlWord(), null, List.of(), 0);
    }

    private void signal(PacketType type) {
        port.signal(type, number, spurt.options(), type == PacketType.HEARTBEAT && state == State.MUTED);
    }
}
