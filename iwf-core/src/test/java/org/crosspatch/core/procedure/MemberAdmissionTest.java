package org.crosspatch.core.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.CAT;
import static org.crosspatch.core.bench.Bench.DAN;
import static org.crosspatch.core.bench.Bench.EMERGENCY;
import static org.crosspatch.core.bench.Bench.EMS;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.PERIL;
import static org.crosspatch.core.bench.Bench.ROADS;
import static org.crosspatch.core.bench.Bench.STRANGER;
import static org.crosspatch.core.bench.Bench.TGI;
import static org.crosspatch.core.bench.Bench.about;
import static org.crosspatch.core.bench.Bench.outcome;
import static org.crosspatch.core.bench.Bench.without;
import static org.crosspatch.core.bench.Groups.group;
import static org.crosspatch.core.floor.message.FloorMessage.Type.GRANTED;
import static org.crosspatch.core.floor.message.FloorMessage.Type.IDLE;
import static org.crosspatch.core.signalling.Request.Method.MESSAGE;
import static org.crosspatch.core.signalling.Request.Method.OPTIONS;

import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.Groups;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Regroup;
import org.crosspatch.core.state.SavedState;
import org.junit.jupiter.api.Test;

/** The checks of TS 24.379 10.1.1.4.2 on an INVITE without isfocus. */
class MemberAdmissionTest {
    private final Bench bench = new Bench();

    private String outcomeOf(Groups group, Part... parts) {
        return new Bench().start(group.on("ridge")).calls(ANA, FIRE, parts).outcome();
    }

    @Test
    void capacityCodecAndTagsComeFirst() {
        bench.maxCalls = 1;
        Peer other =
                bench.start(group(FIRE).on("ridge"), group(EMS).on("depot")).serverCalls(EMS);
        UnaryOperator<Content> bare = without(part -> part instanceof MediaDescription || part instanceof Part.Flag);

        Response busy =
                bench.invite(null, about(FIRE, ANA), Content.EMPTY, bare).answer();
        assertThat(busy).isEqualTo(Response.of(500, new Part.RetryAfter(Duration.ofSeconds(5))));
        other.hangUp();
        assertThat(bench.invite(null, about(FIRE, ANA), Content.EMPTY, bare).outcome())
                .isEqualTo("488");
        MediaDescription noFloor =
                new MediaDescription(bench.newPeer().media(false).speech(), null);
        assertThat(bench.calls(ANA, FIRE, noFloor).outcome()).isEqualTo("488");
        for (Part.Flag tag : List.of(Part.Flag.ACCEPTS_MCPTT_TAG, Part.Flag.ACCEPTS_MCPTT_SERVICE)) {
            assertThat(bench.invite(null, about(FIRE, ANA), Content.EMPTY, without(tag::equals))
                            .outcome())
                    .isEqualTo("403");
        }
    }

    @Test
    void onlyAnAuthorisedEmergencyPassesTheCallLimit() {
        bench.maxCalls = 1;
        bench.start(
                        group(FIRE).on("ridge").member(ANA, "emergency").members(BEN),
                        group(EMS).on("depot"))
                .serverCalls(EMS);

        assertThat(bench.calls(BEN, FIRE, EMERGENCY).outcome()).isEqualTo("500");
        assertThat(bench.calls(ANA, FIRE, PERIL).outcome()).isEqualTo("500");
        Peer ana = bench.calls(ANA, FIRE, EMERGENCY);
        assertThat(ana.outcome()).isEqualTo("200");

        bench.core.reconfigure(bench.config(
                group(EMS).on("depot"),
                group(GroupId.of("sip:rescue@lmr.example")).on("ridge").member(CAT, "imminent-peril")));
        assertThat(bench.calls(CAT, GroupId.of("sip:rescue@lmr.example"), PERIL).outcome())
                .isEqualTo("200");
    }

    @Test
    void aUserIsBelievedOnlyFromItsSystemsAddresses() {
        bench.start(group(FIRE).on("ridge").members(ANA)).source = STRANGER;

        assertThat(bench.calls(ANA, FIRE).outcome()).isEqualTo("403");
        assertThat(outcome(bench.publish(ANA, FIRE, 0))).isEqualTo("403");
        assertThat(bench.subscribe(EventPackage.PRESENCE, null, about(FIRE, ANA)).refusal)
                .isEqualTo("403");
        assertThat(outcome(bench.request(MESSAGE, about(FIRE, ANA).with(InfoField.ALERT, true))))
                .isEqualTo("403");
        assertThat(outcome(bench.request(OPTIONS, about(FIRE, ANA)))).isEqualTo("403");
        assertThat(outcome(bench.request(MESSAGE, new Regroup(true, TGI, null, List.of(FIRE)))))
                .isEqualTo("403");
    }

    @Test
    void contradictoryIndicatorsGet150() {
        Groups group = group(FIRE).member(ANA, "emergency imminent-peril");

        assertThat(outcomeOf(group, EMERGENCY.with(InfoField.IMMINENT_PERIL, true)))
                .isEqualTo("403/150");
        assertThat(outcomeOf(group, PERIL.with(InfoField.ALERT, true))).isEqualTo("403/150");
        assertThat(outcomeOf(group, PERIL.with(InfoField.ALERT, false))).isEqualTo("200");
        assertThat(outcomeOf(group, McpttInfo.EMPTY.with(InfoField.EMERGENCY, true)))
                .isEqualTo("200");
    }

    @Test
    void theGroupDocumentIsChecked() {
        assertThat(outcomeOf(group(EMS).members(ANA))).isEqualTo("404/113");
        assertThat(outcomeOf(group(FIRE).with(group -> group.fetched = true))).isEqualTo("503/114");
        assertThat(outcomeOf(group(FIRE).members(ANA).with(group -> group.disabled = true)))
                .isEqualTo("403/115");
        assertThat(outcomeOf(group(FIRE).members(BEN))).isEqualTo("403/116");
        assertThat(outcomeOf(group(FIRE).members(ANA), McpttInfo.EMPTY.with(InfoField.SESSION_TYPE, "chat")))
                .isEqualTo("404/117");
        assertThat(outcomeOf(
                        group(FIRE).members(ANA).with(group -> group.chat = true),
                        McpttInfo.EMPTY.with(InfoField.SESSION_TYPE, "prearranged")))
                .isEqualTo("404/118");
        bench.start(group(FIRE).with(group -> group.fetched = true)).core.onNoDocument(FIRE, 404);
        assertThat(bench.calls(ANA, FIRE).outcome()).isEqualTo("404/113");
    }

    @Test
    void aRegroupedGroupThatRejectsGives148AndRepeatsTheNotice() {
        bench.start(group(FIRE)
                .on("ridge")
                .members(ANA)
                .with(group -> group.whenRegrouped = GroupConfig.WhenRegrouped.REJECT));
        bench.request(MESSAGE, new Regroup(true, TGI, ROADS, List.of(FIRE)));

        assertThat(bench.calls(ANA, FIRE).outcome()).isEqualTo("403/148");
        assertThat(bench.sip.sent(MESSAGE))
                .hasSize(2)
                .allMatch(message -> message.recipient().equals(ANA)
                        && message.content().has(new Regroup(true, TGI, ROADS, List.of(FIRE))));
        assertThat(bench.invitations(TGI.uri())).isEmpty();
    }

    @Test
    void aRemovedRegroupGives163() {
        bench.start(group(FIRE).members(ANA));
        bench.request(MESSAGE, new Regroup(true, TGI, ROADS, List.of(FIRE)));
        bench.request(MESSAGE, new Regroup(false, TGI, null, List.of()));

        assertThat(bench.calls(ANA, TGI).outcome()).isEqualTo("404/163");
    }

    @Test
    void unauthorisedUrgencyIsRefusedWithItsIndicatorsFalse() {
        bench.start(group(FIRE).on("ridge").members(ANA));

        Response emergency = bench.calls(ANA, FIRE, EMERGENCY).answer();
        assertThat(emergency)
                .isEqualTo(Response.of(
                        403, McpttInfo.EMPTY.with(InfoField.EMERGENCY, false).with(InfoField.ALERT, false)));
        assertThat(bench.calls(ANA, FIRE, PERIL).answer())
                .isEqualTo(Response.of(403, McpttInfo.EMPTY.with(InfoField.IMMINENT_PERIL, false)));
    }

    @Test
    void aResourcePriorityNeedsAnIndicatorOrTheGroupsState() {
        bench.start(group(FIRE).on("ridge").member(ANA, "emergency").members(BEN));

        assertThat(bench.calls(BEN, FIRE, new Part.ResourcePriority("mcpttp.15"))
                        .outcome())
                .isEqualTo("403");
        assertThat(bench.calls(BEN, FIRE, new Part.ResourcePriority("mcpttp.8")).outcome())
                .isEqualTo("403");
        assertThat(bench.calls(ANA, FIRE, EMERGENCY, new Part.ResourcePriority("mcpttp.15"))
                        .outcome())
                .isEqualTo("200");
        assertThat(bench.calls(BEN, FIRE, new Part.ResourcePriority("mcpttp.15"))
                        .outcome())
                .isEqualTo("200/123");
    }

    @Test
    void startingNeedsAffiliationThenTheRight() {
        assertThat(outcomeOf(group(FIRE).member(ANA, "unaffiliated no-initiate")))
                .isEqualTo("403/120");
        assertThat(outcomeOf(group(FIRE).member(ANA, "no-initiate"))).isEqualTo("403/119");
    }

    @Test
    void anUrgentCallAffiliatesItsCaller() {
        bench.start(group(FIRE)
                .on("ridge")
                .member(ANA, "unaffiliated emergency")
                .member(BEN, "unaffiliated imminent-peril"));

        assertThat(bench.calls(BEN, FIRE, PERIL).outcome()).isEqualTo("200");
        assertThat(bench.calls(ANA, FIRE, EMERGENCY).outcome()).isEqualTo("200/123");
        assertThat(bench.saved.affiliations())
                .extracting(SavedState.Affiliated::user)
                .containsExactly(BEN, ANA);
    }

    @Test
    void tooFewAffiliatedGives112() {
        assertThat(outcomeOf(group(FIRE).members(ANA).with(group -> group.minimumAffiliated = 3)))
                .isEqualTo("480/112");
        assertThat(outcomeOf(group(FIRE).members(ANA).member(BEN, "unaffiliated must-affiliate")))
                .isEqualTo("480/112");
    }

    @Test
    void joiningNeedsAffiliationThenTheRight() {
        bench.start(group(FIRE)
                        .on("ridge")
                        .members(ANA, DAN)
                        .member(BEN, "unaffiliated no-join")
                        .member(CAT, "no-join"))
                .calls(ANA, FIRE);

        assertThat(bench.calls(BEN, FIRE).outcome()).isEqualTo("403/120");
        assertThat(bench.calls(CAT, FIRE).outcome()).isEqualTo("403/121");
        Peer dan = bench.calls(DAN, FIRE);
        assertThat(dan.outcome()).isEqualTo("200/123");
        assertThat(dan.answer().content().find(MediaDescription.class)).isPresent();
        assertThat(dan.lastType()).isEqualTo(IDLE);
        assertThat(bench.invited(DAN).released)
                .as("the invitation that it crossed")
                .isTrue();
    }

    @Test
    void aFullCallAdmitsOnlyAHigherPriority() {
        bench.start(group(FIRE)
                .on("ridge")
                .member(ANA, "p5")
                .member(BEN, "p3")
                .member(CAT, "p3 emergency")
                .member(DAN, "p9 unaffiliated")
                .with(group -> group.maxParticipants = 2));
        assertThat(bench.calls(ANA, FIRE).outcome()).isEqualTo("200/122");
        Peer ben = bench.invited(BEN).accept();
        bench.publish(DAN, FIRE, Part.Expires.FOREVER);

        assertThat(bench.calls(CAT, FIRE).outcome()).isEqualTo("486/122");
        assertThat(bench.calls(DAN, FIRE).outcome()).isEqualTo("200/123");
        assertThat(ben.released).isTrue();
        assertThat(bench.calls(CAT, FIRE, EMERGENCY).outcome()).isEqualTo("200/123");
        assertThat(bench.core.status().get(0).participants()).contains(CAT, DAN).doesNotContain(ANA);
    }

    @Test
    void aUserRejoinsByTheSessionIdentityWhileTheCallLasts() {
        Peer ana = bench.start(group(FIRE).on("ridge").members(ANA, BEN)).calls(ANA, FIRE);
        bench.invited(BEN).accept().hangUp();
        McpttInfo ben = McpttInfo.EMPTY.with(InfoField.CALLING_USER, BEN);

        assertThat(bench.invite(ana.session(), ben, Content.EMPTY, UnaryOperator.identity())
                        .outcome())
                .isEqualTo("200");
        bench.pass(31_000);
        assertThat(bench.invite(ana.session(), ben, Content.EMPTY, UnaryOperator.identity())
                        .outcome())
                .isEqualTo("404");
    }

    @Test
    void aChatGroupInvitesNobodyAndAffiliatesWhoJoins() {
        Peer ana = bench.start(
                        group(FIRE).member(ANA, "unaffiliated").members(BEN).with(group -> group.chat = true))
                .calls(ANA, FIRE);
        bench.pass(100_000);

        assertThat(ana.isUp()).isTrue();
        assertThat(bench.invitations(BEN)).isEmpty();
    }

    @Test
    void optionsAuthorisesAMemberForTheTemporaryGroup() {
        bench.start(group(FIRE).members(ANA).member(BEN, "unaffiliated").member(CAT, "no-initiate"));

        assertThat(Stream.of(ANA, BEN, CAT, DAN).map(user -> outcome(bench.request(OPTIONS, about(FIRE, user)))))
                .containsExactly("200/147", "403/120", "403/119", "403/116");
        assertThat(outcome(bench.request(OPTIONS, about(EMS, ANA)))).isEqualTo("404/113");
    }

    @Test
    void joiningAChatGroupIsNoRequestToTalkUnlessItIsUrgent() {
        bench.start(group(FIRE)
                .on("ridge")
                .members(ANA, BEN)
                .member(CAT, "emergency")
                .with(group -> group.chat = true));

        for (McpttId user : List.of(ANA, BEN)) {
            Peer joiner = bench.callsAndRequests(user, FIRE);
            assertThat(joiner.answer()
                            .content()
                            .find(MediaDescription.class)
                            .orElseThrow()
                            .floor()
                            .implicitRequest())
                    .isFalse();
            assertThat(joiner.all(GRANTED)).isEmpty();
        }
        Peer cat = bench.newPeer();
        bench.invite(cat, null, about(FIRE, CAT), Content.of(EMERGENCY, cat.media(true)), UnaryOperator.identity());
        assertThat(cat.lastType()).isEqualTo(GRANTED);
    }
}
