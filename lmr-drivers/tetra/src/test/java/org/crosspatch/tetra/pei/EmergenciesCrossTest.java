package org.crosspatch.tetra.pei;

import static org.assertj.core.api.Assertions.assertThat;

import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.testing.driver.FakeChannelHost.Alert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmergenciesCrossTest {
    private static final String STATUS = "AT+CMGS=2001,16\r\n0000\032";

    private final Rig rig = Rig.linked();

    @Test
    void anEmergencyCallFlagsItsCallerAndNotThoseWhoAnswer() {
        rig.radioSays(
                "+CTICN: 5,0,0,0,1001,1,1,0,1,1,0,2001,15",
                "+CDTXC: 5,0",
                "+CTXG: 5,3,0,0,0,1002",
                "+CTXG: 5,3,0,0,0,1001");

        assertThat(rig.host.receptions())
                .extracting(over -> over.talker().emergency())
                .containsExactly(true, false, true);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "+CTSDSR: 13,1001,0,2001,0,16\r\n0000",
                "+CTSDSR: 12,1001,0,1000,0,84\r\n0A00111117E6666FFE802",
                "+CTICN: 6,0,0,0,1001,0,1,0,0,1,0,1000,15"
            })
    void aStatusAPositionOrACallToTheDonorRaisesAnAlert(String lines) {
        rig.radioSays(lines);

        assertThat(rig.host.alerts()).containsExactly(new Alert(Rig.GROUP, new RadioId(1001), true));
    }

    @Test
    void ourOwnStatusIsNoAlert() {
        rig.radioSays("+CTSDSR: 13,1000,0,2001,0,16", "0000");

        assertThat(rig.host.alerts()).isEmpty();
    }

    @Test
    void anEmergencyOverDialsAnEmergencyCallThatEndsWithTheEmergency() {
        Transmission over = rig.transmit(true);
        rig.radioSays("+CTCC: 7,1,1,0,0,1,1", "+CTXG: 7,0,0,0");
        over.abort();
        rig.channel.callChanged(Rig.GROUP, true, true);
        assertThat(rig.take()).containsExactly("AT+CTSDC=0,0,0,1,1,0,1,1,0,15,0", "ATD2001", "AT+CUTXC=7");

        rig.channel.callChanged(Rig.GROUP, true, false);
        assertThat(rig.take()).containsExactly("ATH");
    }

    @Test
    void inAnOrdinaryCallItInterruptsAndSendsTheStatus() {
        rig.radioSays("+CTICN: 5,0,0,0,1001,1,1,0,1,1,0,2001,0");
        rig.transmit(true);
        rig.radioSays("+CTXG: 5,0,0,0");

        assertThat(rig.take()).containsExactly("AT+CTXD=5,3", "AT+CTSDS=13,0", STATUS);
        assertThat(rig.host.receptions().get(0).hasEnded()).isTrue();
    }

    @Test
    void anAlertIsSentAgainUntilItHasLeftTheRadio() {
        rig.answer("AT+CMGS", "+CME ERROR: 3");
        rig.channel.alert(Rig.GROUP, Talker.UNKNOWN, true);
        rig.host.advanceMillis(100);
        rig.answer("AT+CMGS", "+CMGS: 0", "OK");
        rig.host.advanceMillis(2000);
        rig.radioSays("+CMGS: 0,5");
        rig.host.advanceMillis(2000);
        rig.radioSays("+CMGS: 0,4");
        rig.host.advanceMillis(60_000);

        assertThat(rig.take()).filteredOn(STATUS::equals).hasSize(3);
    }

    @Test
    void anAlertThatDoesNotLeaveIsReportedAndTriedUntilItIsCancelled() {
        rig.answer("AT+CMGS", "+CME ERROR: 41");
        rig.channel.alert(Rig.GROUP, Talker.UNKNOWN, true);
        rig.host.advanceMillis(600_000);
        assertThat(rig.host.notices())
                .singleElement()
                .asString()
                .contains("EMERGENCY alarm has not reached", "transmit inhibit");
        rig.take();
        rig.host.advanceMillis(10_000);
        assertThat(rig.take()).contains(STATUS);

        rig.channel.alert(Rig.GROUP, Talker.UNKNOWN, false);
        rig.host.advanceMillis(60_000);
        assertThat(rig.take()).isEmpty();
    }

    @Test
    void anEmergencyCallThatEndedWhileSomebodyTalkedIsLeftAfterwards() {
        Transmission over = rig.transmit(true);
        rig.radioSays("+CTCC: 7,1,1,0,0,1,1", "+CTXG: 7,0,0,0");
        over.abort();
        rig.radioSays("+CTXG: 7,3,0,0,0,1002");
        rig.channel.callChanged(Rig.GROUP, false, false);
        assertThat(rig.take()).doesNotContain("ATH");

        rig.radioSays("+CDTXC: 7,0");
        rig.host.advanceMillis(10_000);
        assertThat(rig.take()).containsExactly("ATH");
    }

    @Test
    void aPositionIsReported() {
        rig.radioSays("+CTSDSR: 12,1001,0,1000,0,84", "0A0CB589C1CEF40AFFE16");

        assertThat(rig.host.positions())
                .singleElement()
                .satisfies(at -> assertThat(at.position().latitude()).isBetween(40.689, 40.690));
    }
}
