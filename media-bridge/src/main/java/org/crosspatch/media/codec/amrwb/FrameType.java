package org.crosspatch.media.codec.amrwb;

/** The AMR-WB frame types (FT) of RFC 4867, and the octet that heads a frame in its storage layout. */
public final class FrameType {
    /** Types 0 to this one are speech; the type is the mode. */
    public static final int HIGHEST_MODE = 8;
    /** A silence descriptor, from which the decoder makes comfort noise. */
    public static final int SID = 9;

    public static final int SPEECH_LOST = 14;
    public static final int NO_DATA = 15;

    private static final int[] BITS = {132, 177, 253, 285, 317, 365, 397, 461, 477, 40};
    private static final int QUALITY_BIT = 0x04;

    private FrameType() {}

    /** False for the reserved types 10 to 13, whose length nobody knows. */
    public static boolean isValid(int type) {
        return isSpeech(type) || type == SID || type == SPEECH_LOST || type == NO_DATA;
    }

    public static boolean isSpeech(int type) {
        return type >= 0 && type <= HIGHEST_MODE;
    }

    /** The bits in a frame of a valid type. */
    public static int bits(int type) {
        if (!isValid(type)) {
            throw new IllegalArgumentException("AMR-WB has no frame type " + type);
        }
        return type <= SID ? BITS[type] : 0;
    }

    /** The octets that those bits fill, not counting the header octet. */
    public static int bytes(int type) {
        return (bits(type) + 7) / 8;
    }

    /** The length of a frame in the storage layout, header octet included. */
    public static int storageBytes(int type) {
        return 1 + bytes(type);
    }

    /** The header octet; {@code good} is the quality bit Q. */
    public static byte header(int type, boolean good) {
        return (byte) (type << 3 | (good ? QUALITY_BIT : 0));
    }

    /** The type that a header octet names. */
    public static int of(byte header) {
        return (header >> 3) & 0xF;
    }

    /** False if the header octet marks its frame as damaged. */
    public static boolean isGood(byte header) {
        return (header & QUALITY_BIT) != 0;
    }
}
