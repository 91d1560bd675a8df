package org.crosspatch.p25.issi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.crosspatch.p25.Calls;
import org.crosspatch.testing.driver.FakeSocket;
import org.crosspatch.testing.p25.IssiCapture;
import org.junit.jupiter.api.Test;

/** As home, the gateway passes one serving RFSS's talker on to the others. */
class SpurtRepeaterTest {
    private final Rig rig = new Rig(List.of(Rig.A, Rig.B));
    private final PeerRtp talker = rig.join(rig.inviteFromServing(Rig.A));
    private final PeerRtp other = rig.line(1, Rig.B);

    @Test
    void theOthersHearEveryFrameEvenIfTheGrantAndTheirAnswerComeAfterTheEnd() {
        talker.voice(2, 0, 8);
        talker.signal(PacketType.END, 2);
        rig.only().feedback().granted();
        rig.asked("INVITE").get(0).answer(200, Rig.sdp(Rig.B, 25_000));
        rig.host.advanceMillis(1000);

        List<FakeSocket.Sent> sent = other.socket().take();
        assertThat(sent)
                .flatMap(packet -> IssiCapture.speechIn(packet.bytes()))
                .hasSize(9)
                .startsWith(Calls.hex(0, 8).toArray(String[]::new));
        assertThat(sent.get(1).hex()).endsWith("0404060aabcde0020000c504");
        assertThat(talker.sent()).isEmpty();
    }

    @Test
    void nothingIsPassedOnWithoutTheFloorAndARevocationEndsItAtOnce() {
        rig.asked("INVITE").get(0).answer(200, Rig.sdp(Rig.B, 25_000));
        other.sent();
        talker.announce(PacketType.REQUEST, 2);
        talker.voice(2, 0, 4);
        assertThat(other.sent()).isEmpty();

        rig.only().feedback().granted();
        rig.host.advanceMillis(10);
        rig.only().feedback().revoked();
        rig.transmit();
        assertThat(other.sent()).containsExactly("START 3", "PROGRESS 3", "PROGRESS 3", "END 3", "START 5");
    }
}
