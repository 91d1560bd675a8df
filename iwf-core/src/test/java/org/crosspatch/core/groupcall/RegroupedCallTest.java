package org.crosspatch.core.groupcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.CAT;
import static org.crosspatch.core.bench.Bench.CF;
import static org.crosspatch.core.bench.Bench.DAN;
import static org.crosspatch.core.bench.Bench.EMERGENCY;
import static org.crosspatch.core.bench.Bench.EMS;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.PF;
import static org.crosspatch.core.bench.Bench.ROADS;
import static org.crosspatch.core.bench.Bench.TGI;
import static org.crosspatch.core.bench.Bench.about;
import static org.crosspatch.core.bench.Bench.outcome;
import static org.crosspatch.core.bench.Bench.radio;
import static org.crosspatch.core.bench.Groups.group;
import static org.crosspatch.core.floor.message.FloorMessage.Type.GRANTED;
import static org.crosspatch.core.floor.message.FloorMessage.Type.REQUEST;
import static org.crosspatch.core.floor.message.FloorMessage.Type.TAKEN;
import static org.crosspatch.core.signalling.Request.Method.MESSAGE;

import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.FakeSip;
import org.crosspatch.core.bench.Groups;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.bench.Radio;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.config.GroupDocument;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Regroup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** TS 24.379 10.1.1.5.5, and how the gateway learns of a regroup. */
class RegroupedCallTest {
    private static final Regroup CREATE = new Regroup(true, TGI, ROADS, List.of(FIRE));

    private final Bench bench = new Bench();
    private final Groups fire = group(FIRE)
            .on("ridge")
            .members(ANA, BEN)
            .member(CAT, "no-initiate unaffiliated")
            .member(DAN, "unaffiliated");

    private Bench regrouped() {
        return bench.start(fire.with(group -> group.regroupedInto = TGI));
    }

    @Test
    void aMembersCallGoesUpAndIsAnsweredWith148() {
        Peer ana = regrouped().callsAndRequests(ANA, FIRE);
        Peer server = bench.invited(TGI.uri());
        assertThat(server.destination.requestUri()).isEqualTo(CF.uri());
        assertThat(server.invite.info())
                .isEqualTo(about(TGI, ANA)
                        .with(InfoField.SESSION_TYPE, "prearranged")
                        .with(InfoField.CALLING_GROUP, FIRE.uri()));
        assertThat(server.invite.find(Part.OwnContact.class).orElseThrow().focus())
                .isFalse();
        assertThat(bench.invitations(BEN)).isEmpty();

        server.grantingAll().accept();
        assertThat(ana.outcome()).isEqualTo("200/148");
        assertThat(ana.last(GRANTED).indicator().has(FloorIndicator.TEMPORARY_GROUP))
                .isTrue();
        assertThat(bench.invited(BEN).accept().lastType()).isEqualTo(TAKEN);
    }

    @Test
    void theCallerMustBeAMemberWithTheRightToInitiate() {
        assertThat(regrouped().calls(CAT, FIRE).outcome()).isEqualTo("403/119");
        assertThat(bench.calls(PF, FIRE).outcome()).isEqualTo("403/116");
    }

    @Test
    void ifTheServerRefusesTheCallIsLocal() {
        Peer ana = regrouped().calls(ANA, FIRE);
        bench.invited(TGI.uri()).refuse(403);

        assertThat(ana.outcome()).isEqualTo("200");
        assertThat(bench.invited(BEN).invite.info().get(InfoField.CALLING_GROUP))
                .contains(FIRE.uri());
        assertThat(ana.request(0).lastType()).isEqualTo(GRANTED);
    }

    @Test
    void theLocalCallMakesTheControllingRolesChecks() {
        Peer dan = regrouped().calls(DAN, FIRE);
        bench.invited(TGI.uri()).refuse(500);

        assertThat(dan.outcome()).isEqualTo("403/120");
    }

    @Test
    void aRadioIsForwardedEvenWhereMembersAreRejectedAndASilentServerCostsNoWord() {
        fire.whenRegrouped = GroupConfig.WhenRegrouped.REJECT;
        Radio radio = regrouped().keyUp("ridge", 1000);
        bench.pass(3000);
        Peer ana = bench.invited(ANA).accept();
        bench.pass(1100);

        assertThat(bench.invited(TGI.uri()).isRinging()).isTrue();
        assertThat(ana.ports.heardAllOf(radio.burst)).isTrue();
    }

    @Test
    void aServerThatStopsAnsweringTheOnlyChannelIsCalledAgainWithinTheHoldTime() {
        bench.start(group(FIRE).on("ridge").with(group -> group.regroupedInto = TGI));
        Radio radio = bench.keyUp("ridge", 400);
        Peer crashed = bench.invited(TGI.uri()).accept();
        bench.pass(4200);
        assertThat(crashed.released).isTrue();

        Peer server = bench.invited(TGI.uri()).grantingAll().accept();
        bench.pass(600);
        assertThat(server.ports.heardAllOf(radio.burst)).isTrue();
    }

    @Test
    void aCrossingInviteFromTheServerTakesThePlaceOfOurs() {
        Peer ana = regrouped().calls(ANA, FIRE);
        Peer server = bench.serverCalls(FIRE).ack();

        assertThat(bench.invited(TGI.uri()).released).isTrue();
        assertThat(ana.outcome()).isEqualTo("200/148");
        ana.request(0);
        assertThat(server.lastType()).isEqualTo(REQUEST);
    }

    @Test
    void aRegroupIsLearntByMessagePassedOnAndKeptAcrossARestart() {
        assertThat(bench.start(fire).request(MESSAGE, CREATE).status()).isEqualTo(200);
        bench.publish(DAN, FIRE, Part.Expires.FOREVER);
        assertThat(bench.sip.sent(MESSAGE))
                .allMatch(message -> message.content().has(CREATE))
                .extracting(FakeSip.Sent::recipient)
                .containsExactly(ANA, BEN, DAN);
        assertThat(outcome(bench.request(MESSAGE, new Regroup(true, ROADS, null, List.of(FIRE)))))
                .isEqualTo("403/148");

        Bench restarted = new Bench();
        restarted.saved = bench.saved;
        restarted.start(fire).calls(ANA, FIRE).hangUp();
        assertThat(restarted.invitations(TGI.uri())).hasSize(1);
        restarted.request(MESSAGE, new Regroup(false, TGI, null, List.of()));
        assertThat(restarted.calls(ANA, FIRE).outcome()).isEqualTo("200");
        assertThat(restarted.saved.regroups()).isEmpty();
    }

    @Test
    void aRegroupIsLearntAndRemovedByTheGroupDocument() {
        bench.start(fire.with(group -> group.fetched = true));
        GroupDocument plain = fire.build().document();
        bench.core.onDocument(
                FIRE, fire.with(group -> group.regroupedInto = TGI).build().document());
        bench.calls(ANA, FIRE).hangUp();
        assertThat(bench.invitations(TGI.uri())).hasSize(1);

        bench.core.onDocument(FIRE, plain);
        assertThat(bench.calls(ANA, FIRE).outcome()).isEqualTo("200");
    }

    @Test
    void theFirstChecksComeInOrderAndAnUrgentCallPassesTheLimit() {
        bench.maxCalls = 1;
        Peer other = bench.start(
                        fire.member(PF, "emergency").with(group -> group.regroupedInto = TGI),
                        group(EMS).on("depot").members(ANA))
                .calls(ANA, EMS);
        UnaryOperator<Content> bare =
                Bench.without(part -> part instanceof MediaDescription || part instanceof Part.Flag);

        assertThat(bench.invite(null, about(FIRE, ANA), Content.EMPTY, bare).outcome())
                .isEqualTo("500");
        Peer urgent = bench.calls(PF, FIRE, EMERGENCY);
        assertThat(bench.invited(TGI.uri()).invite.parts()).contains(new Part.ResourcePriority("mcpttp.15"));

        urgent.hangUp();
        other.hangUp();
        assertThat(bench.invite(null, about(FIRE, ANA), Content.EMPTY, bare).outcome())
                .isEqualTo("488");
        for (Part.Flag tag : List.of(Part.Flag.ACCEPTS_MCPTT_TAG, Part.Flag.ACCEPTS_MCPTT_SERVICE)) {
            assertThat(bench.invite(null, about(FIRE, ANA), Content.EMPTY, Bench.without(tag::equals))
                            .outcome())
                    .isEqualTo("403");
        }
    }

    @Test
    void theDocumentIsCheckedBeforeTheServerIsCalled() {
        assertThat(regrouped().calls(PF, FIRE).outcome()).isEqualTo("403/116");
        assertThat(bench.calls(ANA, FIRE, McpttInfo.EMPTY.with(InfoField.SESSION_TYPE, "chat"))
                        .outcome())
                .isEqualTo("404/117");
        bench.core.reconfigure(bench.config(fire.with(group -> group.disabled = true)));
        assertThat(bench.calls(ANA, FIRE).outcome()).isEqualTo("403/115");
        assertThat(bench.invitations(TGI.uri())).isEmpty();
    }

    @Test
    void thePreconfiguredGroupsDocumentAndKeyApply() {
        Groups template = group(EMS)
                .member(ANA, "no-initiate")
                .members(CAT)
                .member(BEN, "receive-only")
                .with(group -> group.maxParticipants = 2);
        bench.start(fire, template).request(MESSAGE, new Regroup(true, TGI, EMS, List.of(FIRE)));

        assertThat(bench.calls(ANA, FIRE).outcome()).isEqualTo("403/119");
        assertThat(bench.calls(DAN, FIRE).outcome()).isEqualTo("403/116");
        Peer cat = bench.calls(CAT, FIRE);
        Peer server = bench.invited(TGI.uri()).accept();
        assertThat(cat.outcome()).isEqualTo("200/148");
        assertThat(server.ports.protection.keyGroup()).isEqualTo(EMS);
        assertThat(bench.invitations(ANA)).hasSize(1);
        assertThat(bench.invitations(BEN)).as("beyond its limit").isEmpty();

        bench.core.reconfigure(bench.config(fire, template.with(group -> group.disabled = true)));
        assertThat(bench.calls(BEN, FIRE).outcome()).isEqualTo("403/115");
    }

    @Test
    void aPreconfiguredGroupThatIsUnknownHereStillGivesItsKey() {
        bench.start(fire).request(MESSAGE, CREATE);

        assertThat(bench.serverCalls(FIRE).ports.protection.keyGroup()).isEqualTo(ROADS);
        assertThat(bench.sentences(GroupEvent.Kind.REGROUPED))
                .singleElement()
                .asString()
                .contains("no group " + ROADS);
    }

    @ParameterizedTest
    @CsvSource({"true, 255, 9", "false, 3, 3", "true, , "})
    void nobodyIsPromisedMoreThanTheServerAgreedTo(boolean queueing, Integer priority, Integer promised) {
        Peer ana = bench.start(group(FIRE).member(ANA, "p9").member(BEN, "p9").with(group -> group.regroupedInto = TGI))
                .calls(ANA, FIRE);
        Peer server = bench.invited(TGI.uri());
        server.queueing = queueing;
        server.priority = priority;
        server.accept();

        assertThat(List.of(
                        ana.answer().content(),
                        bench.invited(BEN).invite,
                        ana.reinvite().content()))
                .extracting(content ->
                        content.find(MediaDescription.class).orElseThrow().floor())
                .allSatisfy(floor -> {
                    assertThat(floor.queueing()).isEqualTo(queueing);
                    assertThat(floor.priority()).isEqualTo(promised);
                });
    }

    @Test
    void theCallersHeadersReachTheMembers() {
        Part.PassedHeader mode = new Part.PassedHeader("Answer-Mode", "Auto");
        regrouped().calls(ANA, FIRE, mode);
        bench.invited(TGI.uri()).accept();

        assertThat(bench.invited(BEN).invite.parts()).contains(mode);
    }

    @Test
    void anEmergencyCallWithNobodyLeftStillWaitsForItsServer() {
        bench.start(group(FIRE)
                .on("ridge", "depot")
                .with(group -> group.regroupedInto = TGI)
                .with(group -> group.emergencyTimeLimit = Duration.ofHours(1)));
        bench.sip.onInvite = peer -> peer.refuse(503);
        bench.keyUpInEmergency("ridge", 5, 400);
        bench.link("depot", false);
        bench.pass(100_000);

        bench.sip.onInvite = Peer::accept;
        bench.pass(3000);
        assertThat(bench.invited(TGI.uri()).isUp()).isTrue();
        assertThat(bench.lastEmergency().told()).anyMatch(told -> told.name().equals(TGI.toString()));
    }

    @Test
    void anImminentPerilThatItsServerRefusesDoesNotRingTheMembersForEver() {
        bench.sip.onInvite = peer -> peer.refuse(480);
        bench.start(fire.member(PF, "imminent-peril").with(group -> group.regroupedInto = TGI))
                .calls(PF, FIRE, Bench.PERIL)
                .hangUp();
        bench.pass(120_000);
        int invitations = bench.peers.size();

        bench.pass(600_000);
        assertThat(bench.peers).hasSize(invitations);
        assertThat(bench.alarms).containsKey("emergency in " + FIRE);
    }
}
