package org.crosspatch.p25.dfsi;

import static org.assertj.core.api.Assertions.assertThat;

import org.crosspatch.p25.Calls;
import org.junit.jupiter.api.Test;

class HostLinkTest {
    @Test
    void triesThreeTimesWithOneTagThenRaisesAnAlarmAndTriesAgain() {
        Rig rig = new Rig("host");
        rig.host.advanceMillis(1500);
        assertThat(rig.control.takeHex()).hasSize(3).allMatch(hex -> hex.matches("0001019c42.{8}0505"));
        assertThat(rig.host.linkProblems()).singleElement().asString().contains("127.0.0.1:7000 does not answer");

        rig.host.advanceMillis(2000);
        rig.control("02 01 00 01 02 00 03 01 1b59");
        assertThat(rig.host.isLinkUp()).isTrue();
    }

    @Test
    void anAnswerFromElsewhereOrWithAnotherTagIsNotBelieved() {
        Rig rig = new Rig("host");
        rig.control.deliver("02 01 00 01 01 00 03 01 1b59", Rig.STRANGER);
        rig.control("02 01 00 01 09 00 03 01 1b59");

        assertThat(rig.host.isLinkUp()).isFalse();
        assertThat(rig.host.count("packets_foreign")).isEqualTo(1);
    }

    @Test
    void heartbeatsKeepTheLinkAndTwoMissedOnesDropIt() {
        Rig rig = Rig.connectedHost();
        for (int i = 0; i < 10; i++) {
            rig.host.advanceMillis(5000);
            rig.control("0101");
        }
        assertThat(rig.control.takeHex()).hasSize(10).containsOnly("0101");
        rig.host.advanceMillis(12_000);
        assertThat(rig.host.isLinkUp()).isTrue();
        rig.host.advanceMillis(500);
        assertThat(rig.host.isLinkUp()).isFalse();
    }

    @Test
    void aRefusedChannelSelectionKeepsTheLinkDown() {
        Rig rig = new Rig("host", "receive-channel", "3", "transmit-channel", "4");
        rig.control("02 01 00 01 01 00 03 01 1b59");
        assertThat(rig.control.takeHex()).endsWith("0501020304");
        rig.control("02 01 05 01 02 06 00");

        assertThat(rig.host.count("connections")).isZero();
        assertThat(rig.host.linkProblems()).singleElement().asString().contains("refused the channel selection");
    }

    @Test
    void unansweredRepeatAndMonitorSelectionsDoNotCostTheLink() {
        Rig rig = new Rig("host", "repeat", "true", "monitor", "false");
        rig.control("02 01 00 01 01 00 03 01 1b59");
        rig.host.advanceMillis(4900);

        assertThat(rig.control.takeHex()).containsSubsequence("06010201", "07010300", "080104");
        assertThat(rig.host.isLinkUp()).isTrue();
        assertThat(rig.host.notices()).hasSize(2);
    }

    @Test
    void closingUnkeysDisconnectsAndLeavesNoTimer() {
        Rig rig = Rig.connectedHost();
        Calls.speak(rig.transmit(), rig.host, Calls.hex(0, 4));
        rig.channel.close();

        assertThat(rig.payloads()).endsWith("418a", "418a", "418a", "418a");
        assertThat(rig.control.takeHex()).containsExactly("090103");
        assertThat(rig.host.loop().pendingTasks()).isZero();
    }
}
