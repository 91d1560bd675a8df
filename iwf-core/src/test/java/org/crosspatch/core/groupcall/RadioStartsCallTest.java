package org.crosspatch.core.groupcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.EMS;
import static org.crosspatch.core.bench.Bench.ENGINE;
import static org.crosspatch.core.bench.Bench.ENGINE_NUMBER;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Groups.group;
import static org.crosspatch.core.floor.message.FloorMessage.Type.IDLE;
import static org.crosspatch.core.floor.message.FloorMessage.Type.TAKEN;

import java.time.Duration;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.bench.Radio;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.signalling.part.InfoField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RadioStartsCallTest {
    private final Bench bench = new Bench();

    @Test
    void theFirstWordWaitsForTheFirstMember() {
        Radio radio = bench.start(group(FIRE).on("ridge").members(ANA, BEN)).keyUp("ridge", 1000);
        assertThat(bench.invited(ANA).invite.info().get(InfoField.CALLING_USER)).contains(ENGINE);
        bench.pass(3000);
        Peer ana = bench.invited(ANA).accept();
        bench.pass(1200);

        assertThat(ana.last(TAKEN).get(FloorField.GRANTED_PARTY)).contains(ENGINE);
        assertThat(ana.ports.heardAllOf(radio.burst)).isTrue();
        assertThat(ana.ports.lastSsrc)
                .isEqualTo(ana.last(TAKEN).get(FloorField.TALKER_SSRC).orElseThrow());
        assertThat(ana.lastType()).as("although one member never answers").isEqualTo(IDLE);
    }

    @Test
    void otherChannelsHearItAtOnceAndAMemberStillGetsItAll() {
        Radio radio =
                bench.start(group(FIRE).on("ridge", "depot").members(ANA, BEN)).keyUp("ridge", 600);
        bench.pass(700);
        assertThat(bench.transmitter("depot").heardAllOf(radio.burst)).isTrue();
        assertThat(bench.transmitter("depot").lastTalker())
                .isEqualTo(new Talker(new RadioId(ENGINE_NUMBER), "Engine 7", false, 0));

        Peer ana = bench.invited(ANA).accept();
        bench.pass(200);
        Peer ben = bench.invited(BEN).accept();
        bench.pass(800);
        assertThat(ana.ports.heardAllOf(radio.burst)).isTrue();
        assertThat(ben.ports.heardAllOf(radio.burst)).isTrue();
        assertThat(bench.transmitter("depot").keyUps).isOne();
        assertThat(bench.transmitter("ridge").keyUps).isZero();
    }

    @Test
    void aMemberWhoNeverAnswersDoesNotDelayTheReply() {
        bench.start(group(FIRE).on("ridge", "depot").members(ANA)).keyUp("ridge", 400);
        bench.pass(600);
        Radio reply = bench.keyUp("depot", 400);
        bench.pass(480);

        assertThat(bench.transmitter("ridge").heardAllOf(reply.burst)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {29_999, 30_000, 30_001})
    void aKeyUpAsTheHangTimeEndsLosesNothing(int at) {
        Peer first = bench.start(group(FIRE).on("ridge").members(ANA)).calls(ANA, FIRE);
        bench.pass(at);
        Radio radio = bench.keyUp("ridge", 400);
        bench.pass(100);
        Peer ana = first.isUp() ? first : bench.invited(ANA).accept();
        bench.pass(600);

        assertThat(ana.ports.heardAllOf(radio.burst)).isTrue();
    }

    @Test
    void anOverThatOutlastsItsCallGoesOnInTheNext() {
        Radio radio = bench.start(
                        group(FIRE).on("ridge").members(ANA).with(group -> group.maxDuration = Duration.ofSeconds(2)))
                .keyUp("ridge", 3000);
        Peer first = bench.invited(ANA).accept();
        bench.pass(2200);
        Peer second = bench.invited(ANA).accept();
        bench.pass(1500);

        assertThat(second).isNotSameAs(first);
        assertThat(Stream.concat(
                        first.ports.framesOf(radio.burst).stream(), second.ports.framesOf(radio.burst).stream()))
                .containsExactlyElementsOf(IntStream.range(0, 150).boxed().toList());
    }

    @Test
    void withNobodyToCallTheRadiosOwnSystemCarriesOn() {
        Radio radio = bench.start(group(FIRE).on("ridge")).keyUp("ridge", Talker.UNKNOWN, 400, true);
        bench.pass(6000);

        assertThat(radio.told).containsExactly("granted");
        assertThat(radio.burst.isDropped()).isTrue();
        assertThat(bench.sentences(GroupEvent.Kind.SPEECH_LOST))
                .singleElement()
                .asString()
                .contains("sip:radio@lmr.example", "nobody else to call");
    }

    @Test
    void anEmergencyWaitsForNoRequiredMemberAndNoLimit() {
        bench.maxCalls = 1;
        bench.start(
                        group(FIRE)
                                .on("ridge")
                                .members(ANA)
                                .member(BEN, "required")
                                .with(group -> group.proceedWithoutRequired = false),
                        group(EMS).on("depot"))
                .serverCalls(EMS);
        bench.keyUp("ridge", 100);
        assertThat(bench.invitations(ANA)).isEmpty();
        bench.pass(6000);

        Radio radio = bench.keyUpInEmergency("ridge", 5, 400);
        Peer ana = bench.invited(ANA).accept();
        bench.pass(500);
        assertThat(ana.ports.heardAllOf(radio.burst)).isTrue();
    }
}
