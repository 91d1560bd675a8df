package org.crosspatch.media.codec.tetra;

/** Pitch lags, counted in thirds of a sample. The first subframe sends its lag whole; the others stay near it. */
final class Lag {
    static final int SHORTEST = 20;
    static final int LONGEST = 143;
    /** From here up the first subframe has no fractions. */
    static final int FIRST_WHOLE_ONLY = 85;
    /** How many whole lags a later subframe can choose from. */
    static final int NEARBY = 10;

    private static final int LEAST_THIRDS = 3 * SHORTEST - 2;
    private static final int FIRST_WHOLE_ONLY_CODE = 3 * FIRST_WHOLE_ONLY - LEAST_THIRDS;

    private Lag() {}

    /** T: the nearest whole number of samples. */
    static int whole(int thirds) {
        return (thirds + 1) / 3;
    }

    /** -1, 0 or 1. */
    static int fraction(int thirds) {
        return thirds - 3 * whole(thirds);
    }

    /** The start of a run of {@code count} whole lags around one, slid into the range that exists. */
    static int startOfRun(int around, int count) {
        return Math.max(SHORTEST, Math.min(LONGEST + 1 - count, around - count / 2));
    }

    static int decodeFirst(int code) {
        return code < FIRST_WHOLE_ONLY_CODE
                ? LEAST_THIRDS + code
                : 3 * (FIRST_WHOLE_ONLY + code - FIRST_WHOLE_ONLY_CODE);
    }

    static int encodeFirst(int thirds) {
        return thirds < 3 * FIRST_WHOLE_ONLY
                ? thirds - LEAST_THIRDS
                : FIRST_WHOLE_ONLY_CODE + thirds / 3 - FIRST_WHOLE_ONLY;
    }

    static int decodeNear(int firstThirds, int code) {
        return 3 * startOfRun(whole(firstThirds), NEARBY) - 2 + code;
    }

    static int encodeNear(int firstThirds, int thirds) {
        return thirds - decodeNear(firstThirds, 0);
    }
}
