package org.crosspatch.media.srtp;

import java.util.BitSet;

/** Which packet indexes of one source have been seen (RFC 3711 3.3.2). Tell it of authentic packets only. */
final class ReplayWindow {
    /** About ten seconds of speech; anything older counts as a replay. */
    static final int SIZE = 512;

    private final BitSet seen = new BitSet(SIZE);
    private long highest = -1;

    /** False if the index has come before, or is too old to tell. */
    synchronized boolean admit(long index) {
        for (long fresh = Math.max(highest + 1, index - SIZE + 1); fresh <= index; fresh++) {
            seen.clear(slot(fresh));
        }
        highest = Math.max(highest, index);
        if (index <= highest - SIZE || seen.get(slot(index))) {
            return false;
        }
        seen.set(slot(index));
        return true;
    }

    /** -1 before the first. */
    synchronized long highest() {
        return highest;
    }

    private static int slot(long index) {
        return Math.floorMod(index, SIZE);
    }
}
