package org.crosspatch.testing.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Several packets as one input. A mark parts them, so that a mutation of one leaves the others whole. */
public final class Packets {
    private static final String MARK = "~|~|";
    private static final Pattern MARKS = Pattern.compile(MARK, Pattern.LITERAL);

    private Packets() {}

    public static byte[] join(List<byte[]> packets) {
        ByteArrayOutputStream input = new ByteArrayOutputStream();
        for (byte[] packet : packets) {
            input.writeBytes(packet);
            input.writeBytes(MARK.getBytes(ISO_8859_1));
        }
        return input.toByteArray();
    }

    public static List<byte[]> split(byte[] input) {
        return MARKS.splitAsStream(new String(input, ISO_8859_1))
                .map(packet -> packet.getBytes(ISO_8859_1))
                .toList();
    }

    /** A packet behind one octet that tells the target what to do with it. */
    public static byte[] tagged(int tag, byte[] packet) {
        return ByteBuffer.allocate(1 + packet.length)
                .put((byte) tag)
                .put(packet)
                .array();
    }

    public static int tag(byte[] tagged) {
        return tagged.length == 0 ? 0 : Byte.toUnsignedInt(tagged[0]);
    }

    public static byte[] untagged(byte[] tagged) {
        return Arrays.copyOfRange(tagged, Math.min(1, tagged.length), tagged.length);
    }
}
