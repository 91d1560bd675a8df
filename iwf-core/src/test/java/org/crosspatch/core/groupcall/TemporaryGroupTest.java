package org.crosspatch.core.groupcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.CAT;
import static org.crosspatch.core.bench.Bench.CF;
import static org.crosspatch.core.bench.Bench.DAN;
import static org.crosspatch.core.bench.Bench.EMERGENCY;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.PERIL;
import static org.crosspatch.core.bench.Bench.ROADS;
import static org.crosspatch.core.bench.Bench.about;
import static org.crosspatch.core.bench.Bench.radio;
import static org.crosspatch.core.bench.Bench.talkgroup;
import static org.crosspatch.core.bench.Groups.group;
import static org.crosspatch.core.floor.message.FloorMessage.Type.DENY;
import static org.crosspatch.core.floor.message.FloorMessage.Type.GRANTED;
import static org.crosspatch.core.floor.message.FloorMessage.Type.REQUEST;
import static org.crosspatch.core.floor.message.FloorMessage.Type.REVOKE;
import static org.crosspatch.core.floor.message.FloorMessage.Type.TAKEN;
import static org.crosspatch.core.signalling.Request.Method.MESSAGE;
import static org.crosspatch.core.signalling.Request.Method.OPTIONS;

import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.FakeBurst;
import org.crosspatch.core.bench.FakeSip;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.floor.message.TrackInfo;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.FloorReport;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.core.urgency.Urgency;
import org.junit.jupiter.api.Test;

/** The gateway as the controlling function of a temporary group. */
class TemporaryGroupTest {
    private static final GroupId ALL = GroupId.of("sip:all@lmr.example");
    private static final GroupId POLICE = GroupId.of("sip:police@mc.example");
    private static final McpttInfo TALKING = McpttInfo.EMPTY.with(InfoField.FLOOR_STATE, "floor-taken");

    private final Bench bench = new Bench()
            .start(
                    group(ALL).of(FIRE, ROADS, POLICE),
                    group(FIRE).on("ridge").member(ANA, "p5").members(BEN));

    private static FloorReport report(McpttId user, int priority, int reference) {
        return new FloorReport(
                false, 77, priority, user, new TrackInfo(false, "unknown", List.of(reference)), FloorIndicator.NORMAL);
    }

    @Test
    void eachConstituentIsInvitedByItsServerOrItsMembers() {
        Peer ana = bench.calls(ANA, ALL);

        assertThat(ana.outcome()).isEqualTo("200");
        assertThat(bench.invitations(BEN)).hasSize(1);
        Peer roads = bench.invited(ROADS.uri());
        assertThat(roads.destination.requestUri()).isEqualTo(CF.uri());
        assertThat(roads.invite.info().get(InfoField.CALLING_GROUP)).contains(ALL.uri());
        assertThat(roads.invite.find(Part.OwnContact.class).orElseThrow().focus())
                .isTrue();
    }

    @Test
    void theFirstDecisionWaitsForEveryFloorReport() {
        Peer ana = bench.callsAndRequests(ANA, ALL);
        Peer roads = bench.invited(ROADS.uri()).accept(TALKING).info(report(CAT, 9, 11));
        Peer police = bench.invited(POLICE.uri()).accept(TALKING);
        FakeBurst words = roads.talk(600);
        bench.pass(200);
        assertThat(roads.floorMessages).isEmpty();

        police.info(report(DAN, 1, 12));
        bench.pass(700);
        assertThat(roads.last(GRANTED).get(FloorField.TRACK_INFO).orElseThrow().references())
                .containsExactly(11);
        assertThat(police.cause(REVOKE)).isEqualTo(4);
        assertThat(ana.last(TAKEN).get(FloorField.GRANTED_PARTY)).contains(CAT);
        assertThat(ana.last(TAKEN).indicator().has(FloorIndicator.TEMPORARY_GROUP))
                .isTrue();
        assertThat(bench.transmitter("ridge").heardAllOf(words)).isTrue();
        assertThat(roads.ports.heardAllOf(words))
                .as("sent back for the group's other members")
                .isTrue();
    }

    @Test
    void aSilentConstituentDelaysTheFloorOnlyBriefly() {
        Peer ana = bench.callsAndRequests(ANA, ALL);
        bench.pass(2000);

        assertThat(ana.all(GRANTED)).isNotEmpty();
    }

    @Test
    void usersBehindOneLegAreToldApartByTrackInfo() {
        bench.calls(ANA, ALL);
        Peer roads = bench.invited(ROADS.uri()).accept();
        bench.invited(POLICE.uri()).refuse(480);
        Stream.of(1, 2)
                .forEach(reference -> roads.send(FloorMessage.of(REQUEST)
                        .with(FloorField.TRACK_INFO, new TrackInfo(false, "unknown", List.of(reference)))));

        assertThat(roads.last(GRANTED).get(FloorField.TRACK_INFO).orElseThrow().references())
                .containsExactly(1);
        assertThat(roads.last(DENY).get(FloorField.TRACK_INFO).orElseThrow().references())
                .containsExactly(2);
    }

    @Test
    void aConstituentWithRequiredMembersIsWaitedFor() {
        bench.link("ridge", false);
        Peer ana = bench.calls(ANA, ALL);
        Peer roads = bench.invited(ROADS.uri()).progress(McpttInfo.EMPTY.with(InfoField.REQUIRED, true));
        bench.invited(BEN).accept();
        assertThat(ana.outcome()).isEqualTo("none");

        roads.accept();
        assertThat(ana.outcome()).isEqualTo("200");
    }

    @Test
    void membersThatAConstituentHandsOverAreInvited() {
        bench.calls(ANA, ALL);
        bench.invited(ROADS.uri()).refuse(403, new Part.RefusedUris(ROADS, List.of(CAT, BEN)));

        assertThat(bench.invitations(CAT)).hasSize(1);
        assertThat(bench.invitations(BEN)).hasSize(1);
    }

    @Test
    void aConstituentsServerMayStartTheCallForAUserUnknownHere() {
        Peer roads = bench.calls(DAN, ALL, McpttInfo.EMPTY.with(InfoField.CALLING_GROUP, ROADS.uri()));

        assertThat(roads.outcome()).isEqualTo("200");
        assertThat(bench.invitations(ROADS.uri())).isEmpty();
        assertThat(bench.invitations(POLICE.uri())).hasSize(1);
    }

    @Test
    void aUserUnknownHereIsCheckedWithItsOwnServerAndRedirected() {
        McpttInfo ownGroup = McpttInfo.EMPTY.with(InfoField.ASSOCIATED_GROUP, ROADS.uri());
        Peer dan = bench.calls(DAN, ALL, ownGroup);
        assertThat(bench.sip.sent(OPTIONS))
                .singleElement()
                .extracting(FakeSip.Sent::recipient)
                .isEqualTo(ROADS.uri());
        assertThat(dan.outcome()).isEqualTo("302");
        assertThat(dan.answer().content().has(new Part.Redirect(CF))).isTrue();

        bench.sip.answer = request -> Response.of(403, Warning.NOT_AFFILIATED);
        assertThat(bench.calls(DAN, ALL, ownGroup).outcome()).isEqualTo("403/120");
    }

    @Test
    void anAlertReachesEveryConstituentButTheOneThatItCameFrom() {
        bench.core.onAlert(talkgroup("ridge"), new RadioId(5), true);
        bench.request(
                MESSAGE,
                about(ALL, DAN).with(InfoField.CALLING_GROUP, ROADS.uri()).with(InfoField.ALERT, true));

        assertThat(bench.sip.messagesTo(POLICE.uri()))
                .extracting(info -> info.get(InfoField.CALLING_USER).orElseThrow())
                .containsExactly(radio(5), DAN);
        assertThat(bench.sip.messagesTo(ROADS.uri())).hasSize(1);
    }

    @Test
    void aLocalConstituentsRadiosAndMembersCallTheTemporaryGroup() {
        bench.keyUp("ridge", 200);

        assertThat(bench.invitations(ROADS.uri())).hasSize(1);
        assertThat(Stream.of(ANA, BEN)
                        .map(user -> bench.invited(user)
                                .invite
                                .info()
                                .get(InfoField.CALLING_GROUP)
                                .orElseThrow()))
                .containsOnly(ALL.uri());
        assertThat(bench.calls(BEN, FIRE).outcome()).isEqualTo("200/123/148");
    }

    private static Peer viaRoads(Bench on, McpttId user, McpttInfo more) {
        return on.calls(user, ALL, more.with(InfoField.CALLING_GROUP, ROADS.uri()));
    }

    @Test
    void namingAConstituentWaivesOnlyAffiliation() {
        Bench own = new Bench()
                .start(group(ALL)
                        .on("ridge")
                        .of(ROADS)
                        .member(ANA, "unaffiliated no-initiate no-join")
                        .member(BEN, "unaffiliated emergency")
                        .members(CAT)
                        .with(group -> group.maxParticipants = 1));
        McpttInfo constituent = McpttInfo.EMPTY.with(InfoField.CALLING_GROUP, ROADS.uri());

        assertThat(Stream.of(ANA, DAN)
                        .flatMap(user -> Stream.of(EMERGENCY, PERIL)
                                .map(urgent -> viaRoads(own, user, urgent).outcome())))
                .containsOnly("403");
        assertThat(own.calls(BEN, ALL, constituent, new Part.ResourcePriority("mcpttp.15"))
                        .outcome())
                .isEqualTo("403");
        assertThat(viaRoads(own, ANA, McpttInfo.EMPTY).outcome()).isEqualTo("403/119");

        own.calls(CAT, ALL);
        own.invited(ROADS.uri()).refuse(480);
        assertThat(viaRoads(own, ANA, McpttInfo.EMPTY).outcome()).isEqualTo("403/121");
        assertThat(viaRoads(own, BEN, McpttInfo.EMPTY).outcome()).isEqualTo("486/122");
        assertThat(own.core.status().get(0).urgency()).isEqualTo(Urgency.NORMAL);
        assertThat(viaRoads(own, BEN, EMERGENCY).outcome()).isEqualTo("200/123");
    }

    @Test
    void norDoesAReinviteWaiveMoreUnlessTheGatewayInvitedThatServer() {
        McpttInfo dans = EMERGENCY.with(InfoField.CALLING_USER, DAN);

        assertThat(viaRoads(bench, DAN, McpttInfo.EMPTY).ack().reinvite(dans).status())
                .isEqualTo(403);
        assertThat(bench.invited(POLICE.uri()).accept().reinvite(dans).status()).isEqualTo(200);
    }

    @Test
    void aTrustedSystemVouchesForUsersWhoAreNotListed() {
        Bench trusting = new Bench();
        trusting.mutualAid = PartnerSystem.MutualAid.TRUSTED;
        trusting.start(group(ALL).on("ridge").of(ROADS).members(ANA));

        assertThat(viaRoads(trusting, ANA, EMERGENCY).outcome()).isEqualTo("403");
        assertThat(viaRoads(trusting, DAN, EMERGENCY).outcome()).isEqualTo("200");
    }

    @Test
    void itNeedsNoQuorum() {
        Bench few = new Bench()
                .start(group(ALL)
                        .on("ridge")
                        .of(ROADS)
                        .members(ANA)
                        .member(BEN, "unaffiliated must-affiliate")
                        .with(group -> group.minimumAffiliated = 5));
        Peer ana = few.calls(ANA, ALL);
        few.pass(1000);

        assertThat(ana.outcome()).isEqualTo("200");
        assertThat(ana.isUp()).isTrue();
    }
}
