package org.crosspatch.core.groupcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.ROADS;
import static org.crosspatch.core.bench.Bench.TGI;
import static org.crosspatch.core.bench.Bench.about;
import static org.crosspatch.core.bench.Bench.radio;
import static org.crosspatch.core.bench.Bench.talkgroup;
import static org.crosspatch.core.bench.Groups.group;
import static org.crosspatch.core.floor.message.FloorMessage.Type.IDLE;
import static org.crosspatch.core.signalling.Request.Method.MESSAGE;

import java.util.List;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.FakeBurst;
import org.crosspatch.core.bench.Groups;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.bench.Radio;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.Regroup;
import org.crosspatch.core.signalling.part.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A chat group's server invites nobody, so the gateway joins for its radios and stays. */
class PartnersChatGroupTest {

    private static final String ALARM = "chat group " + ROADS;

    private final Bench bench = new Bench();
    private final Groups roads = group(ROADS).on("ridge").radios(5).with(group -> group.chat = true);

    private Peer server() {
        return bench.invited(ROADS.uri());
    }

    @Test
    void itIsJoinedAtOnceAndRadiosAreShownACallOnlyAroundSpeech() {
        bench.start(roads);
        Peer server = server().accept();
        assertThat(server.invite.info().get(InfoField.SESSION_TYPE)).contains("chat");
        assertThat(server.invite.info().get(InfoField.CALLING_USER)).contains(radio(5));
        bench.pass(3_600_000);
        assertThat(bench.media.calls).containsEntry(talkgroup("ridge"), "none");

        FakeBurst words = server.announce(ANA).talk(400);
        bench.pass(600);
        assertThat(bench.transmitter("ridge").heardAllOf(words)).isTrue();
        assertThat(bench.media.calls).containsEntry(talkgroup("ridge"), "call");

        server.send(IDLE);
        bench.pass(31_000);
        assertThat(bench.media.calls).containsEntry(talkgroup("ridge"), "none");
        assertThat(bench.invitations(ROADS.uri())).containsExactly(server);
        assertThat(bench.alarms).isEmpty();
    }

    @Test
    void itIsJoinedAgainWhenItsServerEndsOrForgetsTheCall() {
        bench.sip.onInvite = Peer::accept;
        bench.start(roads).pass(20_000);
        server().hangUp();
        assertThat(server().isUp()).isTrue();

        Peer forgotten = server();
        forgotten.reinviteAnswer = 481;
        bench.pass(60_000);
        assertThat(forgotten.released).isTrue();
        assertThat(server().isUp()).isTrue();
    }

    @Test
    void anOutageIsOneCallAndOneAlarm() {
        bench.sip.onInvite = peer -> peer.refuse(503);
        bench.start(roads).pass(120_000);
        assertThat(bench.alarms.get(ALARM)).contains("radios do not hear", "503");

        bench.sip.onInvite = Peer::accept;
        bench.pass(3000);
        assertThat(server().isUp()).isTrue();
        assertThat(bench.sentences(GroupEvent.Kind.CALL_STARTED)).hasSize(1);
        assertThat(bench.alarms).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aServerThatRefusesOrHangsUpAtOnceIsCalledLessAndLessOften(boolean refuses) {
        bench.sip.onInvite = peer -> {
            if (refuses) {
                peer.refuse(403);
            } else {
                peer.accept().hangUp();
            }
        };
        bench.start(roads).pass(600_000);

        assertThat(bench.invitations(ROADS.uri())).hasSizeBetween(10, 20);
        assertThat(bench.alarms).containsKey(ALARM);

        bench.sip.onInvite = peer -> peer.grantingAll().accept();
        Radio radio = bench.keyUp("ridge", 400);
        bench.pass(600);
        assertThat(server().ports.heardAllOf(radio.burst))
                .as("a key-up waits for no pause")
                .isTrue();
    }

    @Test
    void itTakesNoRoomFromOtherCalls() {
        bench.maxCalls = 1;
        bench.sip.onInvite = Peer::accept;
        bench.start(roads, group(FIRE).on("depot").members(ANA));
        assertThat(bench.calls(ANA, FIRE).outcome()).isEqualTo("200");

        bench.pass(10_000);
        server().hangUp();
        assertThat(server().isUp()).isTrue();
    }

    @Test
    void aRadiosWordsFollowARegroupThatComesWhileItIsBeingJoined() {
        bench.start(roads);
        server().refuse(403);
        Radio radio = bench.keyUp("ridge", 400);
        server().refuse(403, Warning.REGROUPED);
        bench.request(MESSAGE, new Regroup(true, TGI, null, List.of(ROADS)));
        Peer temporary = bench.invited(TGI.uri()).grantingAll().accept();
        bench.pass(600);

        assertThat(temporary.invite.info().get(InfoField.SESSION_TYPE)).contains("prearranged");
        assertThat(temporary.ports.heardAllOf(radio.burst)).isTrue();
    }

    @Test
    void itIsNotJoinedAnewWhileRegroupedAndIsLeftWhenItIsAChatGroupNoLonger() {
        bench.sip.onInvite = Peer::accept;
        bench.start(roads).request(MESSAGE, new Regroup(true, TGI, null, List.of(ROADS)));
        bench.pass(120_000);
        assertThat(server().isUp()).as("its server may merge the call").isTrue();
        server().hangUp();
        bench.pass(120_000);
        assertThat(bench.peers).hasSize(1);

        bench.request(MESSAGE, new Regroup(false, TGI, null, List.of()));
        assertThat(server().isUp()).isTrue();

        bench.core.reconfigure(bench.config(roads.with(group -> group.chat = false)));
        bench.pass(120_000);
        assertThat(bench.peers).hasSize(2).noneMatch(Peer::isUp);
        assertThat(bench.alarms).isEmpty();
    }

    @Test
    void joiningAloneRingsNoTemporaryGroup() {
        bench.start(roads);
        server().refuse(302, about(TGI, ANA));

        assertThat(bench.invitations(TGI.uri())).isEmpty();
    }
}
