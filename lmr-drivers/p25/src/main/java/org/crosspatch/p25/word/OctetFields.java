package org.crosspatch.p25.word;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/** Unsigned big-endian fields. Reading past the end throws {@link BufferUnderflowException}. */
public final class OctetFields {
    private OctetFields() {}

    public static int u8(ByteBuffer from) {
        return Byte.toUnsignedInt(from.get());
    }

    public static int u16(ByteBuffer from) {
        return Short.toUnsignedInt(from.getShort());
    }

    public static int u24(ByteBuffer from) {
        return (u8(from) << 16) | u16(from);
    }

    public static byte[] take(ByteBuffer from, int count) {
        byte[] bytes = new byte[count];
        from.get(bytes);
        return bytes;
    }

    public static void skip(ByteBuffer from, int count) {
        if (from.remaining() < count) {
            throw new BufferUnderflowException();
        }
        from.position(from.position() + count);
    }

    public static ByteBuffer put24(ByteBuffer to, int value) {
        return to.put((byte) (value >> 16)).putShort((short) value);
    }

    /** Writes the low byte of each value. */
    public static ByteBuffer put(ByteBuffer to, int... values) {
        for (int value : values) {
            to.put((byte) value);
        }
        return to;
    }

    /** A buffer, ready to read, with the low byte of each value. */
    public static ByteBuffer of(int... values) {
        return put(ByteBuffer.allocate(values.length), values).flip();
    }
}
