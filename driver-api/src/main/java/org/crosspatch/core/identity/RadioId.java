package org.crosspatch.core.identity;

import java.util.Optional;

/** A radio's number: a P25 unit ID, a TETRA ISSI or an MDC-1200 unit ID. It is unique in its channel's fleet only. */
public record RadioId(int number) implements Destination {
    public static final int MAX = 0xFF_FFFF;

    public RadioId {
        if (number < 1 || number > MAX) {
            throw new IllegalArgumentException("A radio ID runs from 1 to " + MAX + ", not " + number);
        }
    }

    /** The radio that a field on the wire names; 0 and numbers out of range name none. */
    public static Optional<RadioId> fromWire(long number) {
        return number < 1 || number > MAX ? Optional.empty() : Optional.of(new RadioId((int) number));
    }

    @Override
    public String toString() {
        return Integer.toString(number);
    }
}
