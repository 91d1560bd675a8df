package org.crosspatch.core.call;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.CallKind;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.floor.CallFloor;
import org.crosspatch.core.media.LegProtection;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.partner.PeerFailure;
import org.crosspatch.core.routing.Listener;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.routing.SpeechRouter;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.urgency.Urgency;
import org.jspecify.annotations.Nullable;

/**
 * One call: its legs and one floor. While it has a server, that server is the floor's authority; a merge or a split
 * changes only that. Whom it invites and when it ends depend on its kind, and are left to a subclass.
 */
public abstract class Call {
    /** Legs of one user; a further client pushes out the oldest. */
    private static final int MAX_CLIENTS = 4;

    private final Environment environment;
    private final CallId id;
    private final SpeechRouter speech;
    private final long startNanos;
    private final LegEvents legEvents = new LegEvents(this);
    private final LegLivenessCheck liveness;
    private final ServerLink link = new ServerLink(this);

    /** Users and constituent groups, pending or connected. */
    private final List<Leg> legs = new ArrayList<>();

    private Origin origin;
    private @Nullable Setup setup;
    private @Nullable Refusal failure;
    private boolean released;

    protected Call(Environment environment, CallId id, SpeechRouter speech, Origin origin) {
        this.environment = environment;
        this.id = id;
        this.speech = speech;
        this.origin = origin;
        this.startNanos = environment.loop().nanoTime();
        this.liveness = new LegLivenessCheck(this, environment.loop());
    }

    public abstract CallKind kind();

    public abstract Urgency urgency();

    public abstract CallFloor floor();

    /** The group that is called, whose key protects speech unless a server's does. */
    protected abstract GroupId address();

    /** The group whose key protects speech under the server of this group. */
    protected abstract GroupId keyGroupOf(GroupId called);

    /** Whether it is kept up for good, whether or not anybody talks, and so takes no room from other calls. */
    public abstract boolean isStanding();

    /** Whether the gateway would control it if no server did. */
    protected abstract boolean isHomedHere();

    /** An INVITE has been admitted; the leg is absent if none could be opened for it. */
    protected abstract void onInvite(@Nullable Leg leg, AdmittedInvite invite);

    protected abstract void onReinvite(Leg leg, Content content, Consumer<Response> respond);

    protected abstract void onInfo(Leg leg, Content content);

    /** Our INVITE has failed, and its leg is gone. */
    protected abstract void onInvitationFailed(Leg leg, Response response, PeerFailure failure);

    /** Our INVITE has been accepted. Returns why its party missed what was said before. */
    protected abstract Loss onAnswered(Leg leg);

    /** A party has left of its own accord. */
    protected abstract void onHungUp(Leg leg);

    /** A fault has ended a leg that was up, the server's or another. */
    protected abstract void onLegLost(Leg leg, PeerFailure failure);

    /** Ends a call that stands idle, for the sake of its ports. False if there is none. */
    protected abstract boolean releaseIdleCall();

    protected abstract void onInitiatorLeft();

    /** Whether enough are left for a call without its server. */
    protected abstract boolean outlivesServer();

    /** Its server is gone: it {@code hungUp}, or else a fault took it or the gateway ended the call. */
    protected abstract void onServerGone(boolean hungUp);

    /** Brings invitations, timers and what each party has been told up to date. */
    protected abstract void reviewParties();

    /** Whether a server is still being called, or an invitation that failed is about to be sent again. */
    protected abstract boolean awaitsRetry();

    protected abstract boolean mayOpenFloor();

    protected abstract void endIfUnviable();

    /** It is ending, and its legs are still there. */
    protected abstract void onReleasing();

    protected abstract void onReleased(boolean radiosMayCall);

    public CallId id() {
        return id;
    }

    public SpeechRouter speech() {
        return speech;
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
        return allLegs().stream()
                .anyMatch(
                        leg -> leg.kind() != Speaker.Kind.CLIENT && leg.party().equals(group));
    }

    /** How each connected leg is protected. */
    public List<LegProtection> protection() {
        return allLegs().stream().filter(Leg::isConnected).map(Leg::protection).toList();
    }

    public boolean includes(McpttId user) {
        return legOf(user).isPresent();
    }

    /** Removes all of a user's clients from the call. */
    public void remove(McpttId user, String why) {
        List<Leg> clients = legsOf(user);
        clients.forEach(Leg::release);
        clients.forEach(leg -> {
            onLegEnded(
                    leg, why, new Loss(Loss.Cause.NOT_IN_CALL, user + " was taken out of the call: " + why + ".", ""));
        });
    }

    /** Ends the call. Its last words still reach the radios, and a radio that is keyed starts the next. */
    public void release(String why) {
        release(why, false);
    }

    void release(String why, boolean serverHungUp) {
        if (released) {
            return;
        }
        released = true;
        boolean radiosMayCall = setup == null || origin.talkgroup() == null;
        stopSetup();
        floor().close();
        record(GroupEvent.Kind.CALL_ENDED, "The call ends: " + why + ".");
        boolean hadServer = server().isPresent();
        onReleasing();
        Loss ended = new Loss(Loss.Cause.NOT_IN_CALL, "The call ended: " + why + ".", "");
        allLegs().forEach(leg -> discard(leg, ended));
        onReleased(radiosMayCall);
        if (hadServer) {
            onServerGone(serverHungUp);
        }
    }

    public Origin origin() {
        return origin;
    }

    public LegLivenessCheck liveness() {
        return liveness;
    }

    /** Why it could not be set up, if it could not. */
    public Optional<Refusal> failure() {
        return Optional.ofNullable(failure);
    }

    public boolean isReleased() {
        return released;
    }

    public Optional<Setup> setup() {
        return Optional.ofNullable(setup);
    }

    public Optional<Leg> server() {
        return link.leg();
    }

    public ServerLink link() {
        return link;
    }

    /** Its legs and its server's. */
    public List<Leg> allLegs() {
        return Stream.concat(legs.stream(), server().stream()).toList();
    }

    public List<Leg> legs() {
        return List.copyOf(legs);
    }

    /** A party's leg; its connected one if an INVITE of each side has crossed. */
    public Optional<Leg> legOf(McpttId party) {
        return legs.stream().filter(leg -> leg.party().equals(party)).max(Comparator.comparing(Leg::isConnected));
    }

    /** How much longer the words that started the call can wait for the floor, with a second to spare. */
    public Duration timeToSpare() {
        Duration spare = environment.config().holdTime().minusSeconds(1).minus(age());
        return spare.isNegative() ? Duration.ZERO : spare;
    }

    Duration age() {
        return Duration.ofNanos(environment.loop().nanoTime() - startNanos);
    }

    public Part.OwnContact contact(boolean focus) {
        return new Part.OwnContact(id.token(), focus);
    }

    public void record(GroupEvent.Kind kind, String sentence) {
        environment.record(kind, id, sentence);
    }

    /** The Resource-Priority that its urgency calls for, if any. */
    public List<Part.ResourcePriority> resourcePriority(PartnerSystem system) {
        return urgency() == Urgency.NORMAL ? List.of() : List.of(urgency().resourcePriority(system));
    }

    public Optional<Leg> openLeg(Leg.Peer peer) {
        return openLeg(peer, urgency());
    }

    /** Idle calls give up their ports to an urgent one. */
    private Optional<Leg> openLeg(Leg.Peer peer, Urgency urgency) {
        GroupId keyGroup = peer.kind() == Speaker.Kind.SERVER ? keyGroupOf(new GroupId(peer.party())) : address();
        Optional<Leg> leg = Leg.open(environment, id, keyGroup, peer, legEvents);
        while (leg.isEmpty()
                && urgency != Urgency.NORMAL
                && !LegPrerequisites.lacksKey(environment, peer.system())
                && releaseIdleCall()) {
            leg = Leg.open(environment, id, keyGroup, peer, legEvents);
        }
        leg.filter(opened -> opened.kind() != Speaker.Kind.SERVER).ifPresent(legs::add);
        leg.ifPresent(opened -> opened.useKeyOf(link.keyGroup()));
        return leg;
    }

    /** Gives an admitted INVITE its leg and applies what it says of urgency; without media ports or a key, refuses it. */
    protected Optional<Leg> receive(AdmittedInvite caller) {
        Optional<Leg> opened = openLeg(
                new Leg.Peer(caller.kind(), caller.party(), caller.system(), caller.member()),
                Collections.max(List.of(urgency(), caller.urgency())));
        if (opened.isEmpty()) {
            onInvite(null, caller);
            Refusal refusal = new Refusal(
                    500,
                    null,
                    "step 1",
                    "The call cannot be taken. "
                            + LegPrerequisites.explain(environment, caller.system())
                                    .loss());
            environment.refuse(
                    id.group(), refusal.with(new Part.RetryAfter(CallRegister.RETRY_AFTER)), caller.dialog()::respond);
        }
        opened.ifPresent(leg -> {
            leg.receive(caller);
            onInvite(leg, caller);
        });
        return opened;
    }

    /** Starts the call from an INVITE, whose leg then waits for the set-up. False if it had to be refused. */
    public boolean originate(AdmittedInvite caller) {
        Optional<Leg> leg = receive(caller);
        leg.ifPresentOrElse(opened -> passTo(caller, opened), () -> release("it could not be set up"));
        return leg.isPresent();
    }

    /** Makes this caller the call's initiator. */
    protected void passTo(AdmittedInvite caller, Leg leg) {
        origin = new Origin(caller.user(), leg, null, caller.content());
    }

    public void begin(Setup stage) {
        stopSetup();
        setup = stage;
        stage.begin();
        review();
    }

    /** Ends the set-up by answering the origin. */
    public void establish(Content answer) {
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
    public void fail(Refusal refusal) {
        failure = refusal;
        environment.trace().failed(id, refusal);
        Leg caller = origin.leg();
        environment.refuse(id.group(), refusal, caller != null ? caller::refuse : response -> {});
        release("it could not be set up");
    }

    /** Puts a connected leg in the call, in place of any other of the same client or group. */
    void connect(Leg leg, @Nullable Integer implicitPriority, Loss whyLate) {
        List<Leg> others =
                legsOf(leg.party()).stream().filter(other -> !other.equals(leg)).toList();
        for (Leg other : others) {
            if (replaces(leg, other) || (others.size() >= MAX_CLIENTS && other.equals(others.get(0)))) {
                discard(other, left(other));
            } else if (other.kind() == Speaker.Kind.CLIENT && other.isConnected()) {
                // It may be the same client, back after losing its call.
                liveness.askAlone(other);
            }
        }
        record(GroupEvent.Kind.JOINED, leg.party() + " is in the call.");
        liveness.connected(leg);
        floor().join(leg, implicitPriority);
        Listener.Role member = leg.hearsFirstWords() ? Listener.Role.INVITED : Listener.Role.PRESENT;
        speech.addListener(leg, leg.kind() == Speaker.Kind.GROUP ? Listener.Role.CONSTITUENT : member, whyLate);
    }

    /** A fault has ended the leg of a user or a constituent group. */
    void lose(Leg leg, String why) {
        PeerFailure lost = PeerFailure.lost(leg.peer().system(), why);
        discard(leg, lost.loss());
        record(GroupEvent.Kind.LEFT, leg.party() + " is out of the call: " + why + ".");
        onLegLost(leg, lost);
        review();
    }

    static Loss left(Leg leg) {
        return new Loss(Loss.Cause.NOT_IN_CALL, leg.party() + " left the call.", "");
    }

    static Loss joinedLate(Leg leg) {
        return new Loss(Loss.Cause.NOT_IN_CALL, leg.party() + " joined after the over began.", "");
    }

    void onLegEnded(Leg leg, String why, Loss loss) {
        discard(leg, loss);
        record(GroupEvent.Kind.LEFT, leg.party() + " is out of the call: " + why + ".");
        if (leg.equals(origin.leg()) && setup != null && legs.stream().noneMatch(Leg::isConnected)) {
            release("the caller gave up");
        } else if (leg.equals(origin.leg())) {
            onInitiatorLeft();
        }
        review();
    }

    /** Ends a leg and takes it out of everything. */
    public void discard(Leg leg, Loss why) {
        leg.release();
        legs.remove(leg);
        link.forget(leg);
        floor().leave(leg);
        speech.forget(leg);
        speech.removeListener(leg.outlet(), why);
    }

    /** Brings all that depends on the legs, the links and the urgency up to date. Every change ends here. */
    public void review() {
        if (!released && setup != null) {
            setup.review();
        }
        if (released) {
            return;
        }
        reviewParties();
        speech.expectListener(awaitsFirstAnswer());
        if (setup == null) {
            if (!link.isAwaitingAck() && mayOpenFloor()) {
                floor().open();
            }
            endIfUnviable();
        }
    }

    protected void accept(Leg leg, Content answer) {
        // Joining a chat group is no request to talk, unless it is urgent or a broadcast.
        boolean onlyJoins = kind().isOpenToJoin()
                && Urgency.of(leg.opening().info()) == Urgency.NORMAL
                && !(kind().isOneWay() && leg.equals(origin.leg()));
        Integer implicit = onlyJoins ? null : Leg.implicitRequest(leg.opening());
        link.limit(leg);
        leg.accept(
                answer.plus(contact(true)).plusAll(resourcePriority(leg.peer().system())), implicit != null);
        connect(leg, implicit, joinedLate(leg));
    }

    private List<Leg> legsOf(McpttId party) {
        return legs.stream().filter(leg -> leg.party().equals(party)).toList();
    }

    private static boolean replaces(Leg newer, Leg older) {
        // A constituent that gets our INVITE cancels its own, so ours must stand.
        return older.kind() == Speaker.Kind.GROUP
                ? !older.isInvited()
                : older.isInvited()
                        || older.opening()
                                .info()
                                .get(InfoField.CLIENT_ID)
                                .equals(newer.opening().info().get(InfoField.CLIENT_ID));
    }

    private boolean awaitsFirstAnswer() {
        List<Leg> first = allLegs().stream().filter(Leg::hearsFirstWords).toList();
        return (awaitsRetry() || first.stream().anyMatch(Leg::isInvited))
                && first.stream().noneMatch(Leg::isConnected);
    }

    private void stopSetup() {
        Setup stage = setup;
        setup = null;
        if (stage != null) {
            stage.stop();
        }
    }
}
