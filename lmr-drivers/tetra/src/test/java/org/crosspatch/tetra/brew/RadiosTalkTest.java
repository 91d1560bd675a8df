package org.crosspatch.tetra.brew;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.tetra.brew.Rig.FIRST;
import static org.crosspatch.tetra.brew.Rig.SECOND;
import static org.crosspatch.tetra.brew.Rig.start;
import static org.crosspatch.tetra.brew.Rig.voice;

import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.testing.driver.RecordedReception;
import org.crosspatch.tetra.Captures;
import org.crosspatch.tetra.brew.message.BrewFormat;
import org.crosspatch.tetra.brew.message.BrewMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RadiosTalkTest {
    private final Rig rig = new Rig();
    private final Rig.Far station = rig.station(1001);
    private final List<RecordedReception> overs = rig.host.receptions();

    @Test
    void theRecordedExchangeIsOneOverAndOneRefusedCall() {
        Captures.lines("brew-exchange.txt", "A>")
                .forEach(hex -> station.says(HexFormat.of().parseHex(hex)));

        assertThat(overs).singleElement().satisfies(over -> {
            assertThat(over.talkgroup()).isEqualTo(Rig.FIRE);
            assertThat(over.talker()).isEqualTo(Talker.of(new RadioId(1000001), false));
            assertThat(over.frames()).hasSize(2);
            assertThat(over.hasEnded()).isTrue();
        });
        assertThat(station.take())
                .containsExactly(
                        new BrewMessage.SetupReject(UUID.fromString("bbbbbbbb-2222-4333-8444-555555555555"), 8));
        assertThat(rig.host.count("short_data_ignored")).isEqualTo(1);
        assertThat(rig.host.count("messages_malformed")).isZero();
    }

    @Test
    void anOverWhoseEndIsNeverSentEndsByTimer() {
        station.says(start(FIRST, 1001, 0), voice(FIRST, 1));
        rig.host.advanceMillis(999);
        assertThat(overs.get(0).hasEnded()).isFalse();

        rig.host.advanceMillis(1);
        assertThat(overs.get(0).hasEnded()).isTrue();
        assertThat(rig.host.count("overs_timed_out")).isEqualTo(1);
    }

    @Test
    void speechAfterAStalledConnectionIsNotLost() {
        station.says(start(FIRST, 1001, 15), voice(FIRST, 1));
        rig.host.advanceMillis(3000);
        station.says(voice(FIRST, 3));

        assertThat(overs).hasSize(2);
        assertThat(overs.get(1).frames()).hasSize(2);
        assertThat(overs.get(1).talker()).isEqualTo(Talker.of(new RadioId(1001), true));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aNewTalkerIsANewOver(boolean sameUuid) {
        UUID next = sameUuid ? FIRST : SECOND;
        station.says(start(FIRST, 1001, 0), voice(FIRST, 1), start(next, 1002, 0), voice(next, 3));

        assertThat(overs).extracting(over -> over.talker().radio().number()).containsExactly(1001, 1002);
        assertThat(overs).extracting(RecordedReception::hasEnded).containsExactly(true, false);
    }

    @Test
    void aRepeatedStartCanRaiseAnEmergency() {
        station.says(start(FIRST, 1001, 0), start(FIRST, 1001, 0), start(FIRST, 1001, 15));

        assertThat(overs).hasSize(1);
        assertThat(overs.get(0).talkers()).extracting(Talker::emergency).containsExactly(false, true);
    }

    @ParameterizedTest
    @CsvSource({
        "0x00,false,false",
        "0x80,false,false",
        "0x88,true,false",
        "0x84,false,true",
        "0x90,true,false",
        "0xB0,true,true"
    })
    void badAndStolenFramesAreNotPlayed(int header, boolean firstLost, boolean secondLost) {
        byte[] message = BrewFormat.write(voice(FIRST, 1));
        message[20] = (byte) header;
        station.says(start(FIRST, 1001, 0));
        station.says(message);

        assertThat(overs.get(0).frames()).map(RecordedReception.LOST::equals).containsExactly(firstLost, secondLost);
    }

    @Test
    void otherTalkgroupsAndServicesAreCountedAndDropped() {
        station.says(new BrewMessage.GroupTx(FIRST, 1001, 7, 0, 0), voice(FIRST, 1));
        station.says(new BrewMessage.GroupTx(SECOND, 1001, 2001, 0, 1), voice(SECOND, 1));

        assertThat(overs).isEmpty();
        assertThat(Stream.of("overs_unknown_talkgroup", "overs_not_speech", "voice_without_over")
                        .map(rig.host::count))
                .containsExactly(1, 1, 2);
    }
}
