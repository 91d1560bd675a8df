package org.crosspatch.core.groupcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Groups.group;

import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.FakeBurst;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One user on several devices. */
class SeveralClientsTest {

    private final Bench bench =
            new Bench().start(group(FIRE).on("ridge").members(ANA, BEN).with(group -> group.maxParticipants = 2));

    private Peer calls(McpttId user, String client) {
        return bench.calls(user, FIRE, McpttInfo.EMPTY.with(InfoField.CLIENT_ID, client))
                .ack();
    }

    @Test
    void bothStayHearEverythingAndLeaveWithTheirUser() {
        Peer phone = calls(ANA, "phone");
        Peer ben = bench.invited(BEN).accept();
        Peer tablet = calls(ANA, "tablet");

        FakeBurst words = phone.request(0).talk(200);
        bench.pass(400);
        assertThat(List.of(tablet, ben)).allMatch(peer -> peer.ports.heardAllOf(words));

        bench.publish(ANA, FIRE, 0);
        assertThat(List.of(phone, tablet)).allMatch(peer -> peer.released);
    }

    @Test
    void aClientThatCallsAgainReplacesItsOwnLeg() {
        Peer phone = calls(ANA, "phone");
        Peer tablet = calls(ANA, "tablet");
        calls(ANA, "phone");

        assertThat(List.of(phone.isUp(), tablet.isUp())).containsExactly(false, true);
    }

    @ParameterizedTest
    @CsvSource({"200, true", "481, false"})
    void anInvitedClientHasNoNameSoItIsAskedWhetherItIsStillThere(int answer, boolean stays) {
        Peer ana = calls(ANA, "phone");
        Peer invited = bench.invited(BEN).accept();
        invited.reinviteAnswer = answer;

        assertThat(calls(BEN, "tablet").isUp()).isTrue();
        assertThat(invited.isUp()).isEqualTo(stays);
        assertThat(ana.reinvites).isEmpty();
        assertThat(bench.invitations(BEN)).hasSize(1);
    }

    @Test
    void aFifthPushesOutTheFirst() {
        List<Peer> clients = Stream.of("a", "b", "c", "d", "e")
                .map(client -> calls(ANA, client))
                .toList();

        assertThat(clients).extracting(Peer::isUp).containsExactly(false, true, true, true, true);
    }
}
