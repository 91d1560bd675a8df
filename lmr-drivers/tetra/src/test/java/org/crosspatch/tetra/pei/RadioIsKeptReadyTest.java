package org.crosspatch.tetra.pei;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RadioIsKeptReadyTest {
    @Test
    void startUpHangsUpFirstAndNeverResets() {
        Rig rig = new Rig();
        rig.answer("AT+CTGS?", "+CTGS: 1,2002", "OK");

        assertThat(rig.open().take())
                .startsWith("ATH")
                .contains("ATE0", "AT+CTOM=0", "AT+CTSP=2,0,0", "AT+CTSP=1,2,20")
                .endsWith("AT+CTGS=1,2001")
                .doesNotContain("ATZ");
        assertThat(rig.host.isLinkUp()).isTrue();
    }

    @Test
    void aRefusedStepIsExplainedAndTheRestGoesOn() {
        Rig rig = new Rig();
        rig.answer("ATH", "+CME ERROR: 3");
        rig.answer("AT+CTSP=1,3,10", "+CME ERROR: 38");
        rig.answer("AT+CTSP=1,2,20", "+CME ERROR: 39");
        rig.open();

        assertThat(rig.host.notices())
                .singleElement()
                .asString()
                .contains("emergency statuses", "table of routed services is full");
        assertThat(rig.host.isLinkUp()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            +CREG: 0,0,0;OK | searching for its network
            +CREG: 2;OK     | has no network
            +CREG: 3;OK     | rejects the radio
            +CME ERROR: 11  | waiting for its PIN
            """)
    void theLinkIsDownWhileTheRadioIsOffItsNetwork(String answer, String problem) {
        Rig rig = Rig.linked();
        rig.answer("AT+CREG?", answer.split(";"));
        rig.host.advanceMillis(20_000);
        assertThat(rig.host.linkProblems()).singleElement().asString().contains(problem);

        rig.radioSays("+CREG: 5,1,90109999");
        assertThat(rig.host.isLinkUp()).isTrue();
    }

    @Test
    void aChangedTalkgroupIsSelectedAgainUnlessThatIsSwitchedOff() {
        Rig kept = Rig.linked();
        Rig left = Rig.linked("select-group", "false");
        for (Rig rig : List.of(kept, left)) {
            rig.answer("AT+CTGS?", "+CTGS: 1,2002", "OK");
            rig.host.advanceMillis(3000);
        }

        assertThat(kept.take()).containsExactly("AT+CTGS=1,2001");
        assertThat(left.take()).isEmpty();
    }

    @Test
    void aTalkgroupThatTheRadioLacksKeepsTheLinkDown() {
        Rig rig = new Rig();
        rig.answer("AT+CTGS?", "+CTGS: 0", "OK");
        rig.answer("AT+CTGS=", "+CME ERROR: 34");
        rig.open();

        assertThat(rig.host.isLinkUp()).isFalse();
        assertThat(rig.host.linkProblems()).singleElement().asString().contains("does not select talkgroup 2001");
    }

    @Test
    void aSilentRadioIsToldToHangUpUntilItAnswers() {
        Rig rig = Rig.linked();
        rig.keyed();
        rig.answer("AT");
        rig.host.advanceMillis(15_000);
        assertThat(rig.listener.events()).containsExactly("ready", "failed");
        assertThat(rig.host.linkProblems()).singleElement().asString().contains("does not answer");
        assertThat(rig.take()).containsOnly("ATH").hasSizeGreaterThan(2);

        rig.answers.remove("AT");
        rig.host.advanceMillis(4000);
        assertThat(rig.take()).contains("AT+CTSP=2,0,0");
        assertThat(rig.host.isLinkUp()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"AT+CREG?", "+CME ERROR: 35"})
    void anEchoOrAnUnsolicitedErrorMeansARestart(String line) {
        Rig rig = Rig.linked();
        rig.radioSays(line);
        rig.host.advanceMillis(500);

        assertThat(rig.take()).startsWith("ATH").contains("AT+CTSP=2,0,0");
        assertThat(rig.host.count("radio_restarts")).isEqualTo(1);
        assertThat(rig.host.isLinkUp()).isTrue();
    }

    @Test
    void aRadioThatAlwaysEchoesIsNotRestarting() {
        Rig rig = new Rig();
        rig.watcher = command ->
                rig.host.loop().execute(() -> rig.port.received((command + "\r").getBytes(StandardCharsets.US_ASCII)));
        rig.open().host.advanceMillis(20_000);

        assertThat(rig.host.isLinkUp()).isTrue();
        assertThat(rig.host.linkProblems()).isEmpty();
    }

    @Test
    void aPortLostInMidOverWarnsOfTheTransmitter() {
        Rig rig = Rig.linked();
        rig.keyed();
        rig.port.lost("The port has gone.", "Plug it in.");

        assertThat(rig.host.linkProblems()).singleElement().asString().contains("may still be transmitting");
        assertThat(rig.open().take()).startsWith("ATH");
    }

    @Test
    void theLinkNeedsTheSoundCardToo() {
        Rig rig = Rig.linked("audio.sound-card", "USB");
        assertThat(rig.host.isLinkUp()).isFalse();
        rig.speaker.up();
        rig.keyed();
        rig.speaker.down("The card has gone.", "Plug it in.");

        assertThat(rig.take()).containsExactly("AT+CUTXC=7");
        assertThat(rig.listener.events()).containsExactly("ready", "failed");
        assertThat(rig.host.isLinkUp()).isFalse();
    }
}
