package org.crosspatch.p25.word;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.crosspatch.p25.Trace;
import org.junit.jupiter.api.Test;

class ReedSolomonTest {
    private static final Map<String, ReedSolomon> CODES = Map.of(
            "rs24_12", ReedSolomon.LINK_CONTROL, "rs24_16", ReedSolomon.ENCRYPTION_SYNC, "rs36_20", ReedSolomon.HEADER);
    private static final Map<ReedSolomon, Integer> DATA_BYTES =
            Map.of(ReedSolomon.LINK_CONTROL, 9, ReedSolomon.ENCRYPTION_SYNC, 12, ReedSolomon.HEADER, 15);

    @Test
    void givesTheParityOfTheVectors() {
        assertThat(Trace.words("fec-vectors.txt").filter(words -> CODES.containsKey(words[0])))
                .hasSize(5)
                .allSatisfy(words -> assertThat(
                                CODES.get(words[0]).encode(HexFormat.of().parseHex(words[1])))
                        .asHexString()
                        .isEqualToIgnoringCase(words[2]));
    }

    @Property(seed = "25")
    void correctsAsManySymbolsAsItsLimit(@ForAll ReedSolomon code, @ForAll long seed) {
        Random random = new Random(seed);
        byte[] data = data(code, random);
        byte[] damaged = damage(code.encode(data), random.nextInt(code.correctable() + 1), random);

        assertThat(code.decode(damaged).orElseThrow()).isEqualTo(data);
    }

    @Property(seed = "25")
    void acceptsOnlyAWordWithinItsLimitOfWhatCame(
            @ForAll ReedSolomon code, @ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int excess) {
        Random random = new Random(seed);
        byte[] damaged = damage(code.encode(data(code, random)), code.correctable() + excess, random);

        long changed = code.decode(damaged)
                .map(word -> Hexbits.unpack(code.encode(word)))
                .map(word -> IntStream.range(0, word.length)
                        .filter(i -> word[i] != Hexbits.unpack(damaged)[i])
                        .count())
                .orElse(0L);
        assertThat(changed).isLessThanOrEqualTo(code.correctable());
    }

    private static byte[] data(ReedSolomon code, Random random) {
        byte[] data = new byte[DATA_BYTES.get(code)];
        random.nextBytes(data);
        return data;
    }

    private static byte[] damage(byte[] coded, int errors, Random random) {
        byte[] symbols = Hexbits.unpack(coded);
        random.ints(0, symbols.length)
                .distinct()
                .limit(errors)
                .forEach(i -> symbols[i] ^= (byte) (1 + random.nextInt(63)));
        return Hexbits.pack(symbols);
    }
}
