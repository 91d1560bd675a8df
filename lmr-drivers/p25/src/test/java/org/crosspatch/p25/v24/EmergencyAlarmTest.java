package org.crosspatch.p25.v24;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.stream.Stream;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.p25.Calls;
import org.crosspatch.p25.Trace;
import org.crosspatch.p25.word.Tsbk;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.junit.jupiter.api.Test;

class EmergencyAlarmTest {
    private static final String ALARM = "a102020c0f00000000a700000000012300abcdf19a000000";
    private static final String ACKNOWLEDGE = "a102020c0f00000000a000a700fffffc00abcd743d000000";

    private final AdapterRig rig = new AdapterRig();

    @Test
    void theCrcIsThatOfTheVectors() {
        assertThat(Trace.words("fec-vectors.txt").filter(words -> words[0].equals("tsbk_crc")))
                .hasSize(3)
                .allMatch(words ->
                        Tsbk.parse(HexFormat.of().parseHex(words[1] + words[2])).isPresent());
    }

    @Test
    void anAlarmAndItsRepeatAreOneAlertAndAreEachAcknowledged() {
        rig.record(ALARM);
        rig.host.advanceMillis(2000);
        rig.record(ALARM);

        assertThat(rig.host.alerts())
                .containsExactly(new FakeChannelHost.Alert(Calls.TALKGROUP, Calls.ENGINE.radio(), true));
        assertThat(rig.records()).filteredOn(ACKNOWLEDGE::equals).hasSize(2);
        assertThat(rig.records()).last().isEqualTo("000202250f0000000000");
    }

    @Test
    void duringACallTheAlertIsImmediateAndTheAcknowledgementFollowsTheEnd() {
        Transmission call = rig.transmit();
        rig.record(ALARM);
        assertThat(rig.host.alerts()).hasSize(1);
        assertThat(rig.records()).doesNotContain(ACKNOWLEDGE);

        call.abort();
        assertThat(rig.records()).containsSubsequence(AdapterRig.END, ACKNOWLEDGE);
    }

    @Test
    void aDamagedAlarmIsNotBelieved() {
        rig.record(ALARM.replace("abcd", "abce"));

        assertThat(rig.host.alerts()).isEmpty();
        assertThat(rig.host.count("records_malformed")).isEqualTo(1);
    }

    @Test
    void anAlarmThatReachesNobodyIsNotAcknowledged() {
        rig.record(HexFormat.of().formatHex(new RecordLayout(true).signalling(Tsbk.emergencyAlarm(99, 7))));

        assertThat(rig.records()).isEmpty();
        assertThat(rig.host.notices()).singleElement().asString().contains("Radio 7", "talkgroup 99");
    }

    @Test
    void aCancelEndsTheRadiosAlarmWhateverGroupItNamesAndTheNextAlarmIsNew() {
        byte[] cancel = Tsbk.emergencyCancel(0, 0xABCD).bytes();
        assertThat(HexFormat.of().formatHex(cancel)).startsWith("a300a70080000000abcd");

        Stream.of(ALARM, block(cancel), block(cancel), ALARM).forEach(rig::record);

        assertThat(rig.host.alerts())
                .allMatch(alert -> alert.talkgroup().equals(Calls.TALKGROUP))
                .map(FakeChannelHost.Alert::raised)
                .containsExactly(true, false, true);
        assertThat(rig.records())
                .filteredOn(record -> record.contains("a000a300fffffc00abcd"))
                .hasSize(2);
    }

    @Test
    void aCancelAfterARestartEndsTheAlarmOfTheGroupThatItNamesAndTheCancelOfACallEndsNone() {
        rig.record(block(new Tsbk(0xA3, 0, 0x8400_8001_2300_ABCDL).bytes()));
        assertThat(rig.host.alerts()).isEmpty();

        rig.record(block(Tsbk.emergencyCancel(Calls.GROUP, 0xABCD).bytes()));
        assertThat(rig.host.alerts())
                .containsExactly(new FakeChannelHost.Alert(Calls.TALKGROUP, Calls.ENGINE.radio(), false));
    }

    private static String block(byte[] bytes) {
        return "a102020c0f00000000" + HexFormat.of().formatHex(bytes) + "000000";
    }
}
