package org.crosspatch.p25.v24;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.crosspatch.core.settings.Mistake;
import org.crosspatch.core.settings.Settings;
import org.junit.jupiter.api.Test;

class AdapterLinkTest {
    private final AdapterRig rig = new AdapterRig();

    @Test
    void anUnpluggedAdapterRaisesAnAlarmAndOnItsReturnTheStationIsUnkeyed() {
        rig.transmit();
        rig.host.advanceMillis(100);
        rig.port.lost("It has gone.", "Plug it in.");
        assertThat(rig.host.linkProblems()).containsExactly("It has gone. Plug it in.");
        assertThat(rig.listener.events()).containsExactly("ready", "failed");

        rig.sent.clear();
        rig.port.opened();
        rig.bytes(AdapterRig.LINK_UP);
        assertThat(rig.host.isLinkUp()).isTrue();
        rig.host.advanceMillis(200);
        assertThat(rig.records()).containsExactly(AdapterRig.END, AdapterRig.END);
    }

    @Test
    void theAlarmSaysWhetherTheStationOrTheAdapterIsMissing() {
        rig.bytes("fe0c01080200000000000400");
        rig.host.advanceMillis(12_000);

        assertThat(rig.polls).isEqualTo(25);
        assertThat(rig.host.linkProblems())
                .satisfiesExactly(
                        problem -> assertThat(problem).contains("no link to the station"),
                        problem -> assertThat(problem).contains("adapter on /dev/ttyACM0 does not answer"));
    }

    @Test
    void aChannelNeedsExactlyOneWayToTheStation() {
        V24Driver driver = new V24Driver();

        assertThat(driver.check(Settings.of(Map.of()))).hasSize(1);
        assertThat(driver.check(Settings.of(Map.of("serial.port", "/dev/x", "stun.listen", "127.0.0.1"))))
                .hasSize(1);
        assertThat(driver.check(Settings.of(Map.of("stun.listen", "127.0.0.1"))))
                .extracting(Mistake::key)
                .containsExactly("stun.peer");
    }

    @Test
    void recordsThatTheAdapterRefusesImpairTheOverUntilItTakesThemAgain() {
        AdapterRig adapter = new AdapterRig();
        adapter.transmit();
        adapter.host.advanceMillis(200);
        adapter.bytes("fe057f3105");
        adapter.bytes("fe057f3105");
        adapter.host.advanceMillis(400);

        assertThat(adapter.listener.events()).containsExactly("ready", "impaired", "restored");
    }

    @Test
    void aStationWithTheOtherRtRtSettingImpairsEachOver() {
        AdapterRig adapter = new AdapterRig("rt-rt", "false");
        adapter.record(AdapterRig.END);
        adapter.transmit();
        adapter.host.advanceMillis(200);

        assertThat(adapter.listener.impairment()).contains("rt-rt: true");
    }
}
