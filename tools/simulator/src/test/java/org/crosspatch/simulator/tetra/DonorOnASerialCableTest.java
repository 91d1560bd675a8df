package org.crosspatch.simulator.tetra;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.radio.GatewaySide;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The PEI driver on jSerialComm and a pair of pseudo-terminals. */
@Timeout(120)
class DonorOnASerialCableTest {
    private static final Duration LIMIT = Duration.ofSeconds(30);
    private static final TalkgroupId GROUP = new TalkgroupId(2001);
    private static final RadioId RADIO = new RadioId(1001);

    private final DonorRadio radio = DonorRadio.start();
    private GatewaySide gateway;

    @AfterEach
    void close() {
        gateway.close();
        radio.close();
    }

    @Test
    void openingThePortUnkeysARadioThatWasLeftKeyed() {
        radio.leaveKeyed();
        link();

        assertThat(radio.isKeyed()).isFalse();
        assertThat(radio.commands()).startsWith("ATH").noneMatch(command -> command.matches("AT(Z|D|\\+CTXD).*"));
    }

    @Test
    void linesInTheMiddleOfEveryCommandDisturbNothing() {
        radio.interject(
                "+CTSDSR: 12,1001,0,1000,0,64", "8204070154657374", "+CREG: 1,1,90109999", "+CTDGR: 2,1002,90109999,0");
        link();
        assertThat(gateway.talk(GROUP, RADIO, false, speech(200))).succeedsWithin(LIMIT);
        assertThat(gateway.talk(GROUP, RADIO, false, speech(200))).succeedsWithin(LIMIT);

        assertThat(List.of(radio.awaitOver(LIMIT), radio.awaitOver(LIMIT)))
                .allSatisfy(over -> assertThat(over.frames()).isNotEmpty());
        assertThat(radio.commands()).filteredOn("ATE0"::equals).hasSize(1);
    }

    @Test
    void eachErrorIsExplainedInWords() {
        Map<Integer, String> meanings = new TreeMap<>(Map.of(
                0,
                "could not send over the air",
                3,
                "not allowed just now",
                4,
                "does not support",
                5,
                "PIN",
                11,
                "PIN",
                20,
                "store is full",
                30,
                "no service",
                31,
                "did not acknowledge",
                32,
                "data wrong",
                33,
                "wrong type"));
        meanings.putAll(Map.of(
                34,
                "out of range",
                35,
                "could not read",
                36,
                "data without a command",
                37,
                "waited in vain",
                38,
                "routed to the port already",
                39,
                "table of routed services is full",
                40,
                "not in direct mode",
                41,
                "transmit inhibit",
                43,
                "not in trunked mode",
                77,
                "PEI manual"));
        link();

        meanings.forEach((code, meaning) -> {
            radio.answerNext("ATD", "+CME ERROR: " + code);
            assertThat(gateway.talk(GROUP, RADIO, false, speech(100)))
                    .failsWithin(LIMIT)
                    .withThrowableThat()
                    .withMessageContainingAll(meaning, "+CME ERROR " + code);
        });
        radio.answerNext("ATD", "+CME ERROR: 42");
        assertThat(gateway.talk(GROUP, RADIO, false, speech(100))).succeedsWithin(LIMIT);
    }

    @Test
    void aRadioThatInterruptsIsHeard() {
        link();
        CompletableFuture<Void> ours = gateway.talk(GROUP, RADIO, false, speech(60_000));
        Wait.until("the radio is keyed", LIMIT, radio::isKeyed);
        radio.talk(GROUP, new RadioId(1002), false, speech(300));

        assertThat(ours).failsWithin(LIMIT).withThrowableThat().withMessageContaining("interrupted");
        assertThat(gateway.awaitOver(LIMIT).talker()).isEqualTo(new RadioId(1002));
    }

    @Test
    void aRestartBetweenTwoHeartbeatsIsNoticed() {
        link();
        radio.restart();
        radio.awaitLink(LIMIT);
        gateway.awaitLink(LIMIT);
        radio.talk(GROUP, RADIO, false, speech(300));

        assertThat(gateway.awaitOver(LIMIT).talker()).isEqualTo(RADIO);
    }

    @Test
    void anAlertGoesOutAsStatusZeroWhateverItsSenderIsCalled() {
        link();
        gateway.withChannel(channel -> channel.alert(GROUP, new Talker(RADIO, "\rATZ\r", true, 0), true));

        Wait.until("the status is sent", LIMIT, () -> radio.commands().contains("AT+CMGS=2001,16 0000"));
        assertThat(radio.commands()).noneMatch(command -> command.contains("ATZ"));
    }

    private void link() {
        gateway = GatewaySide.open(radio.channel(), GROUP);
        gateway.awaitLink(LIMIT);
    }

    private static short[] speech(int millis) {
        return new short[8 * millis];
    }
}
