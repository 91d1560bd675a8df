package org.crosspatch.tetra.pei;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.crosspatch.testing.driver.RecordedReception;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RadiosAreHeardTest {
    private static final String CALL = "+CTICN: 5,0,0,0,1001,1,1,0,1,1,0,2001,0";

    private final Rig rig = Rig.linked();
    private final List<RecordedReception> overs = rig.host.receptions();

    @Test
    void audioJustBeforeAndAfterTheLinesBelongsToTheOver() {
        rig.radioPlays(1);
        rig.host.advanceMillis(1000);
        rig.radioPlays(2);
        rig.radioSays(CALL);
        rig.radioPlays(3);
        rig.radioSays("+CDTXC: 5,0");
        rig.host.advanceMillis(199);
        rig.radioPlays(4);
        rig.host.advanceMillis(1);
        rig.radioPlays(5);

        assertThat(overs).hasSize(1);
        assertThat(overs.get(0).frames()).map(hex -> hex.substring(0, 2)).containsExactly("02", "03", "04");
        assertThat(overs.get(0).hasEnded()).isTrue();
    }

    @Test
    void eachTalkerHasAnOverOfTheirOwn() {
        rig.radioSays(
                CALL,
                "+CTXG: 5,3,0,0,0,1001",
                "+CTXG: 5,3,0,0,0,1002",
                "+CDTXC: 5,0",
                "+CTXG: 5,3,0,0,0,1002",
                "+CTCR: 5,14");
        rig.host.advanceMillis(200);

        assertThat(overs).extracting(over -> over.talker().radio().number()).containsExactly(1001, 1002, 1002);
        assertThat(overs).allMatch(RecordedReception::hasEnded);
    }

    @Test
    void onLateEntryTheTalkerIsNotTheCaller() {
        rig.radioSays(CALL, "+CTXG: 5,3,0,0,0,1002");

        assertThat(overs).extracting(over -> over.talker().radio().number()).containsExactly(1002);
    }

    @ParameterizedTest
    @ValueSource(strings = {"+CTICN: 6,0,0,0,1001,1,1,0,1,1,0,2002,0", "+CTICN: 6,0,0,0,1001,0,1,0,0,1,0,1000,0"})
    void otherCallsNeverReachOurGroup(String foreign) {
        rig.radioSays(foreign, "+CTXG: 6,3,0,0,0,1001");
        rig.radioPlays(1);
        rig.radioSays("+CTCR: 6,1", CALL);

        assertThat(overs)
                .singleElement()
                .satisfies(over -> assertThat(over.frames()).isEmpty());
        assertThat(rig.host.count("calls_not_carried")).isEqualTo(1);
    }

    @Test
    void theRadioLeavesAnotherCallToTransmit() {
        rig.radioSays("+CTICN: 6,0,0,0,1001,1,1,0,1,1,0,2002,0");
        rig.transmit(false);
        rig.radioSays("+CTCR: 6,1", "+CTCC: 6,1,1,0,0,1,1", "+CTXG: 6,0,0,0");

        assertThat(rig.take()).containsExactly("ATH", Rig.PREPARE, "ATD2001");
        assertThat(rig.listener.events()).containsExactly("ready");
    }

    @Test
    void aTalkerWithoutAudioReleasesTheFloorUntilSomeComes() {
        rig.radioSays(CALL);
        rig.host.advanceMillis(2000);
        assertThat(overs.get(0).hasEnded()).isTrue();
        assertThat(rig.host.notices()).singleElement().asString().contains("no audio arrives");

        rig.radioPlays(1);
        assertThat(overs.get(1).frames()).hasSize(1);
    }

    @Test
    void aTalkerWhoWasNeverHeardToStopDoesNotBlockUs() {
        rig.radioSays(CALL);
        rig.host.advanceMillis(60_000);
        rig.transmit(false);

        assertThat(rig.take()).containsExactly("AT+CTXD=5,1");
    }
}
