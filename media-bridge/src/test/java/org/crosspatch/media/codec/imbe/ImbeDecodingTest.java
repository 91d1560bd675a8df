package org.crosspatch.media.codec.imbe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.FileCoder;
import org.crosspatch.media.codec.Recordings;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.testing.Stoi;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Frames from other encoders and from real radios, against what another decoder, imbe_vocoder, makes of them. */
class ImbeDecodingTest {
    @ParameterizedTest
    @CsvSource({
        "offair1, 0.95",
        "offair2, 0.86",
        "nist, 0.95",
        "f1, 0.95",
        "f2, 0.95",
        "f3, 0.95",
        "m1, 0.95",
        "m2, 0.95",
        "m3, 0.95"
    })
    void soundsLikeTheReferenceDecoder(String name, double passMark) throws IOException {
        Wav heard = FileCoder.decode(Codec.IMBE, Recordings.frames(Codec.IMBE, "imbe/" + name));
        Stoi stoi = Recordings.score("vocoders/imbe/" + name, heard);
        System.out.println(name + ": " + stoi);
        assertThat(stoi.score()).isGreaterThanOrEqualTo(passMark);
        assertThat(stoi.levelDb()).isBetween(-1.5, 1.5);
    }

    @Test
    void theSilenceFrameIsSilent() {
        assertThat(Recordings.rms(secondSecondOf("040CFD7BFB7DF27B3D9E45"))).isLessThan(1);
    }

    @Test
    void elevenZeroBytesAreNoise() {
        assertThat(Recordings.rms(secondSecondOf("00".repeat(11)))).isBetween(65.0, 95.0);
    }

    @Test
    void theTestToneHasItsFrequencyAndLevel() {
        short[] tone = secondSecondOf("09B0880CC621F680A82600");
        long risingCrossings = IntStream.range(1, tone.length)
                .filter(n -> tone[n - 1] < 0 && tone[n] >= 0)
                .count();
        assertThat(risingCrossings).isBetween(1009L, 1012L);
        assertThat(Recordings.rms(tone)).isCloseTo(1307, within(30.0));
    }

    private static short[] secondSecondOf(String frame) {
        Wav heard = FileCoder.decode(
                Codec.IMBE, Collections.nCopies(100, HexFormat.of().parseHex(frame)));
        return Arrays.copyOfRange(heard.samples(), 8000, 16_000);
    }
}
