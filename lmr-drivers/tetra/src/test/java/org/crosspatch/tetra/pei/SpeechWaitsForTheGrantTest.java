package org.crosspatch.tetra.pei;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.tetra.Captures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpeechWaitsForTheGrantTest {
    private static final byte[] FRAME = Arrays.copyOf(new byte[] {100}, 320);

    private final Rig rig = Rig.linked();

    @Test
    void twoOversUseTheCommandsThatSvxLinkDoes() {
        List<String> svxLink = Captures.lines("pei-svxlink-host.txt", ">");
        List<String> radio = Captures.lines("pei-svxlink-host.txt", "<");
        Deque<String> unsolicited =
                new ArrayDeque<>(radio.subList(radio.indexOf("+CTCC: 1,1,1,0,0,1,1"), radio.size()));
        unsolicited.removeIf("OK"::equals);

        Transmission first = rig.transmit(false);
        rig.radioSays(unsolicited.remove(), unsolicited.remove());
        first.end();
        rig.host.advanceMillis(300);
        rig.radioSays(unsolicited.remove());
        Transmission second = rig.transmit(false);
        rig.radioSays(unsolicited.remove());
        second.end();
        rig.host.advanceMillis(300);
        rig.radioSays(unsolicited.toArray(String[]::new));

        int dialled = svxLink.indexOf("ATD2001");
        assertThat(rig.take()).containsExactlyElementsOf(svxLink.subList(dialled - 1, dialled + 4));
        assertThat(rig.listener.events()).containsExactly("ready", "ended");
        assertThat(rig.host.receptions())
                .singleElement()
                .satisfies(over -> assertThat(over.talker().radio()).hasToString("1001"));
        assertThat(rig.host.count("short_data_ignored")).isEqualTo(1);
        assertThat(rig.host.count("lines_garbled")).isZero();
    }

    @Test
    void readyComesOnlyWithTheGrantAndTheRadioUnkeysAfterTheLastSpeech() {
        Transmission over = rig.transmit(false);
        rig.radioSays("+CTOCP: 312,0,0", "+CTCC: 312,1,1,0,0,1,1", "+CTXG: 312,2,0,0");
        rig.host.advanceMillis(5000);
        over.speech(FRAME, FRAME.length);
        assertThat(rig.listener.events()).isEmpty();

        rig.radioSays("+CTXG: 312,0,0,0");
        over.speech(FRAME, FRAME.length);
        over.lost();
        over.end();
        rig.host.advanceMillis(299);
        assertThat(rig.take()).containsExactly(Rig.PREPARE, "ATD2001");

        rig.host.advanceMillis(1);
        assertThat(rig.take()).containsExactly("AT+CUTXC=312");
        assertThat(rig.played).containsExactly(100, 0);
        assertThat(rig.listener.events()).containsExactly("ready", "ended");
    }

    @Test
    void delayAndGainApply() {
        Rig slow = Rig.linked("tx-delay", "300ms", "tx-gain", "-6.02");
        Transmission over = slow.keyed();
        assertThat(slow.listener.events()).isEmpty();
        slow.host.advanceMillis(300);
        over.speech(FRAME, FRAME.length);

        assertThat(slow.played).containsExactly(50);
    }

    @Test
    void aCallConnectedWithoutAGrantIsAskedForOne() {
        rig.transmit(false);
        rig.radioSays("+CTCC: 7,1,1,0,0,1,1");
        rig.host.advanceMillis(1000);

        assertThat(rig.take()).endsWith("AT+CTXD=7,1");
        assertThat(rig.listener.events()).isEmpty();
    }

    @Test
    void noGrantInTimeGivesUpAndALateOneIsGivenBack() {
        rig.transmit(false);
        rig.host.advance(PeiOutgoingOver.GRANT_LIMIT);
        assertThat(rig.take()).endsWith("ATH");
        assertThat(rig.listener.failure()).contains("did not let the radio transmit");

        rig.radioSays("+CTXG: 7,0,0,0");
        assertThat(rig.take()).containsExactly("AT+CUTXC=7");
    }

    @Test
    void aCallThatEndsAsWeDemandIsDialledAgain() {
        rig.keyed().abort();
        rig.take();
        rig.transmit(false);
        rig.radioSays("+CTCR: 7,13");

        assertThat(rig.take()).containsExactly("AT+CTXD=7,1", Rig.PREPARE, "ATD2001");
        rig.radioSays("+CTCR: 8,5");
        assertThat(rig.listener.failure()).contains("the network is congested");
    }

    @Test
    void weWaitForARadioThatGotInFirst() {
        rig.answer("ATD", "+CTICN: 9,0,0,0,1001,1,1,0,1,1,0,2001,0", "+CME ERROR: 3");
        rig.transmit(false);
        rig.take();
        assertThat(rig.host.receptions()).hasSize(1);

        rig.radioSays("+CDTXC: 9,0", "+CTXG: 9,0,0,0");
        assertThat(rig.listener.events()).containsExactly("ready");
    }

    @Test
    void aRefusedDemandDoesNotCostUsTheTalker() {
        rig.radioSays("+CTICN: 9,0,0,0,1001,1,1,0,1,1,0,2001,0");
        rig.answer("AT+CTXD", "+CME ERROR: 41");
        rig.answer("ATD", "+CME ERROR: 3");
        rig.transmit(true);

        assertThat(rig.take()).doesNotContain("ATH");
        assertThat(rig.listener.failure()).contains("transmit inhibit");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "+CTXI: 7,3,0,0,0,1001",
                "+CTXG: 7,3,0,0,0,1001",
                "+CTXI: 7",
                "+CTXW: 7,0",
                "+CDTXC: 7,0",
                "+CTCR: 7,9"
            })
    void anInterruptionFailsTheOver(String line) {
        Transmission over = rig.keyed();
        rig.radioSays(line);
        over.speech(FRAME, FRAME.length);

        assertThat(rig.listener.events()).containsExactly("ready", "failed");
        assertThat(rig.played).isEmpty();
        assertThat(rig.take()).doesNotContain("ATH");
        assertThat(rig.host.receptions()).hasSize(line.endsWith("1001") ? 1 : 0);
    }

    @Test
    void aRadioThatWillNotUnkeyIsHungUp() {
        rig.answer("AT+CUTXC", "+CME ERROR: 3");
        rig.keyed().abort();

        assertThat(rig.take()).containsExactly("AT+CUTXC=7", "ATH");
        assertThat(rig.listener.events()).containsExactly("ready", "ended");
    }

    @Test
    void aBusyRadioIsAskedAgainUnlessTheOverHasGone() {
        rig.answer("ATD", "+CME ERROR: 42");
        Transmission over = rig.transmit(false);
        rig.host.advanceMillis(200);
        over.abort();
        rig.host.advanceMillis(2000);

        assertThat(rig.take()).containsExactly(Rig.PREPARE, "ATD2001", "ATD2001", "ATH");
    }
}
