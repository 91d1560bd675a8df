package org.crosspatch.media.payload;

import org.crosspatch.core.speech.Codec;

/** The consecutive frames of one packet, each laid out as {@link Codec} says. One instance is reused for a stream. */
public final class PacketFrames {
    /** Twice the 240 ms that TS 26.179 lets a packet hold. */
    public static final int MAX_FRAMES = 24;

    /** The AMR-WB codec mode request (CMR) that asks for nothing. */
    public static final int NO_MODE_REQUEST = 15;

    private final byte[][] frames;
    private final int[] lengths = new int[MAX_FRAMES];
    private int count;
    private int modeRequest = NO_MODE_REQUEST;

    public PacketFrames(Codec codec) {
        frames = new byte[MAX_FRAMES][codec.maxFrameBytes()];
    }

    public void clear() {
        count = 0;
        modeRequest = NO_MODE_REQUEST;
    }

    /** Adds a copy of a frame. */
    public void add(byte[] frame, int length) {
        System.arraycopy(frame, 0, addBlank(length), 0, length);
    }

    public int count() {
        return count;
    }

    /** An array that begins with a frame; it is reused. */
    public byte[] frame(int index) {
        return frames[index];
    }

    public int length(int index) {
        return lengths[index];
    }

    /** The AMR-WB mode that the packet's sender wants to receive. */
    public int modeRequest() {
        return modeRequest;
    }

    public void requestMode(int mode) {
        modeRequest = mode;
    }

    /** Adds a frame, and returns the array for the caller to write it in. */
    byte[] addBlank(int length) {
        lengths[count] = length;
        return frames[count++];
    }
}
