package org.crosspatch.core.groupcall;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.address.Identities;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.call.Origin;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.monitor.CallTrace;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.radio.RadioKeyUp;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.time.Timer;

/** The radio side of one group: which talkgroups are linked, the overs that are under way, and who has been heard. */
final class GroupRadios implements RadioKeyUp.Owner {
    /** Overs that wait or play at once; far more than a hold time's worth of real key-ups. */
    private static final int MAX_OVERS = 64;
    /** The most recently heard radios that the list of participants shows. */
    private static final int MAX_HEARD = 200;
    /** Calls that one over may start, so that a server which ends each at once is not called for ever. */
    private static final int MAX_CALLS_PER_OVER = 3;

    private final GroupSession session;
    private final Environment environment;
    private final Map<RadioKeyUp, Integer> callsStarted = new LinkedHashMap<>();
    private final Map<McpttId, Talkgroup> heard = new LinkedHashMap<>();
    /** Runs for the hold time after a link has gone down in a call. */
    private final Timer linkReturn;

    private List<Talkgroup> linked = List.of();

    GroupRadios(GroupSession session, Environment environment) {
        this.session = session;
        this.linkReturn = new Timer(environment.loop());
        this.environment = environment;
    }

    List<Talkgroup> linked() {
        return linked;
    }

    void setLinked(List<Talkgroup> talkgroups) {
        List<Talkgroup> before = linked;
        linked = List.copyOf(talkgroups);
        for (Talkgroup talkgroup : before) {
            if (!linked.contains(talkgroup)) {
                session.speech().removeListener(environment.media().outlet(talkgroup), Recipients.linkDown(talkgroup));
                session.notices().onLinkDown(talkgroup);
                session.call()
                        .ifPresent(call -> linkReturn.start(environment.config().holdTime(), call::review));
            }
        }
        for (Talkgroup talkgroup : linked) {
            if (!before.contains(talkgroup)) {
                session.speech()
                        .addTalkgroup(environment.media().outlet(talkgroup), talkgroup, Recipients.linkDown(talkgroup));
                // With no call too, as its far end may still show one that ended while the link was down.
                showCall(talkgroup);
            }
        }
    }

    /** Whether a link has been down so briefly that the speech held for it could still be played whole. */
    boolean awaitsLink() {
        return linkReturn.isRunning()
                && linked.size() < session.recipients().talkgroups().size();
    }

    boolean hasKeyUp() {
        return !callsStarted.isEmpty();
    }

    /** Somebody may have come who can hear the overs that are being held. */
    void startCalls() {
        List.copyOf(callsStarted.keySet()).forEach(this::startCallFor);
    }

    /** Whether a radio with the emergency flag is waiting or talking. */
    boolean hasEmergencyOver() {
        return callsStarted.keySet().stream().anyMatch(over -> over.talker().emergency());
    }

    void showCall() {
        linked.forEach(this::showCall);
    }

    private void showCall(Talkgroup talkgroup) {
        boolean active = session.call()
                .filter(call -> !call.isStanding() || session.chatJoin().isActive())
                .isPresent();
        environment
                .media()
                .callChanged(
                        talkgroup, active, active && session.group().urgency().isEmergency());
    }

    /** A channel cannot list its listeners, so these are the configured radios and those heard on a linked talkgroup. */
    List<McpttId> present() {
        if (linked.isEmpty()) {
            return List.of();
        }
        Identities identities = environment.config().identities();
        List<McpttId> known = Stream.concat(
                        session.group().config().radios().stream().map(identities::mcpttId),
                        heard.keySet().stream().filter(radio -> linked.contains(heard.get(radio))))
                .distinct()
                .sorted(Comparator.comparing(McpttId::uri))
                .toList();
        return known.isEmpty() ? List.of(identities.unknownRadio()) : known;
    }

    void onKeyUp(GroupConfig.Patch patch, Talker talker, Burst burst, FloorFeedback feedback) {
        if (callsStarted.size() >= MAX_OVERS) {
            callsStarted.keySet().stream()
                    .min(Comparator.comparing(over -> over.talker().emergency()))
                    .ifPresent(oldest -> oldest.abandon(new Loss(
                            Loss.Cause.NO_FLOOR,
                            "Too many overs were waiting.",
                            "Look for a radio or a link that keys up by itself.")));
        }
        RadioKeyUp over =
                new RadioKeyUp(environment, session.callId(), patch, talker, feedback, session.speech(), this);
        callsStarted.put(over, 0);
        environment.trace().over(over.call(), over.user(), over.talkgroup(), burst.meter());
        environment.trace().radio(patch.talkgroup(), CallTrace.RadioSignal.KEY_UP);
        over.hold(burst);
        environment.record(
                GroupEvent.Kind.RADIO_KEYED,
                session.group().id(),
                over.user() + " keys up on " + patch.talkgroup()
                        + (talker.emergency() ? ", with the emergency flag." : "."));
        onTalkerChanged(over);
        session.call().ifPresent(call -> {
            over.enter(call.floor());
            call.liveness().check();
            call.retryNow(false);
        });
    }

    /** Overs that were waiting for a call ask its floor. */
    void onCallStarted(GroupCall call) {
        List.copyOf(callsStarted.keySet()).forEach(over -> over.enter(call.floor()));
    }

    void onCallEnding() {
        linkReturn.stop();
        List.copyOf(callsStarted.keySet()).forEach(RadioKeyUp::onCallEnded);
    }

    /** An over that the last call cut short starts the next, unless a radio's own call has just failed to be set up. */
    void onCallEnded(boolean mayCallAgain) {
        // A partner's emergency ends with its call, but a flag that is still on the air must not.
        callsStarted.keySet().stream()
                .filter(over -> mayCallAgain && over.talker().emergency())
                .toList()
                .forEach(over -> session.emergencies().onRadioEmergency(over.user(), over.talkgroup()));
        for (RadioKeyUp over : List.copyOf(callsStarted.keySet())) {
            if (mayCallAgain) {
                startCallFor(over);
            } else {
                over.onNoCall(whyNoCall());
            }
        }
    }

    void abandonAll(Loss why) {
        List.copyOf(callsStarted.keySet()).forEach(over -> over.abandon(why));
    }

    @Override
    public void onTalkerChanged(RadioKeyUp over) {
        if (over.talker().radio() != null) {
            heard.remove(over.user());
            heard.put(over.user(), over.talkgroup());
            if (heard.size() > MAX_HEARD) {
                heard.remove(heard.keySet().iterator().next());
            }
        }
        session.afterAffiliating(over.user(), () -> {});
        if (over.talker().emergency()) {
            session.emergencies().onRadioEmergency(over.user(), over.talkgroup());
        }
        session.call().ifPresentOrElse(GroupCall::review, () -> startCallFor(over));
    }

    @Override
    public void onDone(RadioKeyUp over) {
        callsStarted.remove(over);
        // A call that was waiting out a fault for this over need wait no longer.
        environment.loop().execute(() -> session.call().ifPresent(GroupCall::review));
    }

    private void startCallFor(RadioKeyUp over) {
        Integer started = callsStarted.get(over);
        if (started == null || session.call().isPresent()) {
            return;
        }
        if (started >= MAX_CALLS_PER_OVER) {
            over.onNoCall(whyNoCall());
            return;
        }
        callsStarted.put(over, started + 1);
        session.startForRadio(new Origin(over.user(), null, over.talkgroup(), Content.EMPTY))
                .ifPresent(why -> {
                    callsStarted.replace(over, started);
                    over.onNoCall(why);
                });
    }

    private Loss whyNoCall() {
        return session.whyNoCall()
                .orElse(new Loss(
                        Loss.Cause.REFUSED,
                        "The call ended before the radio could be heard.",
                        "See in the call's record why it ended."));
    }
}
