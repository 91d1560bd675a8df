package org.crosspatch.tetra.pei;

import static org.assertj.core.api.Assertions.assertThat;

import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherCallsAreListedTest {
    private final Rig rig = Rig.linked();

    @Test
    void eachOverOfAScannedGroupIsListedOnce() {
        rig.radioSays(
                "+CTICN: 5,0,0,0,1001,1,1,0,1,1,0,77,0",
                "+CTXG: 5,3,0,0,0,1001",
                "+CDTXC: 5,0",
                "+CTXG: 5,3,0,0,0,1002");

        assertThat(rig.host.notCarried())
                .allMatch(over -> over.destination().equals(new TalkgroupId(77)))
                .map(FakeChannelHost.NotCarried::radio)
                .containsExactly(new RadioId(1001), new RadioId(1002));
    }

    @ParameterizedTest
    @CsvSource({"6, 1", "5, 0"})
    void aTalkgroupThatTheNetworkBarsIsDownUntilACallIsGrantedButCongestionIsNoAlarm(int cause, int alarms) {
        rig.transmit(false);
        rig.radioSays("+CTCR: 7," + cause);
        assertThat(rig.host.talkgroupProblems()).hasSize(alarms);

        rig.keyed();
        assertThat(rig.host.talkgroupProblems()).isEmpty();
    }
}
