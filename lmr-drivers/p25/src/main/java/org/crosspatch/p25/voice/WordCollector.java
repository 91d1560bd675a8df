package org.crosspatch.p25.voice;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import org.crosspatch.core.status.Counter;
import org.crosspatch.p25.word.EncryptionSync;
import org.crosspatch.p25.word.LinkControl;
import org.crosspatch.p25.word.OctetFields;
import org.crosspatch.p25.word.ReedSolomon;
import org.jspecify.annotations.Nullable;

/** Gathers the six fragments of each LDU's link control or encryption sync, from frames that are in order. */
final class WordCollector {
    private static final int FRAGMENT_BYTES = 3;
    private static final int CODED_BYTES = Slot.FRAGMENTS * FRAGMENT_BYTES;

    private final ByteBuffer coded = ByteBuffer.allocate(CODED_BYTES);
    private final Counter corrupt;
    private final Reader<LinkControl> linkControl;
    private final Reader<EncryptionSync> encryption;
    private int fragments;

    /** The consumers get each word that passes its check. */
    WordCollector(Counter corrupt, Consumer<LinkControl> onLinkControl, Consumer<EncryptionSync> onEncryption) {
        this.corrupt = corrupt;
        linkControl = new Reader<>(ReedSolomon.LINK_CONTROL, LinkControl::parse, onLinkControl);
        encryption = new Reader<>(ReedSolomon.ENCRYPTION_SYNC, EncryptionSync::parse, onEncryption);
    }

    void add(VoiceFrame frame) {
        Slot slot = frame.slot();
        if (!slot.carriesFragment()) {
            return;
        }
        boolean present = frame.fragment() != VoiceFrame.NO_FRAGMENT;
        OctetFields.put24(coded.position(slot.fragment() * FRAGMENT_BYTES), present ? frame.fragment() : 0);
        fragments += present ? 1 : 0;
        if (slot.fragment() < Slot.FRAGMENTS - 1) {
            return;
        }
        int gathered = fragments;
        fragments = 0;
        // Both codes can make up for one fragment. With more missing, the zeros in their place could pass for a word.
        if (gathered >= Slot.FRAGMENTS - 1) {
            (slot.inLdu1() ? linkControl : encryption).read();
        }
    }

    /** One kind of word. A call repeats its words, so one is decoded only if it differs from the last. */
    private final class Reader<W> {
        private final ReedSolomon code;
        private final Function<byte[], W> parse;
        private final Consumer<W> consumer;
        private byte[] lastCoded = {};
        private @Nullable W last;

        Reader(ReedSolomon code, Function<byte[], W> parse, Consumer<W> consumer) {
            this.code = code;
            this.parse = parse;
            this.consumer = consumer;
        }

        void read() {
            if (!Arrays.equals(coded.array(), lastCoded)) {
                lastCoded = coded.array().clone();
                last = code.decode(lastCoded).map(parse).orElse(null);
            }
            if (last == null) {
                corrupt.increment();
            } else {
                consumer.accept(last);
            }
        }
    }
}
