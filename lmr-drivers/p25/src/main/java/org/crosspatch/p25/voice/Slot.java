package org.crosspatch.p25.voice;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A frame's place among the 18 of a superframe: 0 to 8 are LDU1, and 9 to 17 are LDU2. */
public record Slot(int index) {
    public static final int PER_LDU = 9;
    public static final int PER_SUPERFRAME = 18;
    private static final List<Optional<Slot>> ALL = IntStream.range(0, PER_SUPERFRAME)
            .mapToObj(index -> Optional.of(new Slot(index)))
            .toList();
    public static final Slot FIRST = new Slot(0);

    /** How many frames of an LDU carry a piece of its link control or encryption sync. */
    static final int FRAGMENTS = 6;

    private static final int FIRST_FRAME_TYPE = 0x62;
    private static final int FIRST_FRAGMENT_AT = 2;

    /** The slot of a frame type from 0x62 to 0x73. */
    public static Optional<Slot> ofFrameType(int type) {
        int index = type - FIRST_FRAME_TYPE;
        return index >= 0 && index < PER_SUPERFRAME ? ALL.get(index) : Optional.empty();
    }

    public int frameType() {
        return FIRST_FRAME_TYPE + index;
    }

    public Slot next() {
        return ALL.get((index + 1) % PER_SUPERFRAME).orElseThrow();
    }

    /** How many frames after {@code earlier} this slot next comes round: 0 to 17. */
    public int after(Slot earlier) {
        return Math.floorMod(index - earlier.index, PER_SUPERFRAME);
    }

    public boolean inLdu1() {
        return index < PER_LDU;
    }

    public int placeInLdu() {
        return index % PER_LDU;
    }

    public boolean carriesFragment() {
        return fragment() >= 0 && fragment() < FRAGMENTS;
    }

    public boolean carriesLowSpeedData() {
        return placeInLdu() == PER_LDU - 1;
    }

    /** Which three bytes of the LDU's coded word this frame carries. */
    int fragment() {
        return placeInLdu() - FIRST_FRAGMENT_AT;
    }
}
