package org.crosspatch.core.groupcall;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.call.AdmittedInvite;
import org.crosspatch.core.call.Call;
import org.crosspatch.core.call.CallRegister;
import org.crosspatch.core.call.Leg;
import org.crosspatch.core.call.Origin;
import org.crosspatch.core.config.CallKind;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.floor.CallFloor;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.partner.PeerFailure;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.FloorReport;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.time.Timer;
import org.crosspatch.core.urgency.Urgency;
import org.jspecify.annotations.Nullable;

/** A call among a group's members and radios. */
public final class GroupCall extends Call {
    private static final Loss FULL =
            new Loss(Loss.Cause.NOT_IN_CALL, "The call is full.", "Raise the group's max-participants.");
    private static final Duration ADMISSION_RETRY = Duration.ofSeconds(4);

    private final GroupSession session;
    private final CallKind usualKind;
    private final GroupCallRules rules;
    private final CallFloor floor;
    private final Invitations invitations;
    private final FloorReports reports;
    private final Conference conference;
    private final Reinvites reinvites;
    private final ServerInvitation serverInvitation;
    private final UrgencyReinvites urgencyReinvites;
    private final CallRegister register;
    private final Timer admission;
    private @Nullable Refusal noRoom;

    GroupCall(GroupSession session, Environment environment, CallRegister register, CallId id, Origin origin) {
        super(environment, id, session.speech(), origin);
        this.session = session;
        this.usualKind = session.group().document().callKind();
        this.rules = new GroupCallRules(this, session.group(), environment.loop());
        this.floor = new CallFloor(
                environment.loop(),
                environment.config().floorTimers(),
                rules,
                session.speech(),
                environment.monitor().counter("messages_stray", "floor"),
                environment.random());
        this.invitations = new Invitations(this, environment, session.group());
        this.reports = new FloorReports(environment.loop());
        this.conference = new Conference(this, environment);
        this.reinvites = new Reinvites(this, environment);
        this.serverInvitation = new ServerInvitation(this, environment);
        this.urgencyReinvites = new UrgencyReinvites(this, environment);
        this.register = register;
        this.admission = new Timer(environment.loop());
    }

    /** A broadcast lasts while its caller is there, no other server has taken over, and nothing is urgent. */
    @Override
    public CallKind kind() {
        Leg caller = origin().leg();
        boolean broadcast = origin().content().info().isTrue(InfoField.BROADCAST)
                && (caller == null || caller.isCalling() || caller.isConnected())
                && server().filter(server -> !server.equals(caller)).isEmpty()
                && urgency() == Urgency.NORMAL;
        return broadcast ? usualKind.asBroadcast() : usualKind;
    }

    @Override
    public Urgency urgency() {
        return group().urgency().level();
    }

    @Override
    public CallFloor floor() {
        return floor;
    }

    public Conference conference() {
        return conference;
    }

    public boolean isFull() {
        return room() <= 0;
    }

    /** How many more users it may have. The clients of one user count once. */
    int room() {
        return group().rules().maxParticipants()
                - (int) members().map(Leg::party).distinct().count();
    }

    /** A partner's chat group sends no INVITE when somebody talks, so the radios stay in its call. */
    @Override
    public boolean isStanding() {
        return usualKind.lastsWhileJoined() && session.chatJoin().isWanted();
    }

    @Override
    protected GroupId keyGroupOf(GroupId called) {
        return group().keyGroupOf(called);
    }

    /** The member that a newcomer of this priority may replace in a full call: the lowest, and of those the latest. */
    public Optional<McpttId> outrankedBy(int priority) {
        return members()
                .flatMap(leg -> Stream.ofNullable(leg.peer().member()))
                .filter(member -> member.priority() < priority
                        && !member.required()
                        && group().urgency().declaredBy(member.id()) == Urgency.NORMAL)
                .reduce((lowest, next) -> next.priority() <= lowest.priority() ? next : lowest)
                .map(Member::id);
    }

    GroupSession session() {
        return session;
    }

    Group group() {
        return session.group();
    }

    Invitations invitations() {
        return invitations;
    }

    GroupCallRules rules() {
        return rules;
    }

    /** Whether the set-up must wait for nobody, as the speech of a radio in distress is held for seconds only. */
    boolean isRadioEmergency() {
        return session.hasEmergencyOver()
                || (origin().leg() == null && group().urgency().isEmergency());
    }

    /** False while there is no room for it, so that only its radios take part. */
    public boolean isAdmitted() {
        return noRoom == null;
    }

    /** Keeps it among the radios until there is room for it, or it becomes urgent. */
    void awaitAdmission(Refusal refusal) {
        noRoom = refusal;
        admission.start(
                ADMISSION_RETRY,
                () -> register.admit(refusal.clause()).ifPresentOrElse(this::awaitAdmission, () -> {
                    admit();
                    review();
                }));
    }

    void admit() {
        noRoom = null;
        admission.stop();
        register.add(this);
    }

    ServerInvitation serverInvitation() {
        return serverInvitation;
    }

    UrgencyReinvites urgencyReinvites() {
        return urgencyReinvites;
    }

    /** A caller can try again. A radio cannot, so its call waits while it has words to deliver, or an emergency stands. */
    boolean waitsOutFaults() {
        return origin().leg() == null && (isStanding() || session.hasRadioKeyUp() || urgency() == Urgency.EMERGENCY);
    }

    boolean isWaitingOutFault() {
        return waitsOutFaults() && awaitsRetry();
    }

    /** Tries at once those whom a passing fault keeps out, or for an emergency all who have not declined. */
    void retryNow(boolean emergency) {
        invitations.skipPausesOnce(emergency);
        serverInvitation.skipPause(emergency);
        review();
    }

    /** Those who should be in the call by SIP and are not, each with the reason if it is their own. */
    Map<Recipient, Optional<Loss>> absentees() {
        Optional<Loss> refused = Optional.ofNullable(noRoom).map(GroupSession::lossOf);
        Set<McpttId> connected =
                legs().stream().filter(Leg::isConnected).map(Leg::party).collect(Collectors.toSet());
        Map<McpttId, Loss> ringing = legs().stream()
                .filter(Leg::isInvited)
                .collect(Collectors.toMap(Leg::party, invitations::whyUnanswered, (first, second) -> first));
        Optional<Loss> full = Optional.of(FULL).filter(any -> isFull());
        Map<Recipient, Optional<Loss>> absent = new LinkedHashMap<>();
        if (server().isEmpty()
                && (!link().hasSplit() || serverInvitation.absence().isPresent())) {
            session.upstreamGroup()
                    .ifPresent(
                            id -> absent.put(session.recipients().server(id), refused.or(serverInvitation::absence)));
        }
        invitations
                .wanted()
                .filter(party -> !connected.contains(party))
                .forEach(party -> absent.put(
                        session.recipients().of(party),
                        refused.or(() -> Optional.ofNullable(ringing.get(party)))
                                .or(() -> invitations.absenceOf(party))
                                .or(() -> full)));
        return absent;
    }

    /** A member or a constituent group calls into the call. */
    void join(AdmittedInvite caller, Content answer) {
        receive(caller).ifPresent(leg -> {
            if (rules.keepForNewCaller()) {
                passTo(caller, leg);
            }
            // The others learn of its urgency before its implicit request is decided.
            urgencyReinvites.review();
            accept(leg, answer);
            review();
        });
    }

    @Override
    protected GroupId address() {
        return group().id();
    }

    @Override
    protected boolean isHomedHere() {
        return session.isHomedHere();
    }

    @Override
    protected void onReinvite(Leg leg, Content content, Consumer<Response> respond) {
        reinvites.answer(leg, content, respond);
    }

    @Override
    protected void onInfo(Leg leg, Content content) {
        if (leg.kind() == Speaker.Kind.GROUP) {
            content.all(FloorReport.class).forEach(report -> floor.onReport(leg, report));
            reports.onReport(leg);
            review();
        }
    }

    @Override
    protected void onInitiatorLeft() {
        rules.onInitiatorLeft();
    }

    @Override
    protected boolean outlivesServer() {
        return isHomedHere() && !rules.hasOnlyOneParticipant();
    }

    @Override
    protected boolean mayOpenFloor() {
        return reports.areComplete(legs(), this::review);
    }

    @Override
    protected void endIfUnviable() {
        rules.endIfUnviable();
    }

    @Override
    protected void onReleasing() {
        reports.stop();
        admission.stop();
        urgencyReinvites.stop();
        rules.reviewTng3(false);
        conference.close();
        session.onCallEnding();
        invitations.stop();
        serverInvitation.stop();
        register.remove(this);
    }

    @Override
    protected void onInvite(@Nullable Leg leg, AdmittedInvite invite) {
        if (!isAdmitted()) {
            admit();
        }
        session.emergencies().onInvite(leg, invite);
    }

    @Override
    protected void onInvitationFailed(Leg leg, Response response, PeerFailure failure) {
        if (leg.kind() == Speaker.Kind.SERVER) {
            serverInvitation.onRefused(leg, response, failure);
        } else {
            invitations.onRefused(leg, response, failure);
        }
    }

    @Override
    protected Loss onAnswered(Leg leg) {
        return leg.kind() == Speaker.Kind.SERVER ? serverInvitation.onAnswered(leg) : invitations.onAnswered(leg);
    }

    @Override
    protected void onHungUp(Leg leg) {
        invitations.onHungUp(leg);
    }

    @Override
    protected void onLegLost(Leg leg, PeerFailure failure) {
        if (leg.kind() == Speaker.Kind.SERVER) {
            serverInvitation.onLost(new GroupId(leg.party()), failure);
        } else {
            invitations.onLost(leg, failure);
        }
    }

    @Override
    protected boolean releaseIdleCall() {
        return register.releaseIdleCall(this);
    }

    @Override
    protected void onServerGone(boolean hungUp) {
        session.emergencies().onServerGone(hungUp);
    }

    @Override
    protected void reviewParties() {
        if (!isAdmitted() && urgency() != Urgency.NORMAL) {
            admit();
        }
        serverInvitation.review();
        invitations.review();
        rules.reviewTng3(server().isEmpty());
        conference.review();
        urgencyReinvites.review();
        session.notices().reviewSoon();
        session.transmitters().review();
        session.chatJoin().reviewSoon();
    }

    @Override
    protected boolean awaitsRetry() {
        return isAdmitted() && (serverInvitation.isHopeful() || invitations.awaitsRetry());
    }

    @Override
    protected void onReleased(boolean radiosMayCall) {
        session.onCallEnded(this, radiosMayCall);
    }

    private Stream<Leg> members() {
        return legs().stream().filter(leg -> leg.kind() == Speaker.Kind.CLIENT);
    }
}
