package org.crosspatch.core.groupcall;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.call.AdmittedInvite;
import org.crosspatch.core.call.Call;
import org.crosspatch.core.call.Leg;
import org.crosspatch.core.call.Origin;
import org.crosspatch.core.config.CallKind;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.floor.CallFloor;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.FloorReport;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.urgency.Urgency;

/** A call among a group's members and radios. */
public final class GroupCall extends Call {
    private final GroupSession session;
    private final CallKind usualKind;
    private final GroupCallRules rules;
    private final CallFloor floor;
    private final Invitations invitations;
    private final FloorReports reports;
    private final Conference conference;
    private final Reinvites reinvites;

    GroupCall(GroupSession session, Environment environment, CallId id, Origin origin) {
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
        return members().count() >= group().rules().maxParticipants();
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

    /** A member or a constituent group calls into the call. */
    void join(AdmittedInvite caller, Content answer) {
        receive(caller).ifPresent(leg -> {
            if (rules.keepForNewCaller()) {
                passTo(caller, leg);
            }
            // The others learn of its urgency before its implicit request is decided.
            session.emergencies().tellLegs(this);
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
    protected void onInvite(Leg leg, AdmittedInvite invite) {
        session.emergencies().onInvite(leg, invite.user(), invite.content());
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
    protected void onInvitationFailed(Leg leg, Response response) {
        if (setup().orElse(null) instanceof UpstreamSetup upstream && leg.kind() == Speaker.Kind.SERVER) {
            upstream.onRefused(response);
        } else {
            record(GroupEvent.Kind.LEFT, leg.party() + " does not take the call: " + response.status() + ".");
            invitations.onRefused(leg, response);
        }
    }

    @Override
    protected void onLegLost(Leg leg) {
        invitations.inviteAgain(leg);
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
    protected void onServerGone() {
        session.emergencies().onServerGone();
    }

    @Override
    protected void reviewParties() {
        rules.reviewTng3(server().isEmpty());
        conference.review();
        session.emergencies().tellLegs(this);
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
        rules.reviewTng3(false);
        conference.close();
        session.onCallEnding();
    }

    @Override
    protected void onReleased(boolean radiosMayCall) {
        session.onCallEnded(radiosMayCall);
    }

    private Stream<Leg> members() {
        return legs().stream().filter(leg -> leg.kind() == Speaker.Kind.CLIENT);
    }
}
