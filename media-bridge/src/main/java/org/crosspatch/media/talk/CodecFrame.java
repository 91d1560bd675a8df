package org.crosspatch.media.talk;

import java.util.stream.Stream;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.amrwb.FrameType;

/** One frame's time in a stream, with or without bytes. Frames are reused, so copy one to keep it. */
public final class CodecFrame {
    /** Room for a frame of any codec. */
    static final int MAX_BYTES =
            Stream.of(Codec.values()).mapToInt(Codec::maxFrameBytes).max().orElseThrow();

    public enum Kind {
        SPEECH,
        /** An AMR-WB silence descriptor (SID). */
        COMFORT_NOISE,
        /** The talker sent nothing, on purpose. */
        SILENCE,
        LOST,
        /** Overtaken by a later frame, and still hoped for. A listener never sees one. */
        AWAITED;

        public boolean hasBytes() {
            return this == SPEECH || this == COMFORT_NOISE;
        }

        /** Whether the talker has broken off a talkspurt. */
        public boolean isPause() {
            return this == COMFORT_NOISE || this == SILENCE;
        }
    }

    private final byte[] bytes;
    private Kind kind = Kind.LOST;
    private int length;
    private int correctedBits;
    private long fromMillis;
    private long toMillis;

    public CodecFrame(Codec codec) {
        this(codec.maxFrameBytes());
    }

    CodecFrame(int capacity) {
        bytes = new byte[capacity];
    }

    /** Whether the bytes are one whole frame of a codec. */
    public static boolean isWhole(Codec codec, byte[] source, int offset, int length) {
        if (offset < 0 || length < 1 || length > source.length - offset) {
            return false;
        }
        if (codec != Codec.AMR_WB) {
            return length == codec.maxFrameBytes();
        }
        int type = FrameType.of(source[offset]);
        return FrameType.isValid(type) && length == FrameType.storageBytes(type);
    }

    /** Becomes a copy of one whole frame. */
    public CodecFrame set(Codec codec, byte[] source, int offset, int newLength, int newCorrectedBits) {
        System.arraycopy(source, offset, bytes, 0, newLength);
        length = newLength;
        correctedBits = newCorrectedBits;
        kind = codec == Codec.AMR_WB ? amrWbKind(bytes[0]) : Kind.SPEECH;
        return this;
    }

    /** Becomes a frame without bytes. */
    public CodecFrame setGap(Kind gap) {
        kind = gap;
        length = 0;
        return this;
    }

    void copy(CodecFrame other) {
        System.arraycopy(other.bytes, 0, bytes, 0, other.length);
        kind = other.kind;
        length = other.length;
        correctedBits = other.correctedBits;
    }

    void standFor(long from, long to) {
        fromMillis = from;
        toMillis = to;
    }

    /** On its way to an outlet: where the part of the burst begins that it stands for, with any pause left out before it. */
    public long fromMillis() {
        return fromMillis;
    }

    public long toMillis() {
        return toMillis;
    }

    public Kind kind() {
        return kind;
    }

    /** An array that begins with the frame. */
    public byte[] bytes() {
        return bytes;
    }

    public int length() {
        return length;
    }

    int correctedBits() {
        return correctedBits;
    }

    private static Kind amrWbKind(byte header) {
        return switch (FrameType.of(header)) {
            case FrameType.SID -> Kind.COMFORT_NOISE;
            case FrameType.NO_DATA -> Kind.SILENCE;
            case FrameType.SPEECH_LOST -> Kind.LOST;
            default -> Kind.SPEECH;
        };
    }
}
