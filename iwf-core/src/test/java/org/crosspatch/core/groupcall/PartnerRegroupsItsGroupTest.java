package org.crosspatch.core.groupcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.FOCUS;
import static org.crosspatch.core.bench.Bench.ROADS;
import static org.crosspatch.core.bench.Bench.STRANGER;
import static org.crosspatch.core.bench.Bench.TGI;
import static org.crosspatch.core.bench.Bench.about;
import static org.crosspatch.core.bench.Bench.radio;
import static org.crosspatch.core.bench.Groups.group;
import static org.crosspatch.core.signalling.Request.Method.MESSAGE;

import java.util.List;
import java.util.function.UnaryOperator;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.FakeBurst;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.bench.Radio;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Regroup;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.core.state.SavedState;
import org.crosspatch.core.urgency.Urgency;
import org.junit.jupiter.api.Test;

/** Radios follow a partner's group into its temporary group, however the partner says so. */
class PartnerRegroupsItsGroupTest {

    private static final GroupId TEMPLATE = GroupId.of("sip:template@mc.example");
    private static final Regroup CREATE = new Regroup(true, TGI, TEMPLATE, List.of(ROADS));
    private static final McpttInfo TO_TGI = McpttInfo.EMPTY.with(InfoField.REQUEST_URI, TGI.uri());

    private final Bench bench = new Bench().start(group(ROADS).on("ridge").radios(5));

    private Peer assertHeardInTemporaryGroup(Radio radio) {
        Peer server = bench.invited(TGI.uri()).grantingAll().accept();
        bench.pass(1000);
        assertThat(server.ports.heardAllOf(radio.burst)).isTrue();
        assertThat(bench.results(radio.burst)).containsExactly(TGI + " DELIVERED");
        assertThat(server.invite.info().get(InfoField.ASSOCIATED_GROUP)).contains(ROADS.uri());
        assertThat(server.invite.info().get(InfoField.CALLING_GROUP)).isEmpty();
        return server;
    }

    @Test
    void a302IsFollowedForThatCallWithItsEmergency() {
        Radio radio = bench.keyUpInEmergency("ridge", 5, 400);
        bench.invited(ROADS.uri()).refuse(302, TO_TGI, new Part.PeerContact("sip:host@mc.example", false));

        Peer server = assertHeardInTemporaryGroup(radio);
        assertThat(server.destination.requestUri()).isEqualTo("sip:host@mc.example");
        assertThat(server.destination.nextHop())
                .isEqualTo(bench.invited(ROADS.uri()).destination.nextHop());
        assertThat(Urgency.of(server.invite.info())).isEqualTo(Urgency.EMERGENCY);
        assertThat(bench.lastEmergency().untold()).isEmpty();

        server.hangUp();
        bench.keyUp("ridge", 400);
        assertThat(bench.invitations(ROADS.uri())).hasSize(2);
    }

    @Test
    void a148WaitsForTheMessageAndKeepsItsEmergency() {
        Radio radio = bench.keyUpInEmergency("ridge", 5, 400);
        bench.invited(ROADS.uri()).refuse(403, Warning.REGROUPED);
        bench.pass(100);
        assertThat(bench.request(MESSAGE, CREATE).status()).isEqualTo(200);

        assertThat(Urgency.of(assertHeardInTemporaryGroup(radio).invite.info())).isEqualTo(Urgency.EMERGENCY);
    }

    @Test
    void a148ThatNamesTheTemporaryGroupIsFollowed() {
        Radio radio = bench.keyUp("ridge", 400);
        bench.invited(ROADS.uri()).refuse(403, Warning.REGROUPED, TO_TGI);

        assertHeardInTemporaryGroup(radio);
    }

    @Test
    void a148AloneSaysWhatIsMissing() {
        bench.sip.onInvite = peer -> peer.refuse(403, Warning.REGROUPED);
        bench.keyUp("ridge", 4000);
        bench.pass(20_000);

        assertThat(bench.invitations(ROADS.uri())).hasSize(4);
        assertThat(bench.sentences(GroupEvent.Kind.REFUSED)).last().asString().contains("148", "regroup MESSAGE");
    }

    @Test
    void theMessageNeedsNoMutualAidAndBringsThePreconfiguredGroupsKey() {
        bench.mutualAid = PartnerSystem.MutualAid.NONE;
        bench.core.reconfigure(bench.config(group(ROADS).on("ridge")));
        bench.source = STRANGER;
        assertThat(bench.request(MESSAGE, CREATE).status()).isEqualTo(403);
        bench.source = Bench.TRUSTED;
        assertThat(bench.request(MESSAGE, CREATE).status()).isEqualTo(200);

        Peer server = assertHeardInTemporaryGroup(bench.keyUp("ridge", 400));
        assertThat(server.ports.protection.keyGroup()).isEqualTo(TEMPLATE);
        assertThat(bench.invitations(ROADS.uri())).isEmpty();
        assertThat(bench.saved.regroups()).containsExactly(new SavedState.Regrouped(ROADS, TGI, TEMPLATE));
    }

    @Test
    void theTemporaryGroupsCallsAndAlertsReachTheRadios() {
        bench.request(MESSAGE, CREATE);
        McpttInfo toRadio =
                about(TGI, ANA).with(InfoField.REQUEST_URI, radio(5)).with(InfoField.CALLING_GROUP, TGI.uri());

        assertThat(bench.request(MESSAGE, toRadio.with(InfoField.ALERT, true)).status())
                .isEqualTo(200);
        FakeBurst words = bench.invite(null, toRadio, Content.of(FOCUS), UnaryOperator.identity())
                .ack()
                .announce(ANA)
                .talk(200);
        bench.pass(400);

        assertThat(bench.transmitter("ridge").heardAllOf(words)).isTrue();
        assertThat(bench.media.alerts).containsExactly("ridge 9001 true");
        assertThat(bench.sip.sent(MESSAGE)).as("sent back").isEmpty();
    }

    @Test
    void aRemovalThatWasMissedCostsNoWord() {
        bench.request(MESSAGE, CREATE);
        Radio radio = bench.keyUp("ridge", 400);
        bench.invited(TGI.uri()).refuse(404, Warning.NO_SUCH_GROUP);
        Peer server = bench.invited(ROADS.uri()).grantingAll().accept();
        bench.pass(600);

        assertThat(server.ports.heardAllOf(radio.burst)).isTrue();
        assertThat(bench.saved.regroups()).isEmpty();
    }

    @Test
    void serversThatPointAtEachOtherAreGivenUp() {
        bench.sip.onInvite = peer -> peer.refuse(302, about(bench.peers.size() % 2 == 1 ? TGI : ROADS, ANA));
        bench.keyUp("ridge", 400);
        bench.pass(20_000);

        assertThat(bench.peers).hasSize(4);
        assertThat(bench.media.openLegs()).isZero();
    }
}
