package org.crosspatch.media.floor;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/** UTF-8 text in a field. */
final class FloorText {
    private FloorText() {}

    /** The buffer's remaining bytes, up to a terminator if the sender counted one in. */
    static String read(ByteBuffer in) {
        String text = StandardCharsets.UTF_8.decode(in).toString();
        int terminator = text.indexOf('\0');
        return terminator < 0 ? text : text.substring(0, terminator);
    }

    /** Writes as many whole characters as there is room for. */
    static void write(ByteBuffer out, String text) {
        StandardCharsets.UTF_8
                .newEncoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .encode(CharBuffer.wrap(text), out, true);
    }
}
