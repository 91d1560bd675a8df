package org.crosspatch.p25.voice;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.crosspatch.core.status.Counter;
import org.crosspatch.p25.word.Octets;
import org.crosspatch.p25.word.ReedSolomon;

/** Gathers the six fragments of each LDU's link control or encryption sync, from frames that are in order. */
final class WordCollector {
    private static final int FRAGMENT_BYTES = 3;

    private final ByteBuffer coded = ByteBuffer.allocate(Slot.FRAGMENTS * FRAGMENT_BYTES);
    private final Counter corrupt;
    private int fragments;

    WordCollector(Counter corrupt) {
        this.corrupt = corrupt;
    }

    /** The corrected word, if this frame completes one that passes its check. */
    Optional<byte[]> add(VoiceFrame frame) {
        Slot slot = frame.slot();
        if (!slot.carriesFragment()) {
            return Optional.empty();
        }
        boolean present = frame.fragment() != VoiceFrame.NO_FRAGMENT;
        Octets.put24(coded.position(slot.fragment() * FRAGMENT_BYTES), present ? frame.fragment() : 0);
        fragments += present ? 1 : 0;
        if (slot.fragment() < Slot.FRAGMENTS - 1) {
            return Optional.empty();
        }
        int gathered = fragments;
        fragments = 0;
        // Both codes can make up for one fragment. With more missing, the zeros in their place could pass for a word.
        if (gathered < Slot.FRAGMENTS - 1) {
            return Optional.empty();
        }
        Optional<byte[]> word =
                (slot.inLdu1() ? ReedSolomon.LINK_CONTROL : ReedSolomon.ENCRYPTION_SYNC).decode(coded.array());
        if (word.isEmpty()) {
            corrupt.increment();
        }
        return word;
    }
}
