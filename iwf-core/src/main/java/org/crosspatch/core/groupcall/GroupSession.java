package org.crosspatch.core.groupcall;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.affiliation.RadioAffiliations;
import org.crosspatch.core.call.AdmittedInvite;
import org.crosspatch.core.call.CallRegister;
import org.crosspatch.core.call.Leg;
import org.crosspatch.core.call.Origin;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.monitor.EmergencyReport.Ending;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.monitor.GroupStatus;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.routing.SpeechRouter;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.state.SavedState;
import org.crosspatch.core.urgency.Urgency;
import org.jspecify.annotations.Nullable;

/** Everything that is live in one group: its radios, its speech, its urgency, and its call if it has one. */
public final class GroupSession {

    public static final Ending BY_TECHNICIAN = new Ending(null, "the technician cancelled it");

    private final Environment environment;
    private final Group group;
    private final CallRegister register;
    private final SharedTransmitters transmitters;
    private final Recipients recipients;
    private final EmergencyNotices notices;
    private final OverReports overReports;
    private final Runnable save;
    private final SpeechRouter speech;
    private final GroupRadios radios;
    private final Emergencies emergencies;
    private final Alerts alerts;
    private final ChatJoin chatJoin;
    private final RadioAffiliations radioAffiliations;
    private @Nullable GroupCall call;

    /** That of the call in progress, or else of the next, which a radio's key-up precedes. */
    private CallId callId;

    /** Why the last call could not be set up, if it could not. */
    private @Nullable Loss whyNoCall;

    private boolean closed;

    /** @param save has the state that outlives a restart written */
    public GroupSession(
            Environment environment,
            Group group,
            CallRegister register,
            SharedTransmitters transmitters,
            Runnable save) {
        this.environment = environment;
        this.group = group;
        this.register = register;
        this.save = save;
        this.callId = environment.newCallId(group.id());
        this.transmitters = transmitters;
        this.recipients = new Recipients(environment, group);
        this.notices = new EmergencyNotices(this, environment, group);

        this.overReports = new OverReports(environment, group.id());
        this.speech = new SpeechRouter(environment.loop(), new GroupSpeech(this, environment, group, overReports));
        this.radios = new GroupRadios(this, environment);
        this.emergencies = new Emergencies(this, environment, group);
        this.chatJoin = new ChatJoin(this, environment, radios::showCall);
        this.alerts = new Alerts(this, environment, group);
        this.radioAffiliations = new RadioAffiliations(environment, group);
    }

    public Group group() {
        return group;
    }

    public Optional<GroupCall> call() {
        return Optional.ofNullable(call);
    }

    public Emergencies emergencies() {
        return emergencies;
    }

    public Alerts alerts() {
        return alerts;
    }

    public boolean isHomedHere() {
        return environment.isOurs(group.id().domain());
    }

    public List<Talkgroup> linkedTalkgroups() {
        return radios.linked();
    }

    /** A linked talkgroup counts as one affiliated member. */
    public int affiliatedCount() {
        return group.affiliatedMembers().size() + linkedTalkgroups().size();
    }

    /** The radios that are known to be listening. */
    public List<McpttId> radiosPresent() {
        return radios.present();
    }

    /** The group of another system whose server controls this group's calls. */
    public Optional<GroupId> upstreamGroup() {
        Optional<GroupId> temporary = group.regroupedInto().filter(id -> !environment.isOurs(id.domain()));
        return isHomedHere()
                ? temporary
                : call().flatMap(current -> current.serverInvitation().redirectedTo())
                        .or(() -> temporary)
                        .or(() -> Optional.of(group.id()));
    }

    /** The group has joined or left a temporary group, so a call that has no server yet must look elsewhere. */
    public void onRegroupChanged() {
        chatJoin.review();
        call().ifPresent(GroupCall::review);
        notices.reviewSoon();
    }

    public GroupStatus status() {
        List<GroupStatus.Talking> talkers = speech.permits().stream()
                .map(permit -> new GroupStatus.Talking(
                        permit.user(), permit.speaker().kind() == Speaker.Kind.RADIO, permit.overriding()))
                .toList();
        return new GroupStatus(
                group.id(),
                call().map(current -> current.link().role()).orElse(GroupStatus.Role.NO_CALL),
                group.urgency().level(),
                group.urgency().alerts(),
                talkers,
                call().map(current -> current.conference().users()).orElse(List.of()),
                linkedTalkgroups(),
                group.regroupedInto().orElse(null),
                call().map(GroupCall::protection).orElse(List.of()),
                call().flatMap(GroupCall::setup).isPresent(),
                notices.reports());
    }

    /** Takes in a change of links, configuration or document. A group that is part of a local temporary group lends it its talkgroups. */
    public void refresh(Predicate<String> channelIsUp) {
        boolean hostsItself = group.host().equals(group);
        radios.setLinked(group.patches().stream()
                .map(GroupConfig.Patch::talkgroup)
                .filter(talkgroup -> hostsItself && channelIsUp.test(talkgroup.channel()))
                .toList());
        if (!isHomedHere() && !closed) {
            radioAffiliations.refresh();
        }
        call().ifPresent(current ->
                current.rules().endIfProtectionChanged(environment.config().systems()));
        if (call != null && !hostsItself) {
            call.release("the group has become part of " + group.host().id());
        }
        call().ifPresent(current -> current.legs().stream()
                .filter(leg -> leg.kind() == Speaker.Kind.CLIENT
                        && !group.isTemporary()
                        && group.member(leg.party()).isEmpty())
                .forEach(leg -> current.remove(leg.party(), "it is no longer a member")));
        call().ifPresentOrElse(GroupCall::review, radios::startCalls);
        chatJoin.reviewSoon();
        notices.reviewSoon();
        if (overReports.hasFailures()) {
            overReports.keepOnly(Stream.concat(
                            recipients.talkgroups().stream().map(Recipient::of),
                            environment.config().systems().stream()
                                    .map(system -> recipients.server(GroupId.of("sip:" + system.domain()))))
                    .toList());
        }
    }

    /** A partner system answers again, so nobody need wait out a pause. */
    public void onSystemReturned() {
        if (!isHomedHere()) {
            radioAffiliations.publishUnconfirmed();
        }
        call().ifPresent(current -> current.retryNow(false));
        notices.skipPauses();
        chatJoin.onSystemReturned();
    }

    public void onPosition(McpttId radio) {
        notices.onPosition(radio);
    }

    /** Who has yet to learn of a standing emergency or alert. */
    public Stream<SavedState.Untold> untold() {
        return notices.untold();
    }

    /** 10.1.1.4.2 step 14: starts a call that the gateway controls. */
    public void startControlling(AdmittedInvite caller) {
        start(caller, started -> started.begin(new ControllingSetup(started, environment.loop())));
    }

    /** 10.1.1.5.5: passes a member's call on to the temporary group. */
    public void startForwarded(
            AdmittedInvite caller, GroupId temporaryGroup, Supplier<Optional<Refusal>> localAdmission) {
        start(
                caller,
                started -> started.begin(new UpstreamSetup(started, environment, temporaryGroup, localAdmission)));
    }

    /** A controlling server's INVITE starts a call, or takes over the one in progress. */
    public void acceptServer(AdmittedInvite caller) {
        if (call != null && call.setup().orElse(null) instanceof NonControllingSetup) {
            call.release("its server has called again");
        }
        if (call != null) {
            call.link().merge(caller);
        } else {
            start(caller, started -> {
                Leg server = Objects.requireNonNull(started.origin().leg());
                started.link().attach(server);
                started.begin(new NonControllingSetup(started, server, environment.loop()));
            });
        }
    }

    /** 10.1.1.4.2 step 15. */
    public void join(AdmittedInvite caller, Content answer) {
        call().orElseThrow().join(caller, answer);
    }

    /** A member that has left the group is removed from its call, and one that has come is invited. */
    public void onAffiliationChanged(McpttId user) {
        notices.reviewSoon();
        GroupCall current = call;
        if (current == null) {
            radios.startCalls();
            return;
        }
        if (!group.isAffiliated(user, null)) {
            current.remove(user, "it is no longer affiliated");
        } else {
            current.invitations().onAffiliated(user);
        }
        current.review();
    }

    public void onKeyUp(GroupConfig.Patch patch, Talker talker, Burst burst, FloorFeedback feedback) {
        radios.onKeyUp(patch, talker, burst, feedback);
    }

    /** Releases the call and unkeys every transmitter. Emergencies are taken up again after a restart. */
    public void shutDown() {
        close("the gateway is shutting down", null);
    }

    /** The group is gone, and with it its call and its emergencies. */
    public void remove() {
        close("its group was removed", new Ending(null, "its group was removed"));
    }

    CallId callId() {
        return callId;
    }

    void save() {
        save.run();
    }

    SpeechRouter speech() {
        return speech;
    }

    /** In a partner's group, a radio is affiliated before anything is asked in its name. */
    void afterAffiliating(McpttId radio, Runnable task) {
        if (isHomedHere()) {
            task.run();
        } else {
            radioAffiliations.ensure(radio, task);
        }
    }

    /** The group whose server has the call, or is to have it. */
    Optional<GroupId> calledGroup() {
        return call().flatMap(GroupCall::serverGroup).or(this::upstreamGroup);
    }

    ChatJoin chatJoin() {
        return chatJoin;
    }

    Recipients recipients() {
        return recipients;
    }

    EmergencyNotices notices() {
        return notices;
    }

    SharedTransmitters transmitters() {
        return transmitters;
    }

    RadioAffiliations radioAffiliations() {
        return radioAffiliations;
    }

    Optional<Loss> whyNoCall() {
        return Optional.ofNullable(whyNoCall);
    }

    static Loss lossOf(Refusal refusal) {
        return new Loss(Loss.Cause.REFUSED, "The call could not be set up.", refusal.explanation());
    }

    boolean awaitsLink() {
        return radios.awaitsLink();
    }

    boolean hasRadioKeyUp() {
        return radios.hasKeyUp();
    }

    /** Why no call can be had, if none can. A radio cannot redial, so a regrouped group always forwards its calls. */
    Optional<Loss> startForRadio(Origin origin) {
        Optional<GroupId> upstream = upstreamGroup();
        if (closed || (upstream.isEmpty() && affiliatedCount() < 2 && !group.isTemporary())) {
            return Optional.of(new Loss(
                    Loss.Cause.NO_LISTENER,
                    "The group has nobody else to call.",
                    "Check that members are affiliated and that the group's channels are linked."));
        }
        Optional<Refusal> noRoom = group.urgency().isEmergency() || chatJoin.isWanted()
                ? Optional.empty()
                : register.admit("10.1.1.4.2 step 1");
        noRoom.ifPresent(refusal -> environment.refuse(group.id(), refusal, response -> {}));
        if (noRoom.isPresent() && linkedTalkgroups().size() < 2) {
            environment.trace().failed(callId, noRoom.get());
            return noRoom.map(GroupSession::lossOf);
        }
        GroupCall started = open(origin, noRoom);
        Supplier<Optional<Refusal>> admission = () -> group.urgency().isEmergency()
                ? Optional.empty()
                : GroupChecks.usable(group).or(() -> GroupChecks.quorum(this));
        if (upstream.isPresent()) {
            started.begin(new UpstreamSetup(started, environment, upstream.get(), admission));
        } else {
            admission
                    .get()
                    .ifPresentOrElse(
                            started::fail, () -> started.begin(new ControllingSetup(started, environment.loop())));
        }
        return Optional.empty();
    }

    boolean hasEmergencyOver() {
        return radios.hasEmergencyOver();
    }

    void onUrgencyChanged() {
        chatJoin.onActivity();
        speech.refresh();
        if (call != null) {
            trace(call);
            call.urgencyReinvites().reset();
            if (call.urgency() != Urgency.NORMAL) {
                call.invitations().skipPauses(true);
                call.serverInvitation().skipPause(true);
            }
            radios.showCall();
        }
    }

    /** Before the legs go, so that a radio's unsent speech is held for the next call instead of being played to nobody. */
    void onCallEnding() {
        radios.onCallEnding();
        speech.endCall();
    }

    void onCallEnded(GroupCall ended, boolean radiosMayCall) {
        call = null;
        callId = environment.newCallId(group.id());
        whyNoCall = ended.failure().map(GroupSession::lossOf).orElse(null);
        radios.showCall();
        notices.reviewSoon();
        transmitters.review();
        environment.loop().execute(() -> radios.onCallEnded(radiosMayCall));
        chatJoin.onCallEnded(ended);
    }

    private void close(String why, @Nullable Ending ofEmergencies) {
        Loss stopped = new Loss(Loss.Cause.STOPPED, "The over was stopped: " + why + ".", "");
        closed = true;
        chatJoin.close();
        notices.close(ofEmergencies);
        overReports.close();
        radios.abandonAll(stopped);
        call().ifPresent(current -> current.release(why));
        speech.close(stopped);
        emergencies.close();
        radioAffiliations.close();
    }

    private GroupCall open(Origin origin, Optional<Refusal> noRoom) {
        GroupCall started = new GroupCall(this, environment, register, callId, origin);
        call = started;
        noRoom.ifPresentOrElse(started::awaitAdmission, started::admit);
        trace(started);
        environment.record(GroupEvent.Kind.CALL_STARTED, callId, origin.user() + " starts a call.");
        radios.showCall();
        radios.onCallStarted(started);
        return started;
    }

    private void start(AdmittedInvite caller, Consumer<GroupCall> begin) {
        GroupCall started = open(new Origin(caller.user(), null, null, caller.content()), Optional.empty());
        if (started.originate(caller)) {
            begin.accept(started);
        }
    }

    private void trace(GroupCall current) {
        Origin origin = current.origin();
        environment
                .trace()
                .call(
                        current.id(),
                        current.kind(),
                        origin.user(),
                        origin.talkgroup(),
                        current.urgency(),
                        group.patches().stream()
                                .map(GroupConfig.Patch::talkgroup)
                                .toList());
    }
}
