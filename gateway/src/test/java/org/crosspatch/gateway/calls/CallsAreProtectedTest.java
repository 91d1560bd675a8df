package org.crosspatch.gateway.calls;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.KeyId;
import org.crosspatch.keys.material.Secret;
import org.crosspatch.keys.material.SharedKey;
import org.crosspatch.operations.status.Live;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.mcptt.SentOver;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CallsAreProtectedTest extends ProtectedCallTest {
    private final Client ana = site.mcptt().client(ANA);
    private final Client ben = site.mcptt().client(BEN);

    @BeforeEach
    void start() {
        startFireGroup(members(ANA, BEN));
    }

    @Test
    void aMemberIsRelayedUnopenedAndEachRadioHasItsOwnKey() throws KeyException {
        startCall();

        SentOver member = ana.talk(Sounds.unbroken(0.8));
        assertUntouched(ben.awaitOver().frames(), member.frames());
        assertWhole(nextOnRadio(), member.frames());
        assertUntouched(ben.sealedSpeechReceived(), ana.sealedSpeechSent());
        for (RadioId radio : List.of(ENGINE_7, new RadioId(77))) {
            RadioTalk talk = radioTalks(radio, false, Sounds.unbroken(0.6));
            assertWhole(ben.awaitOver().frames(), talk.frames());
            talk.await();
        }

        assertThat(mkis(ben))
                .containsExactly(
                        mki(fireKey, ana.id()),
                        mki(fireKey, ENGINE_7_ID),
                        mki(fireKey, ben.heard().get(2).talker()));
        assertThat(legs())
                .containsExactlyInAnyOrder(
                        new Live.Leg(ANA, "county", false, true, true, FIRE),
                        new Live.Leg(BEN, "county", false, true, true, FIRE));
        assertThat(ana.unreadablePackets() + ben.unreadablePackets()).isZero();
        assertThat(site.gateway().monitor().alarms().keySet()).noneMatch(subject -> subject.contains("packets"));
    }

    @Test
    void aMergeSwitchesToTheTemporaryGroupsKeyAndASplitBackInMidSentence() throws KeyException {
        SharedKey incidentKey = SharedKey.random(KeyId.GROUP);
        HostedGroup server = site.mcptt().group(INCIDENT).echoes(true);
        server.useGroupKey(incidentKey);
        ben.useGroupKey(incidentKey);
        enterKey(INCIDENT, incidentKey);
        startCall();

        RadioTalk talk = radioTalks(Sounds.unbroken(6));
        ben.awaitFramesHeard(10);
        server.invite(FIRE);
        server.awaitFramesHeard(40);
        server.hangUp();

        assertWhole(ben.awaitOver().frames(), talk.frames());
        assertThat(mkis(ben))
                .containsExactly(mki(fireKey, ENGINE_7_ID), mki(incidentKey, ENGINE_7_ID), mki(fireKey, ENGINE_7_ID));
        assertThat(mkis(server)).containsExactly(mki(incidentKey, ENGINE_7_ID));
    }

    @Test
    void aKeyChangeCutsNobody() throws KeyException {
        SharedKey next = SharedKey.random(KeyId.GROUP);
        ben.useGroupKey(next);
        startCall();

        SentOver member = ana.talk(Sounds.unbroken(4));
        ben.awaitFramesHeard(10);
        enterKey(FIRE, next);
        ana.useGroupKey(next);
        assertUntouched(ben.awaitOver().frames(), member.frames());
        assertWhole(nextOnRadio(), member.frames());
        RadioTalk radio = radioTalks(Sounds.unbroken(0.6));
        assertWhole(ben.awaitOver().frames(), radio.frames());

        assertThat(mkis(ben)).containsExactly(mki(fireKey, ana.id()), mki(next, ana.id()), mki(next, ENGINE_7_ID));
    }

    @Test
    void aGroupWhoseKeyIsMissingStillRelays() throws KeyException {
        enterSystemKey(systemKey);
        ana.call(FIRE);
        ben.awaitFloorMessage(FloorMessage.Type.IDLE);

        SentOver member = ana.talk(Sounds.unbroken(0.8));

        assertUntouched(ben.awaitOver().frames(), member.frames());
        awaitAlarm("key of " + FIRE);
        assertThat(station.heard()).isEmpty();
    }

    @Test
    void withoutTheSystemsKeyCallsAreRefusedBothWays() {
        assertThat(ana.call(FIRE).status()).isEqualTo(500);
        radioTalks(Sounds.unbroken(0.4));
        Wait.until(
                "ben's invitation is given up",
                () -> site.events(GroupEvent.Kind.LEFT).stream().anyMatch(text -> text.contains("no valid key")));

        assertThat(site.events(GroupEvent.Kind.REFUSED).get(0)).contains("crosspatch keys add-system");
        assertThat(ben.requests()).isEmpty();
        awaitAlarm("key of county");
    }

    @Test
    void aMemberWithTheWrongKeysIsRefusedWhileTheOthersGoOn() throws KeyException {
        startCall();
        ana.useGroupKey(SharedKey.random(KeyId.GROUP));
        ana.useSystemKey(new SharedKey(systemKey.id(), Secret.random(16), systemKey.rand()));

        ana.talkWithoutFloor(Sounds.unbroken(0.3));
        ana.talk(Sounds.unbroken(0.3));
        awaitAlarm("wrong key from county");
        awaitAlarm("forged packets from county");
        SentOver other = ben.talk(Sounds.unbroken(0.6));

        assertWhole(nextOnRadio(), other.frames());
        assertThat(ben.framesHeard()).isZero();
        assertThat(site.count("packets_wrong_key", "media")).isPositive();
    }

    @Test
    void aChangeOfProtectionEndsTheCallAndThenOffersMustMatchIt() throws KeyException, IOException {
        startCall();
        Path file = site.gateway().configuration().source().file();

        Files.writeString(file, Files.readString(file).replace("speech: required", "speech: off"));
        site.gateway().reload();
        Wait.until("the call has ended", () -> !ana.isInCall());

        assertThat(ana.call(FIRE).status()).isEqualTo(488);
        assertThat(site.events(GroupEvent.Kind.REFUSED).get(0)).contains("protection.speech");
    }

    private void startCall() throws KeyException {
        enterSystemKey(systemKey);
        enterKey(FIRE, fireKey);
        ana.call(FIRE);
        ben.awaitFloorMessage(FloorMessage.Type.IDLE);
    }
}
