package org.crosspatch.p25.issi;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.time.Timer;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** One talkgroup's call with one peer: a SIP dialog and its voice port. Any number of talk spurts share it. */
final class IssiLeg {
    /** The talkgroup that a leg belongs to. */
    interface Owner {
        TalkgroupId talkgroup();

        String id();

        boolean isHome();

        /** Whether speech from this leg has other RFSSs to be passed on to. */
        boolean hasOthersThan(IssiLeg leg);

        Transmission relay(IssiLeg from, Talker talker, Transmission.Listener listener);

        /** Why a peer that should hear a talker from {@code source} is not in the call; empty if all are. */
        Optional<String> absence(@Nullable PeerRfss source);

        void legChanged();

        /** The peer has answered a call with a refusal. The leg closes next. */
        void legRefused(IssiLeg leg, SipMessage response);

        void legClosed(IssiLeg leg, String reason);

        void registerThen(Runnable retry);

        /** Somebody has talked. */
        void activity();
    }

    /** Above that of any INVITE the gateway sends. */
    private static final int BYE_SEQUENCE = 2;

    private final IssiContext context;
    private final Owner group;
    private final PeerRfss peer;
    private final Timer setUp;
    private final VoicePort port;
    private final InboundSpurts inbound;
    private @Nullable IssiDialog dialog;
    private boolean hasChannel;
    private boolean calledInEmergency;
    private boolean closed;

    IssiLeg(IssiContext context, Owner group, PeerRfss peer) {
        this.context = context;
        this.group = group;
        this.peer = peer;
        this.setUp = context.timer();
        this.port = new VoicePort(context, peer, group, this::isReceiving);
        this.inbound = new InboundSpurts(context, group, this, port);
    }

    PeerRfss peer() {
        return peer;
    }

    VoicePort port() {
        return port;
    }

    boolean isCalling() {
        return dialog == null;
    }

    boolean isDialog(String callId) {
        return dialog != null && dialog.callId().equals(callId);
    }

    /** Whether the peer has a radio channel ready, which a confirmed call waits for. */
    boolean hasChannel() {
        return hasChannel;
    }

    boolean isReceiving() {
        return inbound.isReceiving();
    }

    boolean wasCalledInEmergency() {
        return calledInEmergency;
    }

    /** Returns false if there is no voice port for it. */
    boolean call(boolean emergency) {
        if (!openPort()) {
            return false;
        }
        setUp.start(context.get(IssiSettings.SETUP_TIMEOUT), () -> {
            context.count("calls_failed");
            close(peer.name() + " did not join the call.");
        });
        invite(emergency, !group.isHome());
        return true;
    }

    /** Answers a first or a later INVITE, and returns whether it was accepted. */
    boolean answer(SipPort.Incoming incoming) {
        SipMessage invite = incoming.request();
        SipMessage answer = answerTo(incoming);
        incoming.respond(answer);
        if (!answer.isSuccess()) {
            context.count("requests_refused");
            return false;
        }
        calledInEmergency =
                invite.value("Priority").filter(priority -> priority.has("e")).isPresent();
        inbound.calledInEmergency(calledInEmergency);
        if (dialog == null) {
            dialog = IssiDialog.asCalled(invite, answer);
            context.count("calls_joined");
        }
        group.legChanged();
        return true;
    }

    void hangUp(String reason) {
        if (!closed) {
            close(reason);
            Optional.ofNullable(dialog).ifPresent(this::bye);
        }
    }

    void close(String reason) {
        if (!closed) {
            closed = true;
            setUp.stop();
            // The port goes first, so that the group hears of no change in which this leg still seems to work.
            port.close();
            group.legClosed(this, reason);
            inbound.close();
        }
    }

    private SipMessage answerTo(SipPort.Incoming incoming) {
        IssiMessages messages = context.messages();
        try {
            IssiSdp offer = IssiSdp.of(incoming.request()).orElse(null);
            if (offer == null) {
                reportRefused(
                        "it offers no full-rate vocoder", "Have it send this talkgroup as full-rate (Phase 1) voice.");
                return messages.answer(incoming, 488);
            }
            if (offer.isProtected()) {
                context.count("calls_encrypted");
                reportRefused("it is encrypted", "Have the radios use this talkgroup in clear.");
                return messages.refuse(incoming, IssiRefusal.PROTECTED_CALL);
            }
            if (dialog == null && !openPort()) {
                reportRefused("no voice port is free", "Widen media.ports.");
                return messages.refuse(incoming, IssiRefusal.NO_RTP_RESOURCE);
            }
            connect(offer);
            Body sdp = IssiSdp.describe(port.address(), offer.payloadType(), offer.encoding());
            boolean bare = offer.parameters().values().isEmpty();
            return messages.accept(incoming, group.id())
                    .withBodies(bare ? List.of(sdp) : List.of(sdp, Parameters.body("c-resavail:1")));
        } catch (MalformedException e) {
            context.count("sip_messages_malformed");
            reportRefused("its INVITE cannot be read", "Capture the INVITE, and show it to both systems' makers.");
            return messages.answer(incoming, 400);
        }
    }

    private void reportRefused(String why, String remedy) {
        context.host()
                .notCarried(
                        group.talkgroup(),
                        null,
                        "A call from " + peer.name() + " was refused, as " + why + ".",
                        remedy);
    }

    private void invite(boolean emergency, boolean mayRegister) {
        Body sdp = IssiSdp.describe(port.address(), IssiSdp.USUAL_PAYLOAD_TYPE, context.get(IssiSettings.CODEC_NAME));
        SipMessage invite = context.messages()
                .invite(group.id(), peer.name(), group.isHome(), emergency)
                .withBodies(
                        context.get(IssiSettings.CONFIRMED)
                                ? List.of(sdp, Parameters.body("c-resavail:1", "c-groupcalltype:1"))
                                : List.of(sdp));
        peer.request(invite, response -> {
            if (response.isSuccess()) {
                accepted(IssiDialog.asCaller(invite, response), response);
            } else if (!closed) {
                refused(response, emergency, mayRegister);
            }
        });
    }

    private void accepted(IssiDialog made, SipMessage response) {
        // The answer's own CSeq, even where it is wrong: that is the one its sender waits for.
        context.sip().acknowledge(peer.address(), made.request(context.messages(), "ACK", response.sequence()));
        if (dialog != null) {
            return;
        }
        dialog = made;
        if (closed) {
            bye(made);
            return;
        }
        setUp.stop();
        try {
            connect(IssiSdp.of(response).orElseThrow(() -> new MalformedException("It names no full-rate vocoder")));
            context.count("calls_joined");
            group.legChanged();
        } catch (MalformedException e) {
            context.count("calls_failed");
            hangUp("The answer from " + peer.name() + " cannot be used. " + e.getMessage() + ".");
        }
    }

    private void refused(SipMessage response, boolean emergency, boolean mayRegister) {
        int status = response.status();
        if (mayRegister
                && (status == IssiRefusal.UNKNOWN_GROUP.status() || status == IssiRefusal.NOT_AUTHORISED.status())) {
            // A home that has restarted no longer knows the registration.
            group.registerThen(() -> {
                if (!closed) {
                    invite(emergency, false);
                }
            });
        } else if (group.isHome() || status != IssiRefusal.COLLIDING_CALL.status()) {
            // After a collision the leg waits instead, for the home's own call to take its place.
            context.count("calls_failed");
            if (!response.isLocal() && status != IssiRefusal.COLLIDING_CALL.status()) {
                group.legRefused(this, response);
            }
            close(peer.name() + " refused the call: " + IssiMessages.describe(response) + ".");
        }
    }

    private void connect(IssiSdp offer) {
        hasChannel = offer.hasChannel();
        port.connect(offer);
    }

    private boolean openPort() {
        try {
            port.open(inbound::received, () -> {
                context.count("calls_lost");
                hangUp(peer.name() + " has stopped sending heartbeats.");
            });
            return true;
        } catch (IOException e) {
            context.count("calls_failed");
            context.host().notice("No voice port is free for talkgroup " + group.talkgroup() + ". Widen media.ports.");
            return false;
        }
    }

    private void bye(IssiDialog of) {
        peer.request(of.request(context.messages(), "BYE", BYE_SEQUENCE), response -> {});
    }
}
