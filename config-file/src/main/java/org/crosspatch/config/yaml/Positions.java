package org.crosspatch.config.yaml;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.snakeyaml.engine.v2.exceptions.Mark;

/** Turns the parser's marks, which count code points, into places in a Java string. */
final class Positions {
    private final String text;

    /** The code points that take two chars, each by its number in the text. */
    private final int[] wide;

    Positions(String text) {
        this.text = text;
        IntStream.Builder found = IntStream.builder();
        int number = 0;
        for (int i = 0; i < text.length(); i++, number++) {
            if (Character.isHighSurrogate(text.charAt(i))) {
                found.add(number);
                i++;
            }
        }
        wide = found.build().toArray();
    }

    int of(Optional<Mark> mark) {
        int number = mark.map(Mark::getIndex).orElse(0);
        int found = Arrays.binarySearch(wide, number);
        return Math.min(text.length(), number + (found >= 0 ? found : -found - 1));
    }

    /** A span without the line breaks that end a literal block. */
    Span span(int line, int start, int end, Span.Style style) {
        int last = end;
        while (last > start && Character.isWhitespace(text.charAt(last - 1))) {
            last--;
        }
        return new Span(line, start, last, style);
    }
}
