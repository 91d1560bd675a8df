package org.crosspatch.core.call;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.floor.FloorParticipant;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.LegMedia;
import org.crosspatch.core.media.LegProtection;
import org.crosspatch.core.media.Outlet;
import org.crosspatch.core.partner.PeerFailure;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Dialog;
import org.crosspatch.core.signalling.IncomingDialog;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.Signalling;
import org.crosspatch.core.signalling.SipDestination;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.core.time.Timer;
import org.crosspatch.core.urgency.Urgency;
import org.jspecify.annotations.Nullable;

/** One MCPTT dialog of a call, with its ports: to a member, a constituent group's server or the controlling server. */
public final class Leg implements FloorParticipant, Dialog.Listener, LegMedia.Listener {
    /** How long an invitation may ring. */
    public static final Duration ANSWER_LIMIT = Duration.ofSeconds(30);

    private static final int SERVERS_HIGHEST_PRIORITY = 255;

    private enum State {
        /** We sent the INVITE, and have no final response. */
        INVITED,
        /** It sent the INVITE, and has no final response. */
        CALLING,
        CONNECTED,
        ENDED
    }

    /** How far our INVITE has got. */
    private enum Progress {
        NONE,
        TRYING,
        RINGING
    }

    /** Who is at the other end; {@code party} is a user, or the group that a server stands for. */
    public record Peer(
            Kind kind,
            McpttId party,
            PartnerSystem system,
            @Nullable Member member) {}

    private final Peer peer;
    private final LegMedia media;
    private final OfferAnswer offerAnswer;
    private final LegEvents events;
    private final Timer ringing;
    private final Consumer<Dialog> trace;
    private final Runnable traceFarEnd;
    private LegProtection protection;
    private State state = State.INVITED;
    private @Nullable Dialog dialog;
    private @Nullable IncomingDialog incoming;
    private @Nullable McpttInfo infoAfterAck;
    private @Nullable McpttInfo unchangedInfo;
    private boolean forRadio;
    private boolean hearsFirstWords;
    private boolean awaitsFirstAck;
    private Progress progress = Progress.NONE;
    private Content opening = Content.EMPTY;
    private Urgency knownUrgency = Urgency.NORMAL;

    private Leg(Environment environment, CallId call, GroupId keyGroup, Peer peer, LegMedia media, LegEvents events) {
        this.peer = peer;
        this.media = media;
        this.events = events;
        this.offerAnswer = new OfferAnswer(
                media,
                peer.system(),
                peer.member() == null ? SERVERS_HIGHEST_PRIORITY : peer.member().priority());
        this.ringing = new Timer(environment.loop());
        this.protection = new LegProtection(
                peer.system().name(),
                peer.system().protection(),
                peer.party(),
                environment.config().psi(),
                keyGroup);
        media.protect(protection);
        this.traceFarEnd = () -> media.farEndReport()
                .ifPresent(report -> environment
                        .trace()
                        .farEndReport(call, peer.party(), peer.system(), media.floorAddress(), report));
        this.trace = opened ->
                environment.trace().leg(call, peer.party(), peer.system(), opened.callId(), media.floorAddress());
    }

    /** Empty if no media ports are left, or the system's key is missing; {@link LegPrerequisites} says which. */
    static Optional<Leg> open(Environment environment, CallId call, GroupId keyGroup, Peer peer, LegEvents events) {
        if (LegPrerequisites.lacksKey(environment, peer.system())) {
            return Optional.empty();
        }
        List<Leg> opened = new ArrayList<>(1);
        environment
                .media()
                .openLeg(call, peer.system().media(), new LegMedia.Listener() {
                    @Override
                    public void onFloorMessage(FloorMessage message) {
                        opened.get(0).onFloorMessage(message);
                    }

                    @Override
                    public void onBurst(Burst burst) {
                        opened.get(0).onBurst(burst);
                    }

                    @Override
                    public void onFarEndReport() {
                        opened.get(0).traceFarEnd.run();
                    }
                })
                .ifPresent(media -> opened.add(new Leg(environment, call, keyGroup, peer, media, events)));
        return opened.stream().findFirst();
    }

    LegProtection protection() {
        return protection;
    }

    /** Has its speech protected under this group's key from now on. */
    void useKeyOf(GroupId group) {
        if (kind() != Kind.SERVER && state != State.ENDED && !group.equals(protection.keyGroup())) {
            protection = protection.under(group);
            media.protect(protection);
        }
    }

    public Peer peer() {
        return peer;
    }

    public McpttId party() {
        return peer.party();
    }

    public OfferAnswer offerAnswer() {
        return offerAnswer;
    }

    /** What the peer said in its INVITE, or in its 200 to ours. */
    public Content opening() {
        return opening;
    }

    /** See {@link AdmittedInvite#forRadio}. */
    boolean isForRadio() {
        return forRadio;
    }

    /** It was invited as the call or an over began, so it hears the first words although it answers after them. */
    public void keepFirstWords() {
        hearsFirstWords = true;
    }

    boolean hearsFirstWords() {
        return hearsFirstWords;
    }

    public boolean isInvited() {
        return state == State.INVITED;
    }

    public boolean calledIn() {
        return incoming != null;
    }

    public boolean isCalling() {
        return state == State.CALLING;
    }

    public boolean isConnected() {
        return state == State.CONNECTED;
    }

    /** The urgency that the peer believes the call to have. */
    public Urgency knownUrgency() {
        return knownUrgency;
    }

    /** Notes the body of a re-INVITE. True if the peer has only ever repeated that of its first INVITE, as a refresh may. */
    public boolean repeatsOpening(McpttInfo info) {
        if (!info.fields().isEmpty() && !info.equals(unchangedInfo)) {
            unchangedInfo = null;
        }
        return info.equals(unchangedInfo);
    }

    public void knows(Urgency urgency) {
        knownUrgency = urgency;
    }

    public void invite(
            Signalling signalling, SipDestination to, Content content, @Nullable MediaDescription callersOffer) {
        knownUrgency = Urgency.of(content.info());
        dialog = signalling.invite(to, content.plus(offerAnswer.offer(callersOffer)), this);
        trace.accept(dialog);
        ringing.start(ANSWER_LIMIT, this::onAnswerLimit);
    }

    /** Takes an admitted INVITE. The ports are connected at once, as floor messages can overtake the ACK. */
    void receive(AdmittedInvite caller) {
        state = State.CALLING;
        dialog = caller.dialog();
        incoming = caller.dialog();
        trace.accept(incoming);
        opening = caller.content();
        unchangedInfo = opening.info();
        forRadio = caller.forRadio();
        knownUrgency = Urgency.of(opening.info());
        offerAnswer.takeOffer(caller.offer());
        caller.dialog().listen(this);
    }

    /** The priority of the implicit floor request in an offer, if it holds one. */
    public static @Nullable Integer implicitRequest(Content content) {
        return content.find(MediaDescription.class)
                .map(MediaDescription::floor)
                .filter(MediaDescription.FloorControl::implicitRequest)
                .map(floor -> Objects.requireNonNullElse(floor.priority(), 0))
                .orElse(null);
    }

    public void progress(Content content) {
        respond(new Response(183, content));
    }

    void accept(Content content, boolean implicit) {
        awaitsFirstAck = true;
        respond(new Response(200, withPendingWarning(content).plus(offerAnswer.current(implicit))));
        state = State.CONNECTED;
    }

    void refuse(Response response) {
        respond(response);
        close();
    }

    /** Says in the next 200, by warning 149, that an INFO with this body follows the ACK (TS 24.379 6.3.3.1.18). */
    public void informAfterAck(McpttInfo info) {
        infoAfterAck = info;
    }

    /** Whether an INFO may be due at the first ACK. A re-INVITE that was sent now would go out ahead of it. */
    public boolean owesInfo() {
        return awaitsFirstAck && (kind() == Kind.SERVER || infoAfterAck != null);
    }

    public Content withPendingWarning(Content content) {
        return infoAfterAck == null ? content : content.plus(Warning.INFO_PENDING);
    }

    void info(Content content) {
        if (dialog != null) {
            dialog.info(content);
        }
    }

    public void reinvite(Content content, Consumer<Response> onFinal) {
        if (dialog != null) {
            dialog.reinvite(content.plus(offerAnswer.offerAgain()), response -> {
                if (isConnected()) {
                    response.content()
                            .find(MediaDescription.class)
                            .filter(any -> response.isSuccess())
                            .ifPresent(this::onAnswer);
                    onFinal.accept(response);
                }
            });
        }
    }

    /** Ends the leg from this side; its call is told nothing. */
    void release() {
        if (state != State.ENDED && dialog != null) {
            dialog.release();
        }
        close();
    }

    @Override
    public Kind kind() {
        return peer.kind();
    }

    /** Whether the peer's device has our INVITE, and so what that says. */
    public boolean hasRung() {
        return progress == Progress.RINGING;
    }

    /** Why a leg that we invited misses speech while it has not answered. */
    public Loss whyUnanswered() {
        if (progress == Progress.NONE) {
            return PeerFailure.unreachable(peer.system(), "it was slow to answer the call to " + party());
        }
        return kind() == Kind.CLIENT
                ? new Loss(Loss.Cause.USER_UNAVAILABLE, party() + " had not answered yet.", "")
                : PeerFailure.unreachable(peer.system(), "the server of " + party() + " was slow to take the call");
    }

    @Override
    public Recipient recipient() {
        return new Recipient(
                kind() == Kind.CLIENT ? Recipient.Kind.MEMBER : Recipient.Kind.SERVER,
                party().uri(),
                peer.system().name());
    }

    @Override
    public Optional<Loss> takeReceiveLoss() {
        return media.takeReceiveLoss();
    }

    @Override
    public Outlet outlet() {
        return media;
    }

    @Override
    public Profile profile() {
        Member member = peer.member();
        return new Profile(
                party(),
                media.ssrc(),
                offerAnswer.queueing(),
                offerAnswer.priority(),
                member != null && member.receiveOnly(),
                member == null ? Member.UNKNOWN_TYPE : member.participantType(),
                true);
    }

    @Override
    public void deliver(FloorMessage message) {
        if (state != State.ENDED) {
            media.send(message);
        }
    }

    @Override
    public void onResponse(Response response) {
        if (!isInvited()) {
            return;
        }
        Optional<MediaDescription> answer = response.content().find(MediaDescription.class);
        if (response.status() == 100) {
            progress = progress == Progress.NONE ? Progress.TRYING : progress;
        } else if (response.status() < 200) {
            progress = Progress.RINGING;
            // A reliable provisional response may hold the answer, which the 200 then leaves out.
            opening = answer.isPresent() ? response.content() : opening;
            events.onProgress(this, response.content());
        } else if (!response.isSuccess()) {
            fail(response, PeerFailure.of(response, peer.system(), party(), kind() == Kind.CLIENT));
        } else if (answer.or(() -> opening.find(MediaDescription.class))
                .filter(offerAnswer::takeAnswer)
                .isEmpty()) {
            fail(
                    Response.of(488),
                    PeerFailure.unsent(
                            488,
                            "System " + peer.system().name() + " answers with speech that the gateway cannot use.",
                            "Compare the system's protection and lmr-codecs with its own settings.",
                            PeerFailure.Retry.LATER));
        } else {
            ringing.stop();
            state = State.CONNECTED;
            opening = response.content();
            events.onAccepted(this, opening);
        }
    }

    @Override
    public void onAck() {
        if (!isConnected()) {
            return;
        }
        boolean owed = owesInfo();
        awaitsFirstAck = false;
        if (infoAfterAck != null) {
            info(Content.of(infoAfterAck));
            infoAfterAck = null;
        }
        events.onAck(this, owed);
    }

    @Override
    public void onReinvite(Content content, Consumer<Response> respond) {
        if (isConnected()) {
            events.onReinvite(this, content, respond);
        } else {
            respond.accept(Response.of(isCalling() ? 500 : 481));
        }
    }

    @Override
    public void onAnswer(MediaDescription answer) {
        if (isConnected()) {
            offerAnswer.takeAnswer(answer);
        }
    }

    @Override
    public void onInfo(Content content) {
        if (isConnected()) {
            events.onInfo(this, content);
        }
    }

    @Override
    public void onEnded(String reason) {
        end(reason, false);
    }

    @Override
    public void onLost(String reason) {
        end(reason, true);
    }

    @Override
    public void onFloorMessage(FloorMessage message) {
        if (state != State.ENDED) {
            events.onFloorMessage(this, message);
        }
    }

    @Override
    public void onBurst(Burst burst) {
        if (state == State.ENDED) {
            burst.drop(outcome -> {});
        } else {
            events.onBurst(this, burst);
        }
    }

    private void end(String reason, boolean lost) {
        if (state != State.ENDED) {
            close();
            events.onEnded(this, reason, lost);
        }
    }

    private void onAnswerLimit() {
        boolean rang = progress == Progress.RINGING && kind() == Kind.CLIENT;
        fail(
                Response.of(408),
                rang
                        ? PeerFailure.rangOut(party())
                        : new PeerFailure(
                                408,
                                null,
                                PeerFailure.unreachable(
                                        peer.system(),
                                        "the call to " + party() + " had no answer in " + ANSWER_LIMIT.toSeconds()
                                                + " s"),
                                PeerFailure.Retry.SOON));
    }

    private void fail(Response response, PeerFailure failure) {
        release();
        events.onRefused(this, response, failure);
    }

    private void respond(Response response) {
        if (incoming != null && isCalling()) {
            incoming.respond(response);
        }
    }

    private void close() {
        if (state != State.ENDED) {
            state = State.ENDED;
            ringing.stop();
            traceFarEnd.run();
            media.close();
        }
    }
}
