package org.crosspatch.p25.issi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.p25.word.Units;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsKeepTheirSystemTest {
    private static final String VISITOR = "00001001 000022 04";

    @Test
    void aRelayedUnitIsNamedAsItCame() {
        Rig rig = new Rig(List.of(Rig.A, Rig.B));
        PeerRtp talker = rig.join(rig.inviteFromServing(Rig.A));
        rig.asked("INVITE").get(0).answer(200, Rig.sdp(Rig.B, 25_000));
        PeerRtp other = rig.line(1, Rig.B);

        talker.voice(4, 0x04, VISITOR, 0, 2);
        rig.only().feedback().granted();
        talker.voice(4, 0x04, "00000000 000000 04", 2, 4);
        talker.voice(4, 0x04, "00000000 000022 04", 4, 6);

        assertThat(rig.only().talker().homeNetwork()).isEqualTo("00001.001");
        assertThat(other.socket().takeHex())
                .hasSizeGreaterThan(6)
                .allMatch(packet -> packet.contains("0000100100002204"));
    }

    @ParameterizedTest
    @CsvSource({
        "34, 00001.001, 00001001000022",
        "34, FBEE0.3A1, fbee03a1000022",
        "34, '', abcde002000022",
        "34, 262-1, abcde002000022",
        "0, 00001.001, abcde002fffffc"
    })
    void aTalkerFromAnotherChannelKeepsItsSystemOrElseTakesTheGateways(int unit, String home, String word) {
        Rig rig = Rig.home();
        PeerRtp peer = rig.join(rig.inviteFromServing(Rig.A));

        rig.channel.transmit(Rig.TALKGROUP, Talker.of(Units.radio(unit), false).withHomeNetwork(home), rig.listener);

        assertThat(peer.socket().takeHex()).singleElement().asString().endsWith(word + "04");
    }
}
