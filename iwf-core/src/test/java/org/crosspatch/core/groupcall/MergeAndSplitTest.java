package org.crosspatch.core.groupcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.CAT;
import static org.crosspatch.core.bench.Bench.DAN;
import static org.crosspatch.core.bench.Bench.EMERGENCY;
import static org.crosspatch.core.bench.Bench.ENGINE;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.TGI;
import static org.crosspatch.core.bench.Bench.radio;
import static org.crosspatch.core.bench.Groups.group;
import static org.crosspatch.core.floor.message.FloorMessage.Type.GRANTED;
import static org.crosspatch.core.floor.message.FloorMessage.Type.IDLE;
import static org.crosspatch.core.floor.message.FloorMessage.Type.RELEASE;
import static org.crosspatch.core.floor.message.FloorMessage.Type.REQUEST;
import static org.crosspatch.core.floor.message.FloorMessage.Type.REVOKE;
import static org.crosspatch.core.floor.message.FloorMessage.Type.TAKEN;

import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.FakeBurst;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.bench.Radio;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.floor.message.RejectCause;
import org.crosspatch.core.floor.message.TrackInfo;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.part.FloorReport;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.junit.jupiter.api.Test;

class MergeAndSplitTest {
    private final Bench bench = new Bench()
            .start(group(FIRE).on("ridge", "depot").member(ANA, "emergency").members(BEN, CAT));
    private final Peer ana = bench.calls(ANA, FIRE).ack();
    private final Peer ben = bench.invited(BEN).accept();
    private final Peer cat = bench.invited(CAT).accept();

    private Peer mergeAndGrant(McpttId talker) {
        Peer server = bench.serverCalls(FIRE);
        assertThat(server.answer().content().info().get(InfoField.FLOOR_STATE)).contains("floor-taken");
        bench.pass(100);
        assertThat(server.infos).isEmpty();
        Content info = server.ack().infos.get(0);
        FloorReport report = info.find(FloorReport.class).orElseThrow();
        assertThat(report.user()).isEqualTo(talker);
        assertThat(info.info().get(InfoField.REQUEST_URI)).contains(TGI.uri());
        return server.send(FloorMessage.of(GRANTED).with(FloorField.TRACK_INFO, report.trackInfo()));
    }

    private void mergeAndSplitUnder(FakeBurst sentence, McpttId talker) {
        bench.pass(500);
        Peer server = mergeAndGrant(talker);
        bench.pass(800);
        server.hangUp();
        bench.pass(1700);

        assertThat(server.ports.framesOf(sentence)).hasSize(40);
        assertThat(ben.ports.heardAllOf(sentence)).isTrue();
        assertThat(bench.transmitter("depot").heardAllOf(sentence)).isTrue();
        assertThat(bench.transmitter("depot").keyUps).isOne();
        assertThat(ben.floorMessages)
                .extracting(message -> message.get(FloorField.SEQUENCE_NUMBER).orElseThrow())
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void aRadiosSentenceSurvivesBoth() {
        mergeAndSplitUnder(bench.keyUp("ridge", 3000).burst, ENGINE);
    }

    @Test
    void aMembersSentenceSurvivesBoth() {
        mergeAndSplitUnder(ana.request(0).talk(3000), ANA);

        assertThat(ana.send(RELEASE).all(REVOKE)).isEmpty();
        bench.pass(200);
        assertThat(ben.lastType()).isEqualTo(IDLE);
    }

    @Test
    void anIdleFloorIsReportedAsSuchAndNeedsNoInfo() {
        Peer server = bench.serverCalls(FIRE).ack();

        assertThat(server.answer().content().info().get(InfoField.FLOOR_STATE)).contains("floor-idle");
        assertThat(server.statuses()).containsExactly(200);
        assertThat(server.answer().content().find(MediaDescription.class)).isPresent();
        assertThat(server.infos).isEmpty();
    }

    @Test
    void queuedRequestsGoUpAfterTheAckAndComeBackAtTheSplit() {
        ana.request(0).talk(1000);
        ben.request(0);
        Peer server = bench.serverCalls(FIRE);
        assertThat(server.floorMessages).isEmpty();
        assertThat(server.ack().last(REQUEST).get(FloorField.USER)).contains(BEN);

        server.hangUp();
        bench.pass(1000);
        ana.send(RELEASE);
        bench.pass(200);
        assertThat(ben.lastType()).isEqualTo(GRANTED);
    }

    @Test
    void aServerThatGreetsWithIdleDoesNotCutTheTalker() {
        Radio radio = bench.keyUp("ridge", 1000);
        bench.pass(200);
        Peer server = bench.serverCalls(FIRE).grantingAll().send(IDLE).ack();
        bench.pass(1000);

        assertThat(bench.transmitter("depot").heardAllOf(radio.burst)).isTrue();
        assertThat(bench.transmitter("depot").keyUps).isOne();
        assertThat(server.lastType()).isEqualTo(RELEASE);
    }

    @Test
    void aTalkerThatFinishesBeforeTheAckIsStillReportedAndItsGrantGivenBack() {
        ana.request(0);
        Peer server = bench.serverCalls(FIRE);
        ana.send(RELEASE);
        TrackInfo track =
                server.ack().infos.get(0).find(FloorReport.class).orElseThrow().trackInfo();
        server.send(FloorMessage.of(GRANTED).with(FloorField.TRACK_INFO, track));

        assertThat(server.last(RELEASE).get(FloorField.TRACK_INFO)).contains(track);
        assertThat(ana.all(GRANTED)).hasSize(1);
    }

    @Test
    void aTalkerThatLosesAtTheMergeIsRevoked() {
        ana.request(0).talk(1000);
        Peer server = bench.serverCalls(FIRE).ack();
        TrackInfo track =
                server.infos.get(0).find(FloorReport.class).orElseThrow().trackInfo();
        server.send(FloorMessage.of(REVOKE)
                        .with(FloorField.TRACK_INFO, track)
                        .with(FloorField.REJECT_CAUSE, RejectCause.REVOKE_PRE_EMPTED))
                .announce(DAN);

        assertThat(ana.cause(REVOKE)).isEqualTo(4);
        assertThat(cat.last(TAKEN).get(FloorField.GRANTED_PARTY)).contains(DAN);
    }

    @Test
    void aDeadServerIsSplitFromInTimeToSaveTheOver() {
        Peer server = bench.serverCalls(FIRE).ack();
        Radio radio = bench.keyUp("ridge", 1000);
        bench.pass(5500);

        assertThat(server.released).isTrue();
        assertThat(ben.ports.heardAllOf(radio.burst)).isTrue();
    }

    @Test
    void aLostAckSplitsAgainWithTheTalkerUndisturbed() {
        Radio radio = bench.keyUp("ridge", 2000);
        Peer server = bench.serverCalls(FIRE);
        bench.pass(1000);
        server.hangUp();
        bench.pass(1200);

        assertThat(ben.ports.heardAllOf(radio.burst)).isTrue();
        assertThat(ben.lastType()).isEqualTo(IDLE);
    }

    @Test
    void aLocalEmergencyIsToldToTheServerAndOutlivesIt() {
        ana.reinvite(EMERGENCY);
        Peer server = bench.serverCalls(FIRE).ack();
        assertThat(server.reinvites)
                .singleElement()
                .matches(content -> content.info().isTrue(InfoField.EMERGENCY));

        server.hangUp();
        assertThat(bench.media.calls).containsValue("emergency");
    }

    @Test
    void theServerCanRefuseACancellation() {
        Peer server = bench.serverCalls(FIRE).ack();
        ana.reinvite(EMERGENCY);
        server.reinviteAnswer = 403;
        ana.reinvite(McpttInfo.EMPTY.with(InfoField.EMERGENCY, false));

        assertThat(bench.media.calls).containsValue("emergency");
        assertThat(ana.reinvites)
                .singleElement()
                .matches(content -> content.info().isTrue(InfoField.EMERGENCY));
    }

    @Test
    void inAnEmergencyTheTalkerIsReportedBeforeTheReinvite() {
        bench.keyUpInEmergency("ridge", 5, 2000);
        Peer server = bench.serverCalls(FIRE);
        assertThat(server.reinvites)
                .as("it would be sent first, and hold the INFO back")
                .isEmpty();

        server.ack();
        assertThat(server.infos)
                .singleElement()
                .matches(info -> info.find(FloorReport.class).isPresent());
        assertThat(server.reinvites)
                .singleElement()
                .matches(content -> content.info().isTrue(InfoField.EMERGENCY));
    }
}
