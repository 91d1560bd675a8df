package org.crosspatch.core.groupcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.ROADS;
import static org.crosspatch.core.bench.Groups.group;

import java.util.List;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.bench.Radio;
import org.junit.jupiter.api.Test;

/** A partner's system forgets a call in which only radios talk. */
class RestartedSystemTest {
    private final Bench bench = new Bench().start(group(FIRE).on("ridge").members(ANA, BEN));
    private final Peer ana = bench.calls(ANA, FIRE).ack();
    private final Peer ben = bench.invited(BEN).accept();

    @Test
    void itsMembersAreInvitedAgainAndHearTheNextOverFromItsStart() {
        ana.reinviteAnswer = 481;
        ben.reinviteAnswer = 481;
        bench.pass(10_000);

        Radio radio = bench.keyUp("ridge", 1000);
        bench.pass(300);
        List<Peer> again =
                List.of(bench.invited(ANA).accept(), bench.invited(BEN).accept());
        bench.pass(2000);

        assertThat(List.of(ana, ben)).allMatch(peer -> peer.released);
        assertThat(again).allMatch(peer -> peer.ports.heardAllOf(radio.burst));
    }

    @Test
    void aSystemThatIsWellIsAskedAboutOneLegAndNotAtEveryKeyUp() {
        for (int over = 0; over < 6; over++) {
            bench.pass(4000);
            bench.keyUp("ridge", 500);
        }

        assertThat(ana.reinvites.size() + ben.reinvites.size()).isEqualTo(2);
        assertThat(List.of(ana, ben)).allMatch(Peer::isUp);
    }

    @Test
    void aServerIsCalledAgainWithSecondsOfTheHoldTimeToSpare() {
        Bench partner = new Bench().start(group(ROADS).on("quarry"));
        partner.keyUp("quarry", 200);
        Peer server = partner.invited(ROADS.uri()).grantingAll().accept();
        partner.pass(10_000);
        server.onFloor = message -> {};
        server.reinviteAnswer = 481;

        Radio radio = partner.keyUp("quarry", 1000);
        partner.pass(1000);
        assertThat(partner.invitations(ROADS.uri())).hasSize(2);
        partner.pass(3000);
        Peer restarted = partner.invited(ROADS.uri()).grantingAll().accept();
        partner.pass(2000);

        assertThat(restarted.ports.heardAllOf(radio.burst)).isTrue();
    }
}
