package org.crosspatch.media.codec.tetra;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.crosspatch.media.codec.vocoder.Bits;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SensitivityOrderTest {
    @ParameterizedTest
    @CsvSource({"35, 0", "137, 50", "58, 51", "18, 107", "132, 136"})
    void eachClassStartsAndEndsWithTheStandardsBit(int codecBitFromOne, int place) {
        byte[] frame = new byte[18];
        Bits.set(frame, codecBitFromOne - 1, 1);
        byte[] ordered = new byte[18];
        SensitivityOrder.fromCodecOrder(frame, ordered);
        assertThat(IntStream.range(0, 144).filter(bit -> Bits.get(ordered, bit) == 1))
                .containsExactly(place);

        byte[] pair = new byte[SensitivityOrder.PAIR_BYTES];
        SensitivityOrder.fromCodecOrder(new byte[18], frame, pair);
        assertThat(IntStream.range(0, 280).filter(bit -> Bits.get(pair, bit) == 1))
                .containsExactly(2 * place + 1);
    }

    @Property(seed = "274", tries = 50)
    void reorderingLosesNothing(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] first = frame(random);
        byte[] second = frame(random);
        byte[] ordered = new byte[SensitivityOrder.PAIR_BYTES];
        byte[][] back = {frame(random), frame(random)};
        SensitivityOrder.fromCodecOrder(first, second, ordered);
        SensitivityOrder.toCodecOrder(ordered, back[0], back[1]);
        assertThat(back).isDeepEqualTo(new byte[][] {first, second});

        SensitivityOrder.fromCodecOrder(second, ordered);
        SensitivityOrder.toCodecOrder(ordered, back[0]);
        assertThat(back[0]).isEqualTo(second);
    }

    private static byte[] frame(Random random) {
        byte[] frame = new byte[18];
        random.nextBytes(frame);
        frame[17] &= (byte) 0x80;
        return frame;
    }
}
