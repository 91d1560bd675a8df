package org.crosspatch.gateway.calls;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.floor.message.FloorMessage.Type;
import org.crosspatch.core.floor.message.RejectCause;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.HeardOver;
import org.crosspatch.simulator.mcptt.SentOver;
import org.crosspatch.simulator.p25.DfsiStation;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.radio.TransmittedOver;
import org.junit.jupiter.api.Test;

/** The controlling role. */
class GatewayRunsTheCallTest extends CallTest {
    private final Client ana = site.mcptt().client(ANA);
    private final Client ben = site.mcptt().client(BEN);

    @Test
    void aRadiosFirstWordWaitsForTheFirstMemberToAnswer() {
        ana.answersAfter(Duration.ofMillis(1200));
        startFireGroup(members(ANA));

        RadioTalk talk = radioTalks(Sounds.unbroken(0.8));

        HeardOver over = ana.awaitOver();
        assertThat(over.talker()).isEqualTo(ENGINE_7_ID);
        assertWhole(over.frames(), talk.frames());
        assertThat(ana.requests().get(0).info().get(InfoField.CALLING_USER)).contains(ENGINE_7_ID);
    }

    @Test
    void aMemberIsHeardByRadiosAndMembers() {
        startCallOfBoth();

        SentOver talk = ana.talk(Sounds.unbroken(1));

        TransmittedOver onRadio = station.awaitOver(Wait.LIMIT);
        assertThat(onRadio.talker()).isEqualTo(ANA_ON_RADIO);
        assertWhole(Sounds.unpadded(onRadio), talk.frames());
        HeardOver over = ben.awaitOver();
        assertThat(over.talker()).isEqualTo(ana.id());
        assertUntouched(over.frames(), talk.frames());
        assertThat(ana.framesHeard()).isZero();
    }

    @Test
    void twoChannelsHearEachOtherBitForBit() {
        FarEnd valley = site.channel("valley", DfsiStation.start());
        site.start(TWO_CHANNELS);

        RadioTalk there = radioTalks(Sounds.unbroken(1));
        TransmittedOver over = valley.awaitOver(Wait.LIMIT);
        RadioTalk back = RadioTalk.start(valley, new RadioId(12), false, Sounds.unbroken(0.6));

        assertThat(over.talker()).isEqualTo(ENGINE_7);
        assertUntouched(over.frames(), there.frames());
        assertUntouched(nextOnRadio(), back.frames());
        assertThat(site.count("frames_encoded", "media")).isZero();
    }

    @Test
    void membersWhoRefuseOrNeverAnswerHoldNobodyUp() {
        String cal = "sip:cal@mc.example";
        site.mcptt().client(cal).refusesWith(486);
        ben.neverAnswers();
        startFireGroup(members(cal, BEN, ANA));

        RadioTalk talk = radioTalks(Sounds.unbroken(0.6));
        assertWhole(ana.awaitOver().frames(), talk.frames());
        SentOver answer = ana.talk(Sounds.unbroken(0.6));

        assertWhole(nextOnRadio(), answer.frames());
        assertThat(ben.requests()).hasSize(1);
        assertThat(ben.framesHeard()).isZero();
    }

    @Test
    void aMemberWhoVanishesWhileTalkingLosesTheFloor() {
        startCallOfBoth();
        ana.talk(Sounds.unbroken(10)).awaitFramesSent(25);

        ana.vanish();

        assertThat(ben.awaitOver().talker()).isEqualTo(ana.id());
        assertThat(nextOnRadio()).isNotEmpty();
        SentOver next = ben.talk(Sounds.unbroken(0.5));
        assertWhole(nextOnRadio(), next.frames());
    }

    @Test
    void speechWithoutTheFloorReachesNobody() {
        startCallOfBoth();

        ana.talkWithoutFloor(Sounds.unbroken(3));
        FloorMessage revoke = ana.awaitFloorMessage(Type.REVOKE);
        SentOver talk = ben.talk(Sounds.unbroken(0.6));

        assertThat(revoke.get(FloorField.REJECT_CAUSE)).contains(RejectCause.REVOKE_NO_PERMISSION);
        assertWhole(nextOnRadio(), talk.frames());
        assertThat(ben.framesHeard()).isZero();
    }

    @Test
    void aMemberIsDeniedWhileARadioTalks() {
        startCallOfBoth();
        RadioTalk talk = radioTalks(Sounds.unbroken(3));
        ana.awaitFramesHeard(1);

        assertThat(ana.talk(Sounds.unbroken(0.5)).await()).isEqualTo(SentOver.Outcome.DENIED);

        assertWhole(ana.awaitOver().frames(), talk.frames());
        assertThat(station.heard()).isEmpty();
    }

    @Test
    void whoOverridesARadioGoesOnHearingIt() {
        startCallOfBoth();
        RadioTalk radio = radioTalks(Sounds.unbroken(5));
        ben.awaitFramesHeard(10);

        SentOver override = ana.withPriority(255).talk(Sounds.unbroken(0.6));

        assertThat(ana.awaitFloorMessage(Type.GRANTED).indicator().has(FloorIndicator.DUAL_FLOOR))
                .isTrue();
        assertWhole(nextOnRadio(), override.frames());
        assertThat(ben.awaitOver().talker()).isEqualTo(ENGINE_7_ID);
        assertUntouched(ben.awaitOver().frames(), override.frames());
        assertThat(ben.awaitOver().talker()).isEqualTo(ENGINE_7_ID);
        assertWhole(ana.awaitOver().frames(), radio.frames());
    }

    @Test
    void aRadiosEmergencyMakesAnEmergencyCall() {
        startFireGroup(members(ANA));

        RadioTalk talk = radioTalks(ENGINE_7, true, Sounds.unbroken(0.8));

        HeardOver over = ana.awaitOver();
        assertThat(over.emergency()).isTrue();
        assertWhole(over.frames(), talk.frames());
        assertThat(ana.requests().get(0).info().isTrue(InfoField.EMERGENCY)).isTrue();
        assertThat(ana.requests().get(0).parts()).contains(new Part.ResourcePriority("mcpttp.15"));
    }

    @Test
    void aRadiosEmergencyTakesTheFloorFromAMember() {
        startCallOfBoth();
        SentOver interrupted = ana.talk(Sounds.unbroken(10));
        ben.awaitFramesHeard(10);

        RadioTalk talk = radioTalks(ENGINE_7, true, Sounds.unbroken(0.8));

        assertThat(interrupted.await()).isEqualTo(SentOver.Outcome.REVOKED);
        assertThat(ben.awaitOver().talker()).isEqualTo(ana.id());
        HeardOver over = ben.awaitOver();
        assertThat(over.emergency()).isTrue();
        assertWhole(over.frames(), talk.frames());
    }

    @Test
    void aMembersEmergencyCallSetsTheFlagOnTheRadios() {
        startFireGroup(members(ANA));

        assertThat(ana.callInEmergency(FIRE).status()).isEqualTo(200);
        ana.talk(Sounds.unbroken(0.6));

        assertThat(station.awaitOver(Wait.LIMIT).emergency()).isTrue();
    }

    private void startCallOfBoth() {
        site.start("floor: {end-of-speech: 2s}\n" + IDENTITIES + """
                groups:
                  - id: sip:fire@lmr.example
                    talkgroups: [{channel: ridge, id: 291}]
                """
                + members(ANA, BEN).indent(4));
        assertThat(ana.call(FIRE).status()).isEqualTo(200);
        ben.awaitFloorMessage(Type.IDLE);
    }
}
