package org.crosspatch.core.groupcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.DAN;
import static org.crosspatch.core.bench.Bench.EMERGENCY;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.TGI;
import static org.crosspatch.core.bench.Groups.group;
import static org.crosspatch.core.floor.message.FloorMessage.Type.TAKEN;

import java.util.List;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.FakeBurst;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.core.urgency.Urgency;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When the controlling server's INVITE is answered. */
class NonControllingSetupTest {
    private final Bench bench = new Bench();

    @Test
    void membersAreInvitedToTheTemporaryGroupAndRadiosAnswerAtOnce() {
        Peer server = bench.start(group(FIRE).on("ridge").members(ANA, DAN).member(BEN, "unaffiliated"))
                .serverCalls(FIRE, new Part.PassedHeader("Answer-Mode", "Auto"));

        assertThat(server.statuses()).containsExactly(183, 200);
        assertThat(bench.peers).as("neither the caller nor the unaffiliated").hasSize(2);
        assertThat(bench.invited(ANA).invite.parts()).contains(new Part.PassedHeader("Answer-Mode", "Auto"));
        McpttInfo info = bench.invited(ANA).invite.info();
        assertThat(info.get(InfoField.CALLING_GROUP)).contains(TGI.uri());
        assertThat(info.get(InfoField.ASSOCIATED_GROUP)).contains(FIRE.uri());
        assertThat(info.get(InfoField.CALLING_USER)).contains(DAN);
    }

    @Test
    void ringingGives183AndTheFirstAcceptance200WithItsWarning() {
        Peer server = bench.start(group(FIRE).members(ANA, BEN)).serverCalls(FIRE);
        assertThat(server.statuses()).isEmpty();
        bench.invited(ANA).progress();
        bench.invited(BEN).progress(Part.Flag.UNCONFIRMED);
        assertThat(server.statuses()).containsExactly(183);

        bench.invited(ANA).accept(Warning.SESSION_EXISTS);
        assertThat(server.outcome()).isEqualTo("200/123");
    }

    @Test
    void anUnconfirmedAnswerBeforeAny183Gives200AndSpeechIsBuffered() {
        Peer server = bench.start(group(FIRE).members(ANA)).serverCalls(FIRE);
        Peer ana = bench.invited(ANA).progress(Part.Flag.UNCONFIRMED);
        assertThat(server.statuses()).containsExactly(200);

        FakeBurst words = server.ack().announce(DAN).talk(1000);
        bench.pass(600);
        ana.accept();
        bench.pass(1100);
        assertThat(ana.last(TAKEN).get(FloorField.GRANTED_PARTY)).contains(DAN);
        assertThat(ana.ports.heardAllOf(words)).isTrue();
    }

    @Test
    void requiredMembersAndRadiosAreAnnouncedAndAwaited() {
        bench.start(group(FIRE).requiring("ridge").members(ANA).member(BEN, "required"))
                .link("ridge", false);
        Peer server = bench.serverCalls(FIRE);
        assertThat(server.answer().content().info().isTrue(InfoField.REQUIRED)).isTrue();
        bench.invited(ANA).accept();
        bench.invited(BEN).accept();
        bench.pass(10_000);
        assertThat(server.statuses()).containsExactly(183);

        bench.link("ridge", true);
        assertThat(server.outcome()).isEqualTo("200");
    }

    @ParameterizedTest
    @CsvSource({"true, 200/111", "false, 603/112"})
    void aRequiredMembersRefusalFollowsTheGroupsPolicy(boolean proceed, String expected) {
        Peer server = bench.start(group(FIRE)
                        .on("ridge")
                        .member(BEN, "required")
                        .with(group -> group.proceedWithoutRequired = proceed))
                .serverCalls(FIRE);
        bench.invited(BEN).refuse(603);

        assertThat(server.outcome()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "486, 603, 603",
        "500, 486, 486",
        "503, 503, 500",
        "486, 415, 415",
        "408, 486, 486",
        "302, 500, 480",
        "407, 486, 486",
        "407, 401, 480",
        "422, 420, 480"
    })
    void ifAllRefuseTheBestRejectionGoesUp(int first, int second, String expected) {
        Peer server = bench.start(group(FIRE).members(ANA, BEN)).serverCalls(FIRE);
        bench.invited(ANA).refuse(first);
        bench.invited(BEN).refuse(second);

        assertThat(server.outcome()).isEqualTo(expected);
    }

    @Test
    void theServersCancelCancelsTheInvitations() {
        bench.start(group(FIRE).members(ANA)).serverCalls(FIRE).hangUp();

        assertThat(bench.invited(ANA).released).isTrue();
        assertThat(bench.media.openLegs()).isZero();
    }

    @Test
    void theServersEmergencyReachesMembersAndRadiosAndEndsWithItsCall() {
        Peer server = bench.start(group(FIRE).on("ridge").members(ANA))
                .serverCalls(FIRE, EMERGENCY)
                .ack()
                .announce(DAN);
        Peer ana = bench.invited(ANA).accept();
        server.talk(200);
        bench.pass(25_000);
        assertThat(Urgency.of(ana.invite.info())).isEqualTo(Urgency.EMERGENCY);
        assertThat(bench.transmitter("ridge").lastTalker().emergency()).isTrue();
        assertThat(server.reinvites).as("TNG2 is the server's").isEmpty();

        server.hangUp();
        assertThat(ana.reinvites)
                .singleElement()
                .matches(content -> content.info().isFalse(InfoField.EMERGENCY));
    }

    @Test
    void aRequiredMemberIsAnnouncedEvenIfUnaffiliatedButNotAwaited() {
        Peer server = bench.start(group(FIRE).members(ANA).member(BEN, "required unaffiliated"))
                .serverCalls(FIRE);
        assertThat(server.statuses()).containsExactly(183);
        assertThat(server.answer().content().info().isTrue(InfoField.REQUIRED)).isTrue();

        bench.invited(ANA).accept();
        assertThat(server.outcome()).isEqualTo("200");
    }

    @Test
    void anOfferAfterAHoldIsSendrecv() {
        Peer server = bench.start(group(FIRE).on("ridge")).serverCalls(FIRE).ack();
        MediaDescription live = server.media(false);
        MediaDescription hold = new MediaDescription(
                new MediaDescription.Speech(
                        live.speech().address(), live.speech().formats(), 20, false, false),
                live.floor());

        assertThat(directionOf(server.reinvite(hold).content())).containsExactly(false, false);
        assertThat(directionOf(server.reinviteWithoutOffer().content())).containsExactly(true, true);

        server.reinvite(hold);
        bench.keyUpInEmergency("ridge", 5, 100);
        assertThat(directionOf(server.reinvites.get(0))).containsExactly(true, true);
    }

    private static List<Boolean> directionOf(Content content) {
        MediaDescription.Speech speech =
                content.find(MediaDescription.class).orElseThrow().speech();
        return List.of(speech.sends(), speech.receives());
    }
}
