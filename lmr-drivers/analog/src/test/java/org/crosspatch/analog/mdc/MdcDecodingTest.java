package org.crosspatch.analog.mdc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.crosspatch.analog.Sounds;
import org.crosspatch.media.dsp.Level;
import org.crosspatch.media.dsp.Resampler;
import org.crosspatch.media.wav.AudioFileException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MdcDecodingTest {
    /** The vectors come from the encoder in dvmhost. */
    @ParameterizedTest
    @CsvSource({"1, 8E942A2E06992204001C18A22C88", "0, 08162C2B001F22000C12102C2C04"})
    void theCodedBitsMatchAnotherEncoders(int operation, String hex) {
        byte[] bytes = HexFormat.of().parseHex(hex);
        boolean[] bits = new boolean[MdcCode.BITS];
        for (int n = 0; n < bits.length; n++) {
            bits[n] = (bytes[n / 8] << n % 8 & 0x80) != 0;
        }
        MdcPacket packet = new MdcPacket(operation, 0x80, 0x1234);

        assertThat(MdcCode.encode(packet)).isEqualTo(bits);
        assertThat(MdcCode.decode(bits)).contains(packet);
    }

    @Property(seed = "6", tries = 300)
    void anyTwoBitErrorsAreCorrected(
            @ForAll @IntRange(max = 0xFFFF) int unit,
            @ForAll @IntRange(max = 111) int first,
            @ForAll @IntRange(max = 111) int second) {
        boolean[] bits = MdcCode.encode(MdcPacket.emergency(unit));
        bits[first] = !bits[first];
        bits[second] = !bits[second];
        assertThat(MdcCode.decode(bits)).contains(MdcPacket.emergency(unit));
    }

    @Property(seed = "6", tries = 500)
    void aBurstDecodesAtTwelveDecibelsInEitherPolarityAndAnyPhase(
            @ForAll @IntRange(max = 0xFFFF) int unit,
            @ForAll boolean inverted,
            @ForAll @IntRange(max = 960) int sixthsOfASampleLate,
            @ForAll @DoubleRange(min = -0.9, max = 0.9) double phaseShifter,
            @ForAll @IntRange(min = -3, max = 3) int clockError,
            @ForAll long seed) {
        short[] burst = MdcBurst.sound(MdcPacket.leadingId(unit));
        // Each step of the clock is 250 parts in a million.
        short[] fine = Resampler.convert(Sounds.join(Sounds.silence(20), burst, Sounds.silence(40)), 8000, 48_000);
        short[] audio = new short[fine.length / 6 + 160];
        for (int n = 0; n < audio.length; n++) {
            int at = (int) (6 * n * (1 + clockError / 4000.0)) - sixthsOfASampleLate;
            audio[n] = (short) (at < 0 || at >= fine.length ? 0 : inverted ? -fine[at] : fine[at]);
        }
        short[] noisy = Sounds.mix(allPass(audio, phaseShifter), Sounds.noise(Level.dbfs(burst) - 12, 300, seed));

        assertThat(decode(noisy)).containsExactly(MdcPacket.leadingId(unit));
    }

    @Test
    void neitherSpeechNorNoiseIsTakenForABurst() throws AudioFileException {
        for (String talker : Sounds.TALKERS) {
            assertThat(decode(Sounds.speech(talker))).isEmpty();
        }
        assertThat(decode(Sounds.noise(-15, 60_000, 6))).isEmpty();
    }

    /** Turns the phase and leaves the level, as a radio's filters do. */
    private static short[] allPass(short[] in, double coefficient) {
        short[] out = new short[in.length];
        for (int n = 1; n < in.length; n++) {
            out[n] = (short) (coefficient * (in[n] - out[n - 1]) + in[n - 1]);
        }
        return out;
    }

    private static List<MdcPacket> decode(short[] audio) {
        MdcDemodulator demodulator = new MdcDemodulator();
        List<MdcPacket> packets = new ArrayList<>();
        for (short sample : audio) {
            demodulator.next(sample).ifPresent(packets::add);
        }
        return packets;
    }
}
