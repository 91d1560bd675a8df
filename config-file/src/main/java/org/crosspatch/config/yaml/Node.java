package org.crosspatch.config.yaml;

import java.util.List;

/** A piece of a YAML file. Lines count from 1. */
public sealed interface Node {
    Span span();

    default int line() {
        return span().line();
    }

    /** The same, where an alias repeats it. */
    Node at(Span place);

    /** A key with nothing after it. */
    record Blank(Span span) implements Node {
        @Override
        public Node at(Span place) {
            return new Blank(place);
        }
    }

    /** A value as it was written. What it means is for its key to say, so {@code 010} and {@code no} stay text. */
    record Scalar(Span span, String text) implements Node {
        @Override
        public Node at(Span place) {
            return new Scalar(place, text);
        }
    }

    record Sequence(Span span, List<Node> items) implements Node {
        @Override
        public Node at(Span place) {
            return new Sequence(place, items);
        }
    }

    /** Keys in the order of the file, repeated ones included. */
    record Mapping(Span span, List<Pair> pairs) implements Node {
        @Override
        public Node at(Span place) {
            return new Mapping(place, pairs);
        }
    }

    /** A key, which begins at {@code start} in the text, and its value. */
    record Pair(int line, int start, String key, Node value) {}
}
