package org.crosspatch.config.yaml;

/**
 * Where a node stands in the text.
 *
 * @param line counted from 1
 * @param end just after its last character
 */
public record Span(int line, int start, int end, Style style) {
    public static final Span NOWHERE = new Span(1, 0, 0, Style.WHOLE);

    public enum Style {
        /** A collection with an entry on each line. */
        BLOCK,
        /** A collection in brackets. */
        FLOW,
        /** What can only be replaced in one piece: a value, an alias, or a collection that is anchored or merged. */
        WHOLE
    }
}
