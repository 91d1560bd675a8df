package org.crosspatch.gateway.config.yaml;

import java.util.List;

/** A piece of a YAML file. Lines count from 1. */
public sealed interface Node {
    int line();

    /** A key with nothing after it. */
    record Blank(int line) implements Node {}

    /** A value as it was written. What it means is for its key to say, so {@code 010} and {@code no} stay text. */
    record Scalar(int line, String text) implements Node {}

    record Sequence(int line, List<Node> items) implements Node {}

    /** Keys in the order of the file, repeated ones included. */
    record Mapping(int line, List<Pair> pairs) implements Node {}

    record Pair(int line, String key, Node value) {}
}
