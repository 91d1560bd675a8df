package org.crosspatch.p25.voice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.p25.Calls.ENGINE;
import static org.crosspatch.p25.Calls.frames;

import java.util.Random;
import org.crosspatch.p25.Calls;
import org.crosspatch.p25.word.HeaderWord;
import org.crosspatch.testing.driver.RecordedReception;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EncryptedVoiceTest {
    private static final String AES_SYNC = "112233445566778899840001";

    private final ConventionalRig air = new ConventionalRig(Calls.GROUP);

    @ParameterizedTest
    @ValueSource(ints = {0x00, 0x81, 0x84, 0xAA})
    void anEncryptedHeaderOutranksLinkControlThatSaysClear(int algorithm) {
        air.header(algorithm)
                .send(ConventionalRig.withWord(ConventionalRig.withWord(frames(ENGINE, 36), 1, AES_SYNC), 3, AES_SYNC))
                .end();

        assertThat(air.host.receptions()).isEmpty();
        assertThat(air.host.count("calls_encrypted")).isEqualTo(1);
        assertThat(air.host.notCarried()).singleElement().satisfies(over -> {
            assertThat(over.problem()).contains("encrypted");
            assertThat(over.radio()).isEqualTo(ENGINE.radio());
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"00004400012300abcd", "8011223344556677ff"})
    void onLateEntryLinkControlIsEnough(String word) {
        air.send(ConventionalRig.withWord(frames(ENGINE, 9), 0, word)).end();

        assertThat(air.host.receptions()).isEmpty();
        assertThat(air.host.count("calls_encrypted")).isEqualTo(1);
    }

    @Test
    void anEncryptedSyncWordStopsACallThatBeganClear() {
        air.clearHeader().send(ConventionalRig.withWord(frames(ENGINE, 27), 1, AES_SYNC));

        assertThat(air.only().hasEnded()).isTrue();
        assertThat(air.only().frames()).isEqualTo(Calls.hex(0, 16));
    }

    @Test
    void voiceThatIsNeverShownToBeClearIsNeverPassed() {
        air.send(ConventionalRig.withNoiseForSignalling(frames(ENGINE, 360))).end();

        assertThat(air.host.receptions()).isEmpty();
        // About one noisy sync word in 1700 passes the check, and then names an algorithm other than clear.
        assertThat(air.host.count("words_corrupt") + air.host.count("calls_encrypted"))
                .isEqualTo(40);
    }

    @Test
    void aCorruptHeaderMutesNeitherItsOwnCallNorTheNext() {
        byte[] noise = new byte[HeaderWord.HALF];
        new Random(3).nextBytes(noise);
        air.receiver.headerHalf(0, noise);
        air.receiver.headerHalf(1, noise);
        air.send(frames(ENGINE, 18)).end().send(frames(ENGINE, 18)).end();

        assertThat(air.host.receptions())
                .extracting(RecordedReception::frames)
                .containsExactly(Calls.hex(0, 18), Calls.hex(0, 18));
    }

    @Test
    void anEncryptedCallIsForgottenAtItsEndAtItsTimeOutOrAtTheNextHeader() {
        air.header(0x84).send(frames(ENGINE, 9)).end().send(frames(ENGINE, 9)).end();
        air.header(0x84).send(frames(ENGINE, 9)).host.advanceMillis(1000);
        air.send(frames(ENGINE, 9)).end();
        air.header(0x84).send(frames(ENGINE, 9)).clearHeader().send(frames(ENGINE, 9));

        assertThat(air.host.receptions())
                .hasSize(3)
                .allMatch(over -> over.frames().equals(Calls.hex(0, 9)));
    }
}
