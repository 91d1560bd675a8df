package org.crosspatch.core.groupcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.CAT;
import static org.crosspatch.core.bench.Bench.DAN;
import static org.crosspatch.core.bench.Bench.EMERGENCY;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Groups.group;

import java.time.Duration;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.Part;
import org.junit.jupiter.api.Test;

/** Help goes to whoever a request names, at the place that it gives. */
class EmergenciesNameTheRightUserTest {

    private static final Part.Location BENS_PLACE = new Part.Location("<ben/>");
    private static final Part.Location CATS_PLACE = new Part.Location("<cat/>");

    private final Bench bench = new Bench()
            .start(group(FIRE)
                    .on("ridge")
                    .members(ANA, DAN)
                    .member(BEN, "emergency alert")
                    .member(CAT, "emergency")
                    .with(group -> group.emergencyTimeLimit = Duration.ofHours(1)));

    private static void assertNames(Content content, McpttId user, Part.Location place) {
        assertThat(content.info().isTrue(InfoField.EMERGENCY)).isTrue();
        assertThat(content.info().get(InfoField.CALLING_USER)).contains(user);
        assertThat(content.all(Part.Location.class)).containsExactly(place);
    }

    @Test
    void aLateInvitationNamesWhoIsInTroubleAndNotWhoStartedTheCall() {
        bench.calls(ANA, FIRE).ack();
        bench.invited(DAN).refuse(503);
        bench.invited(BEN).accept().reinvite(EMERGENCY.with(InfoField.ALERT, true), BENS_PLACE);

        assertNames(bench.invited(DAN).invite, BEN, BENS_PLACE);
        assertThat(bench.invited(DAN).invite.info().isTrue(InfoField.ALERT)).isTrue();
    }

    @Test
    void aSecondUserIsNotPutAtTheFirstOnesPlace() {
        bench.calls(BEN, FIRE, EMERGENCY, BENS_PLACE).ack();
        Peer server = bench.serverCalls(FIRE).ack();
        bench.invited(CAT).accept().reinvite(EMERGENCY, CATS_PLACE);

        assertThat(server.reinvites).hasSize(2);
        assertNames(server.reinvites.get(0), BEN, BENS_PLACE);
        assertNames(server.reinvites.get(1), CAT, CATS_PLACE);
    }

    @Test
    void aMemberThatMissedTheFirstUserIsStillToldOfIt() {
        Peer ana = bench.calls(ANA, FIRE).ack();
        ana.reinviteAnswer = 503;
        bench.invited(BEN).accept().reinvite(EMERGENCY, BENS_PLACE);
        bench.invited(CAT).accept().reinvite(EMERGENCY, CATS_PLACE);
        ana.reinviteAnswer = 200;
        bench.pass(5000);

        assertNames(ana.acceptedReinvites.get(0), BEN, BENS_PLACE);
        assertThat(bench.sip.messagesTo(ANA))
                .singleElement()
                .matches(info -> info.get(InfoField.CALLING_USER).orElseThrow().equals(CAT));
    }

    @Test
    void aMemberWhoseInvitationRangOutIsRungAgainForAnEmergency() {
        Peer ana = bench.calls(ANA, FIRE).ack();
        bench.invited(DAN).progress();
        bench.invited(CAT).refuse(603);
        Peer ben = bench.invited(BEN).accept();
        bench.pass(20_000);
        ana.request(0).talk(100);
        bench.pass(15_000);
        assertThat(bench.invitations(DAN)).singleElement().matches(peer -> peer.released);

        ben.reinvite(EMERGENCY, BENS_PLACE);
        assertThat(bench.invited(DAN).isRinging()).isTrue();
        assertThat(bench.invitations(CAT)).as("who declined").hasSize(1);
    }

    @Test
    void anAlertIsKeptEvenIfItsCallHasNoPorts() {
        bench.media.outOfPorts = true;

        assertThat(bench.calls(BEN, FIRE, EMERGENCY.with(InfoField.ALERT, true)).outcome())
                .isEqualTo("500");
        assertThat(bench.core.status().get(0).alerts()).containsExactly(BEN);
    }
}
