package org.crosspatch.core.groupcall;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.OverAccount;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.Identities;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.group.Group;
import org.crosspatch.core.media.SpeechMeter;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.routing.SpeechRouter;
import org.crosspatch.core.routing.TalkPermit;

/** What a group's speech router needs to know of the group, and what the group does about its speech. */
record GroupSpeech(GroupSession session, Environment environment, Group group, OverReports overReports)
        implements SpeechRouter.Owner {
    @Override
    public CallId callId() {
        return session.callId();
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
    public Map<Recipient, Optional<Loss>> absentees() {
        Map<Recipient, Optional<Loss>> absent = new LinkedHashMap<>();
        session.recipients().talkgroups().stream()
                .filter(talkgroup -> !session.linkedTalkgroups().contains(talkgroup))
                .forEach(talkgroup -> absent.put(Recipient.of(talkgroup), Optional.of(Recipients.linkDown(talkgroup))));
        GroupCall call = session.call().orElse(null);
        if (call != null) {
            absent.putAll(call.absentees());
        } else {
            session.upstreamGroup()
                    .ifPresent(id -> absent.put(session.recipients().server(id), Optional.empty()));
            group.affiliatedMembers()
                    .forEach(member -> absent.put(session.recipients().of(member.id()), Optional.empty()));
        }
        return absent;
    }

    /** In a task of its own, as the floor is in the middle of its decision. */
    @Override
    public void onTalker() {
        session.chatJoin().onActivity();
        environment
                .loop()
                .execute(() -> session.call().ifPresent(current -> {
                    current.liveness().check();
                    current.retryNow(false);
                }));
    }

    @Override
    public void onPermitted(CallId of, TalkPermit permit, SpeechMeter meter) {
        environment
                .trace()
                .over(
                        of,
                        permit.user(),
                        permit.speaker().radio().map(Speaker.Radio::talkgroup).orElse(null),
                        meter);
    }

    @Override
    public void onAccount(Speaker speaker, SpeechMeter meter, OverAccount account) {
        overReports.onAccount(speaker, meter, account);
    }

    @Override
    public void onQuieter() {
        session.transmitters().review();
    }
}
