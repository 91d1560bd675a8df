package org.crosspatch.p25.dfsi;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.util.stream.Stream;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.p25.Calls;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StationLinkTest {
    private final Rig rig = Rig.connectedStation();

    @Test
    void aSecondHostIsRefusedWithCodeTwoAndTheCallGoesOn() {
        Transmission call = rig.transmit();
        InetSocketAddress sameMachine = new InetSocketAddress("127.0.0.1", 7500);
        rig.control.deliver(Rig.CONNECT, Rig.STRANGER);
        rig.control.deliver(Rig.CONNECT, sameMachine);
        rig.control.deliver("09 01 03", Rig.STRANGER);
        Calls.speak(call, rig.host, Calls.hex(0, 9));

        assertThat(rig.control.takeHex()).containsExactly("02010001020200", "02010001020200");
        assertThat(rig.voice.take()).hasSize(12).allMatch(sent -> sent.to().equals(Rig.PEER_VOICE));
        assertThat(rig.listener.events()).containsExactly("ready");
    }

    @Test
    void aStrangerCannotConnectToAnIdleStation() {
        Rig idle = new Rig("station");
        idle.control.deliver(Rig.CONNECT, Rig.STRANGER);

        assertThat(idle.control.takeHex()).containsExactly("02010001020100");
        assertThat(idle.host.isLinkUp()).isFalse();
    }

    @Test
    void aRepeatedConnectIsAnsweredAgainButALaterOneIsARestart() {
        rig.transmit();
        rig.host.advanceMillis(500);
        rig.control(Rig.CONNECT);
        assertThat(rig.listener.events()).containsExactly("ready");

        rig.host.advanceMillis(3000);
        rig.control(Rig.CONNECT);
        assertThat(rig.listener.events()).containsExactly("ready", "impaired", "failed");
        assertThat(rig.control.takeHex()).containsExactly("02010001020003019c42", "02010001020003019c42");
    }

    @Test
    void reportsWhatTheConsoleSelected() {
        Stream.of("05 01 03 07 08", "06 01 04 01", "07 01 05 01", "08 01 06").forEach(rig::control);

        assertThat(rig.control.takeHex())
                .containsExactly("02010501030000", "02010601040000", "02010701050000", "020108010600050101070801");
    }

    @ParameterizedTest
    @CsvSource({
        "0002091b59112233440505, 02010002090400",
        "04010990aa, 02010401090300",
        "0301090102, 02010301090500",
        "0a0109, 02010a01090500",
        "05010907, 02010501090600"
    })
    void refusesWithTheStandardCodesAndStaysConnected(String command, String answer) {
        rig.control(command);

        assertThat(rig.control.takeHex()).containsExactly(answer);
        assertThat(rig.host.isLinkUp()).isTrue();
    }

    @Test
    void aConsoleThatNeverComesRaisesAnAlarm() {
        Rig idle = new Rig("station");
        idle.host.advanceMillis(13_000);

        assertThat(idle.host.linkProblems()).singleElement().asString().contains("has not connected", "127.0.0.1:7100");
    }
}
