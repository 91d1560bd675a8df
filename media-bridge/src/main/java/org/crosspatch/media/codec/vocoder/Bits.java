package org.crosspatch.media.codec.vocoder;

/** Bit fields in a frame. Bit 0 is the most significant bit of the first byte, and fields start with their highest. */
public final class Bits {
    private Bits() {}

    public static int get(byte[] frame, int position) {
        return (frame[position >> 3] >> (7 - (position & 7))) & 1;
    }

    /** Stores the lowest bit of {@code value}. */
    public static void set(byte[] frame, int position, int value) {
        int shift = 7 - (position & 7);
        frame[position >> 3] = (byte) ((frame[position >> 3] & ~(1 << shift)) | (value & 1) << shift);
    }

    public static int read(byte[] frame, int start, int width) {
        int value = 0;
        for (int i = 0; i < width; i++) {
            value = value << 1 | get(frame, start + i);
        }
        return value;
    }

    public static void write(byte[] frame, int start, int width, int value) {
        for (int i = 0; i < width; i++) {
            set(frame, start + i, value >> (width - 1 - i));
        }
    }
}
