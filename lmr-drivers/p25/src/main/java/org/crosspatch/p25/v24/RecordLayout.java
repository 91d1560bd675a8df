package org.crosspatch.p25.v24;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.crosspatch.p25.voice.Imbe;
import org.crosspatch.p25.voice.Slot;
import org.crosspatch.p25.voice.VoiceFrame;
import org.crosspatch.p25.word.HeaderWord;
import org.crosspatch.p25.word.OctetFields;
import org.crosspatch.p25.word.Tsbk;

/**
 * The bytes of each record, which are not those of DFSI.
 *
 * @param rtRt whether records are marked for a station that has repeater linking on
 */
public record RecordLayout(boolean rtRt) {
    private static final int MARKER = 0x00;
    private static final int HEADER_1 = 0x60;
    private static final int HEADER_2 = 0x61;
    private static final int TERMINATOR = 0x74;
    private static final int TSBK = 0xA1;

    /** The infrastructure control word: a constant, RT/RT, start or end, the kind of stream, and signal reports. */
    private static final int ICW_BYTES = 8;

    private static final int ICW_LEAD = 0x02;
    private static final int RT_RT_ON = 0x02;
    private static final int RT_RT_OFF = 0x04;
    private static final int START = 0x0C;
    private static final int END = 0x25;
    private static final int VOICE_STREAM = 0x0B;
    private static final int TSBK_STREAM = 0x0F;

    private static final int LAST_STATUS = 0x02;
    private static final int SYMBOLS_PER_STATUS = 8;
    private static final int LOW_SPEED_DATA_BYTES = 2;
    private static final int MAX_BYTES = 30;

    /** Empty if the record is cut short or fails its check. */
    public static Optional<V24Record> parse(byte[] bytes) {
        ByteBuffer from = ByteBuffer.wrap(bytes);
        try {
            int type = OctetFields.u8(from);
            return switch (type) {
                case MARKER -> Optional.of(readMarker(from));
                case HEADER_1, HEADER_2 -> Optional.of(readHeader(type - HEADER_1, from));
                case TERMINATOR -> Optional.of(new V24Record.Terminator());
                case TSBK -> {
                    OctetFields.skip(from, ICW_BYTES);
                    yield Tsbk.parse(OctetFields.take(from, Tsbk.BYTES)).map(V24Record.Signalling::new);
                }
                default ->
                    Optional.of(Slot.ofFrameType(type)
                            .map(slot -> readVoice(slot, from))
                            .orElseGet(V24Record.Skipped::new));
            };
        } catch (BufferUnderflowException e) {
            return Optional.empty();
        }
    }

    /** Whether a record is marked as coming from a station with RT/RT on; empty if it is not a marker. */
    static Optional<Boolean> rtRtOf(byte[] record) {
        return record.length > 2 && record[0] == MARKER ? Optional.of(record[2] == RT_RT_ON) : Optional.empty();
    }

    public byte[] marker(boolean start, boolean voice) {
        return bytes(icw(MARKER, start ? START : END, voice ? VOICE_STREAM : TSBK_STREAM)
                .put((byte) 0));
    }

    public byte[] header(HeaderWord word, int half) {
        ByteBuffer to = half == 0 ? icw(HEADER_1, START, VOICE_STREAM) : begin(HEADER_2);
        byte[] symbols = word.half(half);
        for (int i = 0; i < symbols.length; i++) {
            to.put(symbols[i]);
            if ((i + 1) % SYMBOLS_PER_STATUS == 0) {
                OctetFields.put(to, 0);
            }
        }
        return bytes(OctetFields.put(to, LAST_STATUS));
    }

    public byte[] voice(VoiceFrame frame) {
        Slot slot = frame.slot();
        byte[] speech = frame.speech();
        if (slot.placeInLdu() == 0) {
            return bytes(OctetFields.put(
                    icw(slot.frameType(), START, VOICE_STREAM).put((byte) 0).put(speech), LAST_STATUS));
        }
        ByteBuffer to = begin(slot.frameType());
        if (slot.carriesFragment()) {
            return bytes(OctetFields.put(
                    OctetFields.put24(to, frame.fragment()).put((byte) 0).put(speech), LAST_STATUS));
        }
        if (slot.carriesLowSpeedData()) {
            return bytes(OctetFields.put(OctetFields.put(to, 0, 0, LAST_STATUS).put(speech), 0));
        }
        return bytes(OctetFields.put(to.put(speech), 0, LAST_STATUS));
    }

    public byte[] signalling(Tsbk block) {
        return bytes(OctetFields.put24(icw(TSBK, START, TSBK_STREAM).put(block.bytes()), 0));
    }

    private static V24Record readMarker(ByteBuffer from) {
        OctetFields.skip(from, 2);
        int operation = OctetFields.u8(from);
        boolean voice = OctetFields.u8(from) == VOICE_STREAM;
        return operation == START || operation == END
                ? new V24Record.Marker(operation == START, voice)
                : new V24Record.Skipped();
    }

    private static V24Record readHeader(int half, ByteBuffer from) {
        OctetFields.skip(from, half == 0 ? ICW_BYTES : 0);
        ByteBuffer symbols = ByteBuffer.allocate(HeaderWord.HALF);
        while (symbols.hasRemaining()) {
            symbols.put(from.get());
            OctetFields.skip(from, symbols.position() % SYMBOLS_PER_STATUS == 0 ? 1 : 0);
        }
        return new V24Record.HeaderHalf(half, symbols.flip());
    }

    private static V24Record readVoice(Slot slot, ByteBuffer from) {
        int fragment = VoiceFrame.NO_FRAGMENT;
        if (slot.placeInLdu() == 0) {
            OctetFields.skip(from, ICW_BYTES + 1);
        } else if (slot.carriesFragment()) {
            fragment = OctetFields.u24(from);
            OctetFields.skip(from, 1);
        } else if (slot.carriesLowSpeedData()) {
            OctetFields.skip(from, LOW_SPEED_DATA_BYTES + 1);
        }
        return new V24Record.Voice(VoiceFrame.of(slot, OctetFields.take(from, Imbe.BYTES), fragment));
    }

    private ByteBuffer icw(int type, int operation, int stream) {
        return OctetFields.put(begin(type), ICW_LEAD, rtRt ? RT_RT_ON : RT_RT_OFF, operation, stream)
                .putInt(0);
    }

    private static ByteBuffer begin(int type) {
        return OctetFields.put(ByteBuffer.allocate(MAX_BYTES), type);
    }

    private static byte[] bytes(ByteBuffer written) {
        return OctetFields.take(written.flip(), written.limit());
    }
}
