package org.crosspatch.core.call;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.floor.CallFloor;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.media.LegProtection;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.routing.Listener;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.urgency.Urgency;
import org.jspecify.annotations.Nullable;

/**
 * One group call: the local legs, the group's radios, and one floor. While it has a server, that server is the floor's
 * authority; a merge or a split changes only that.
 */
public final class Call {

    private final GroupSession session;
    private final Environment environment;
    private final String id;
    private final long startNanos;
    private final GroupCallRules rules;
    private final CallFloor floor;
    private final Invitations invitations;
    private final FloorReports reports;
    private final Conference conference;
    private final LegEvents legEvents;
    private final LegLivenessCheck liveness;
    private final ServerLink link = new ServerLink(this);
    /** Members and constituent groups, pending or connected. */
    private final List<Leg> legs = new ArrayList<>();

    private Origin origin;

    private @Nullable Setup setup;

    private boolean released;

    Call(GroupSession session, Environment environment, Origin origin) {
        this.session = session;
        this.environment = environment;
        this.origin = origin;
        this.id = Long.toUnsignedString(environment.random().nextLong(), Character.MAX_RADIX);
        this.startNanos = environment.loop().nanoTime();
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
        this.liveness = new LegLivenessCheck(this, environment.loop());
        this.legEvents = new LegEvents(this, environment);
    }

    /** The token in its session identity. */
    public String id() {
        return id;
    }

    public Conference conference() {
        return conference;
    }

    /** The group that the controlling server runs the call on, if there is such a server. */
    public Optional<GroupId> serverGroup() {
        return server().map(leg -> new GroupId(leg.party()));
    }

    /** The server's INVITE, or its 200 to ours. */
    public Optional<Content> serverContent() {
        return server().map(Leg::opening);
    }

    /** Whether the server that controls it belongs to another system than this. */
    public boolean isControlledOutside(PartnerSystem system) {
        return server().filter(leg -> !leg.peer().system().name().equals(system.name()))
                .isPresent();
    }

    /** Whether the server of this group, controlling or constituent, has a leg in the call. */
    public boolean sharesWithServerOf(McpttId group) {
        return Stream.concat(server().stream(), legs.stream())
                .anyMatch(
                        leg -> leg.kind() != Speaker.Kind.CLIENT && leg.party().equals(group));
    }

    /** How each connected leg is protected. */
    public List<LegProtection> protection() {
        return Stream.concat(server().stream(), legs.stream())
                .filter(Leg::isConnected)
                .map(Leg::protection)
                .toList();
    }

    public McpttId originator() {
        return origin.user();
    }

    /** A broadcast lasts while its caller is there, no other server has taken over, and nothing is urgent. */
    public boolean isBroadcast() {
        Leg caller = origin.leg();
        return origin.content().info().isTrue(InfoField.BROADCAST)
                && caller != null
                && (caller.isCalling() || caller.isConnected())
                && server().orElse(caller).equals(caller)
                && group().urgency().level() == Urgency.NORMAL;
    }

    public boolean isFull() {
        return members().count() >= group().rules().maxParticipants();
    }

    public boolean includes(McpttId user) {
        return legOf(user).isPresent();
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

    /** Removes a user from the call, if it is in it. */
    public void remove(McpttId user, String why) {
        legOf(user).ifPresent(leg -> {
            leg.release();
            onLegEnded(leg, why);
        });
    }

    /** Ends the call. Its last words still reach the radios, and a radio that is keyed starts the next. */
    public void release(String why) {
        if (released) {
            return;
        }
        released = true;
        boolean radiosMayCall = setup == null || origin.talkgroup() == null;
        stopSetup();
        reports.stop();
        rules.reviewTng3(false);
        floor.close();
        conference.close();
        record(GroupEvent.Kind.CALL_ENDED, "The call ends: " + why + ".");
        session.onCallEnding();
        Stream.concat(legs.stream(), server().stream()).toList().forEach(this::discard);
        session.onCallEnded(radiosMayCall);
    }

    GroupSession session() {
        return session;
    }

    Group group() {
        return session.group();
    }

    Origin origin() {
        return origin;
    }

    CallFloor floor() {
        return floor;
    }

    Invitations invitations() {
        return invitations;
    }

    LegLivenessCheck liveness() {
        return liveness;
    }

    FloorReports reports() {
        return reports;
    }

    Optional<Setup> setup() {
        return Optional.ofNullable(setup);
    }

    Optional<Leg> server() {
        return link.leg();
    }

    ServerLink link() {
        return link;
    }

    GroupCallRules rules() {
        return rules;
    }

    List<Leg> legs() {
        return List.copyOf(legs);
    }

    /** A party's leg; its connected one if an INVITE of each side has crossed. */
    Optional<Leg> legOf(McpttId party) {
        return legs.stream().filter(leg -> leg.party().equals(party)).max(Comparator.comparing(Leg::isConnected));
    }

    /** Whether the set-up must wait for nobody, as the speech of a radio in distress is held for seconds only. */
    boolean isRadioEmergency() {
        return session.hasEmergencyOver()
                || (origin.leg() == null && group().urgency().isEmergency());
    }

    /** How much longer the words that started the call can wait for the floor, with a second to spare. */
    Duration timeToSpare() {
        Duration spare = session.holdTime().minusSeconds(1).minus(age());
        return spare.isNegative() ? Duration.ZERO : spare;
    }

    Duration age() {
        return Duration.ofNanos(environment.loop().nanoTime() - startNanos);
    }

    Part.OwnContact contact(boolean focus) {
        return new Part.OwnContact(id, focus);
    }

    void record(GroupEvent.Kind kind, String sentence) {
        environment.record(kind, group().id(), sentence);
    }

    Optional<Leg> openLeg(Leg.Peer peer) {
        Optional<Leg> leg = Leg.open(environment, group().id(), peer, legEvents);
        leg.filter(opened -> opened.kind() != Speaker.Kind.SERVER).ifPresent(legs::add);
        leg.ifPresent(opened -> opened.useKeyOf(link.keyGroup()));
        return leg;
    }

    /** Gives an admitted INVITE its leg and applies what it says of urgency; without media ports or a key, refuses it. */
    Optional<Leg> receive(AdmittedInvite caller) {
        Optional<Leg> opened = openLeg(new Leg.Peer(caller.kind(), caller.party(), caller.system(), caller.member()));
        if (opened.isEmpty()) {
            Refusal refusal = new Refusal(
                    500,
                    null,
                    "step 1",
                    "The call cannot be taken: " + LegPrerequisites.explain(environment, caller.system()) + ".");
            environment.refuse(
                    group().id(),
                    refusal.with(new Part.RetryAfter(GroupSession.RETRY_AFTER)),
                    caller.dialog()::respond);
        }
        opened.ifPresent(leg -> {
            leg.receive(caller);
            session.emergencies().onInvite(leg, caller.user(), caller.content());
        });
        return opened;
    }

    /** Starts the call from an INVITE, whose leg then waits for the set-up. False if it had to be refused. */
    boolean originate(AdmittedInvite caller) {
        Optional<Leg> leg = receive(caller);
        leg.ifPresentOrElse(
                opened -> origin = new Origin(caller.user(), opened, null, caller.content()),
                () -> release(LegPrerequisites.explain(environment, caller.system())));
        return leg.isPresent();
    }

    void begin(Setup stage) {
        stopSetup();
        setup = stage;
        stage.begin();
        review();
    }

    /** The server's INVITE starts the call, so the floor is the server's from the outset. */
    void beginUnderServer(Leg controlling) {
        link.attach(controlling);
        begin(new NonControllingSetup(this, controlling, environment.loop()));
    }

    /** Ends the set-up by answering the origin. */
    void establish(Content answer) {
        stopSetup();
        Leg caller = origin.leg();
        if (caller != null && caller.isCalling()) {
            if (caller.kind() == Speaker.Kind.SERVER) {
                link.accept(caller, answer, false);
            } else {
                accept(caller, answer);
            }
        }
        review();
    }

    /** Ends the set-up by refusing the origin. */
    void fail(Refusal refusal) {
        environment.trace().failed(group().id(), refusal);
        Leg caller = origin.leg();
        environment.refuse(group().id(), refusal, caller != null ? caller::refuse : response -> {});
        release("it could not be set up");
    }

    /** A member or a constituent group calls into the call. */
    void join(AdmittedInvite caller, Content answer) {
        receive(caller).ifPresent(leg -> {
            if (rules.keepForNewCaller()) {
                origin = new Origin(caller.user(), leg, null, caller.content());
            }
            // The others learn of its urgency before its implicit request is decided.
            session.emergencies().tellLegs(this);
            accept(leg, answer);
            review();
        });
    }

    /** Puts a connected leg in the call, in place of any other of the same party. */
    void connect(Leg leg, @Nullable Integer implicitPriority) {
        // A constituent that gets our INVITE cancels its own, so ours must stand.
        legs.stream()
                .filter(other -> !other.equals(leg)
                        && other.party().equals(leg.party())
                        && !(other.isInvited() && other.kind() == Speaker.Kind.GROUP))
                .toList()
                .forEach(this::discard);
        record(GroupEvent.Kind.JOINED, leg.party() + " is in the call.");
        liveness.connected(leg);
        floor.join(leg, implicitPriority);
        Listener.Role member = invitations.isOpening(leg) ? Listener.Role.INVITED : Listener.Role.PRESENT;
        session.speech()
                .addListener(leg.outlet(), leg.kind() == Speaker.Kind.GROUP ? Listener.Role.CONSTITUENT : member);
    }

    void onLegEnded(Leg leg, String why) {
        discard(leg);
        record(GroupEvent.Kind.LEFT, leg.party() + " is out of the call: " + why + ".");
        if (leg.equals(origin.leg()) && setup != null && legs.stream().noneMatch(Leg::isConnected)) {
            release("the caller gave up");
        } else if (leg.equals(origin.leg())) {
            rules.onInitiatorLeft();
        }
        review();
    }

    /** Ends a leg and takes it out of everything. */
    void discard(Leg leg) {
        leg.release();
        legs.remove(leg);
        link.forget(leg);
        floor.leave(leg);
        session.speech().forget(leg);
        session.speech().removeListener(leg.outlet());
    }

    /** Brings all that depends on the legs, the links and the urgency up to date. Every change ends here. */
    void review() {
        if (!released && setup != null) {
            setup.review();
        }
        if (released) {
            return;
        }
        session.speech().expectListener(invitations.awaitsFirstAnswer());
        rules.reviewTng3(server().isEmpty());
        conference.review();
        session.emergencies().tellLegs(this);
        if (setup == null) {
            if (!link.isAwaitingAck() && reports.areComplete(legs, this::review)) {
                floor.open();
            }
            rules.endIfUnviable();
        }
    }

    private void accept(Leg leg, Content answer) {
        leg.accept(answer.plus(contact(true))
                .plusAll(session.emergencies().resourcePriority(leg.peer().system())));
        connect(leg, Leg.implicitRequest(leg.opening()));
    }

    private Stream<Leg> members() {
        return legs.stream().filter(leg -> leg.kind() == Speaker.Kind.CLIENT);
    }

    private void stopSetup() {
        Setup stage = setup;
        setup = null;
        if (stage != null) {
            stage.stop();
        }
    }
}
