package org.crosspatch.testing.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A parser as the fuzzer sees it. Name a subclass {@code …FuzzTest}: {@code scripts/fuzz} finds it by that name, and the
 * ordinary suite replays its seeds.
 */
public abstract class FuzzTarget {
    /** Good inputs, which between them reach every part of the parser. */
    protected abstract List<byte[]> seeds() throws Exception;

    /**
     * Gives one input to the parser. Whatever this throws is a finding, so it catches the declared refusal alone.
     *
     * @return whether the parser made something of the input
     */
    protected abstract boolean read(byte[] input) throws Exception;

    /** The size to which inputs are stretched in search of slow ones: the parser's limit, where that is practical. */
    protected int stretchedBytes() {
        return 64 * 1024;
    }

    @Test
    void everySeedIsUnderstood() throws Exception {
        List<byte[]> seeds = seeds();
        assertThat(seeds).isNotEmpty();
        for (int i = 0; i < seeds.size(); i++) {
            assertThat(read(seeds.get(i))).as("seed %d is understood", i).isTrue();
        }
    }

    protected static List<byte[]> utf8(String... texts) {
        return Stream.of(texts).map(text -> text.getBytes(UTF_8)).toList();
    }

    protected static String text(byte[] input) {
        return new String(input, UTF_8);
    }
}
