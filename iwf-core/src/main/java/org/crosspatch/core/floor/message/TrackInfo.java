package org.crosspatch.core.floor.message;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The path back to a participant behind non-controlling functions, each of which pushed one reference (8.2.3.13). */
public record TrackInfo(boolean queueing, String participantType, List<Integer> references) {
    /** The longest chain of functions that is accepted. */
    public static final int MAX_REFERENCES = 16;

    public TrackInfo {
        references = List.copyOf(references);
        if (references.isEmpty()) {
            throw new IllegalArgumentException("Track Info needs a reference");
        }
    }

    public int lastReference() {
        return references.get(references.size() - 1);
    }

    public TrackInfo push(int reference) {
        return new TrackInfo(
                queueing,
                participantType,
                Stream.concat(references.stream(), Stream.of(reference)).toList());
    }

    /** Without its last reference; empty if that was the only one. */
    public Optional<TrackInfo> pop() {
        return references.size() == 1
                ? Optional.empty()
                : Optional.of(new TrackInfo(queueing, participantType, references.subList(0, references.size() - 1)));
    }
}
