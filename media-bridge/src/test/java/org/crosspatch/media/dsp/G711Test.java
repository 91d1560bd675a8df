package org.crosspatch.media.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.testing.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class G711Test {
    @ParameterizedTest
    @ValueSource(strings = {"ul", "al"})
    void everyCodeMeansWhatSoxSays(String law, @TempDir Path folder) throws IOException {
        byte[] codes = new byte[256];
        IntStream.range(0, 256).forEach(code -> codes[code] = (byte) code);
        Path raw = Files.write(folder.resolve("codes." + law), codes);
        Program.run("sox", "-r", 8000, "-c", 1, raw, "-e", "signed", "-b", 16, folder.resolve("sox.wav"))
                .successfulOutput();
        short[] expected = Wav.read(folder.resolve("sox.wav")).samples();
        for (int code = 0; code < 256; code++) {
            assertThat(law.equals("ul") ? G711.fromMuLaw(codes[code]) : G711.fromALaw(codes[code]))
                    .isEqualTo(expected[code]);
        }
    }

    @Test
    void everySampleComesBackWithinHalfAStep() {
        for (int sample = Short.MIN_VALUE; sample <= Short.MAX_VALUE; sample++) {
            int halfStep = 8 + Math.abs(sample) / 32;
            assertThat(Math.abs(G711.fromMuLaw(G711.toMuLaw((short) sample)) - sample))
                    .isLessThanOrEqualTo(halfStep);
            assertThat(Math.abs(G711.fromALaw(G711.toALaw((short) sample)) - sample))
                    .isLessThanOrEqualTo(halfStep);
        }
    }

    @Test
    void silenceHasItsUsualCodes() {
        assertThat(G711.toMuLaw((short) 0)).isEqualTo((byte) 0xFF);
        assertThat(G711.toALaw((short) 0)).isEqualTo((byte) 0xD5);
    }
}
