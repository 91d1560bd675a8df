package org.crosspatch.core.groupcall;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.Identities;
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
import org.crosspatch.core.media.SpeechMeter;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.monitor.GroupStatus;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.routing.SpeechRouter;
import org.crosspatch.core.routing.TalkPermit;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Refusal;
import org.jspecify.annotations.Nullable;

/** Everything that is live in one group: its radios, its speech, its urgency, and its call if it has one. */
public final class GroupSession implements SpeechRouter.Owner {

    private final Environment environment;
    private final Group group;
    private final CallRegister register;
    private final Runnable save;
    private final SpeechRouter speech;
    private final GroupRadios radios;
    private final Emergencies emergencies;
    private final Alerts alerts;
    private final RadioAffiliations radioAffiliations;
    private @Nullable GroupCall call;

    /** That of the call in progress, or else of the next, which a radio's key-up precedes. */
    private CallId callId;

    /** That of the call whose speech may still be playing. */
    private CallId lastCallId;

    private boolean closed;

    /** @param save has the state that outlives a restart written */
    public GroupSession(Environment environment, Group group, CallRegister register, Runnable save) {
        this.environment = environment;
        this.group = group;
        this.register = register;
        this.save = save;
        this.callId = environment.newCallId(group.id());
        this.lastCallId = callId;
        this.speech = new SpeechRouter(environment.loop(), this);
        this.radios = new GroupRadios(this, environment);
        this.emergencies = new Emergencies(this, environment, group);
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
        return isHomedHere()
                ? group.regroupedInto().filter(id -> !environment.isOurs(id.domain()))
                : Optional.of(group.id());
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
                List.of());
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
        call().ifPresent(GroupCall::review);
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
        GroupCall current = call;
        if (current == null) {
            return;
        }
        if (!group.isAffiliated(user, null)) {
            current.remove(user, "it is no longer affiliated");
        } else if (!(current.setup().orElse(null) instanceof UpstreamSetup)) {
            group.member(user).ifPresent(current.invitations()::inviteLate);
        }
        current.review();
    }

    public void onKeyUp(GroupConfig.Patch patch, Talker talker, Burst burst, FloorFeedback feedback) {
        radios.onKeyUp(patch, talker, burst, feedback);
    }

    /** Releases the call and unkeys every transmitter of the group, for good. */
    public void close(String why) {
        closed = true;
        radios.abandonAll(why);
        call().ifPresent(current -> current.release(why));
        speech.close();
        emergencies.close();
        radioAffiliations.close();
    }

    @Override
    public Duration holdTime() {
        return environment.config().holdTime();
    }

    @Override
    public Duration endOfSpeech() {
        return environment.config().floorTimers().endOfSpeech();
    }

    @Override
    public Talker describe(TalkPermit permit, Talkgroup on) {
        Identities identities = environment.config().identities();
        Talker talker = identities.talker(
                Objects.requireNonNullElse(permit.user(), identities.unknownRadio()),
                on,
                permit.emergency() || group.urgency().isEmergency(),
                permit.priority());
        return permit.speaker()
                .radio()
                .filter(radio -> identities.fleetOf(radio.talkgroup()).equals(identities.fleetOf(on)))
                .map(radio -> talker.withHomeNetwork(radio.talker().homeNetwork()))
                .orElse(talker);
    }

    @Override
    public void onPermitted(TalkPermit permit, SpeechMeter meter) {
        environment
                .trace()
                .over(
                        lastCallId,
                        permit.user(),
                        permit.speaker().radio().map(Speaker.Radio::talkgroup).orElse(null),
                        meter);
    }

    @Override
    public void onUnheard(TalkPermit permit) {
        environment.record(
                GroupEvent.Kind.SPEECH_LOST,
                lastCallId,
                "Nobody was there to hear " + (permit.user() == null ? "the talker" : permit.user())
                        + ". Check the group's links and members.");
    }

    void save() {
        save.run();
    }

    CallId callId() {
        return callId;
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

    boolean hasEmergencyOver() {
        return radios.hasEmergencyOver();
    }

    void affiliateAgain() {
        radioAffiliations.publishAll();
    }

    /** False if no call can be had. A radio cannot redial, so a regrouped group always forwards its calls. */
    boolean startForRadio(Origin origin) {
        Optional<GroupId> upstream = upstreamGroup();
        if (closed || (upstream.isEmpty() && affiliatedCount() < 2 && !group.isTemporary())) {
            return false;
        }
        Optional<Refusal> noRoom =
                group.urgency().isEmergency() ? Optional.empty() : register.admit("10.1.1.4.2 step 1");
        if (noRoom.isPresent()) {
            environment.trace().failed(callId, noRoom.get());
            environment.refuse(group.id(), noRoom.get(), response -> {});
            return false;
        }
        GroupCall started = open(origin);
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
        return true;
    }

    void onUrgencyChanged() {
        speech.refresh();
        if (call != null) {
            trace(call);
            radios.showCall();
        }
    }

    /** Before the legs go, so that a radio's unsent speech is held for the next call instead of being played to nobody. */
    void onCallEnding() {
        radios.onCallEnding();
        speech.endCall();
    }

    void onCallEnded(boolean radiosMayCall) {
        call().ifPresent(register::remove);
        call = null;
        callId = environment.newCallId(group.id());
        radios.showCall();
        emergencies.onServerGone();
        environment.loop().execute(() -> radios.onCallEnded(radiosMayCall));
    }

    private void start(AdmittedInvite caller, Consumer<GroupCall> begin) {
        GroupCall started = open(new Origin(caller.user(), null, null, caller.content()));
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

    private GroupCall open(Origin origin) {
        GroupCall started = new GroupCall(this, environment, callId, origin);
        call = started;
        lastCallId = callId;
        register.add(started);
        trace(started);
        environment.record(GroupEvent.Kind.CALL_STARTED, callId, origin.user() + " starts a call.");
        radios.showCall();
        radios.onCallStarted(started);
        return started;
    }
}
