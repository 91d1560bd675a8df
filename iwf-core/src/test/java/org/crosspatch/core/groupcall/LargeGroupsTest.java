package org.crosspatch.core.groupcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.talkgroup;
import static org.crosspatch.core.bench.Groups.group;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.identity.RadioId;
import org.junit.jupiter.api.Test;

/** The work that a fault or an alert causes must grow with the number of members, and not with its square. */
class LargeGroupsTest {

    private static final int MEMBERS = 200;

    private final Bench bench = new Bench()
            .start(group(FIRE)
                    .on("ridge", "depot")
                    .members(IntStream.range(0, MEMBERS)
                            .mapToObj(number -> new McpttId("sip:user" + number + "@mc.example"))
                            .toArray(McpttId[]::new)));

    @Test
    void eachLostLegCostsOneInvite() {
        bench.keyUp("ridge", 100);
        List<Peer> members = List.copyOf(bench.peers);
        members.forEach(Peer::accept);
        bench.pass(1000);

        bench.sip.onInvite = peer -> peer.refuse(503);
        members.forEach(Peer::vanish);

        assertThat(bench.peers.size()).isEqualTo(2 * MEMBERS);
    }

    @Test
    void aChatteringSquelchDoesNotMultiplyTheInvitesToAnOverloadedSystem() {
        bench.sip.onInvite = peer -> bench.loop.schedule(Duration.ofMillis(10), () -> peer.refuse(503));
        for (int keyUp = 0; keyUp < 20; keyUp++) {
            bench.keyUp("ridge", 40);
            bench.pass(100);
        }

        assertThat(bench.peers.size()).isBetween(2 * MEMBERS, 6 * MEMBERS);
    }

    @Test
    void theStateIsNotSavedAgainForEachMemberThatIsTold() {
        int[] asked = {0};
        bench.sip.delay = () -> Duration.ofMillis(++asked[0]);
        bench.core.onAlert(talkgroup("ridge"), new RadioId(5), true);
        bench.pass(1);
        assertThat(bench.saved.untold()).hasSize(MEMBERS);

        bench.pass(2000);
        assertThat(bench.saved.untold()).isEmpty();
        assertThat(bench.saves).isLessThan(10);
    }
}
