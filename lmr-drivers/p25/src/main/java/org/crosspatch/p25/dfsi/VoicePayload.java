package org.crosspatch.p25.dfsi;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.p25.voice.Slot;
import org.crosspatch.p25.voice.VoiceBlock;
import org.crosspatch.p25.word.HeaderWord;
import org.crosspatch.p25.word.Octets;
import org.jspecify.annotations.Nullable;

/** The RTP payload: a control octet, a one-byte header for each block, then the blocks in that order. */
public final class VoicePayload {
    private static final int COMPACT = 0x40;
    private static final int COUNT_MASK = 0x3F;

    private static final int ANALOG = 0x00;
    private static final int VOICE = 0x80;
    private static final int HEADER_1 = 0x86;
    private static final int HEADER_2 = 0x87;
    private static final int START = 0x89;
    private static final int END = 0x8A;
    private static final int VOTER_REPORT = 0x8C;
    private static final int START_ACKNOWLEDGE = 0x8E;
    private static final int FIRST_MANUFACTURER = 0xBF;

    private static final int HEADER_1_FRAME_TYPE = 0x60;
    private static final int HEADER_STATUS_BYTES = 3;

    private VoicePayload() {}

    /**
     * Empty if the payload is malformed. A header has no length, so past a block of unknown layout only those without a
     * body can still be read.
     */
    public static Optional<List<Block>> parse(ByteBuffer payload) {
        try {
            int control = Octets.u8(payload);
            if ((control & COMPACT) == 0) {
                return Optional.empty();
            }
            List<Block> blocks = new ArrayList<>();
            boolean lostPlace = false;
            for (byte header : Octets.take(payload, control & COUNT_MASK)) {
                int type = Byte.toUnsignedInt(header);
                boolean readable = !lostPlace || type == END || type == START_ACKNOWLEDGE;
                Block block = readable ? read(type, payload) : null;
                lostPlace |= block == null;
                blocks.add(block == null ? new Block.Skipped() : block);
            }
            return Optional.of(blocks);
        } catch (BufferUnderflowException e) {
            return Optional.empty();
        }
    }

    static void write(List<Block> blocks, ByteBuffer to) {
        Octets.put(to, COMPACT | blocks.size());
        int headerAt = to.position();
        to.position(headerAt + blocks.size());
        for (Block block : blocks) {
            int type = writeBody(block, to);
            to.put(headerAt++, (byte) type);
        }
    }

    private static @Nullable Block read(int type, ByteBuffer from) {
        if (type >= FIRST_MANUFACTURER) {
            Octets.skip(from, 1);
            Octets.skip(from, Octets.u8(from));
            return new Block.Skipped();
        }
        return switch (type) {
            case VOICE ->
                Slot.ofFrameType(Octets.u8(from))
                        .map(slot -> new Block.Voice(VoiceBlock.read(slot, slot.carriesFragment(), from), 0))
                        .orElse(null);
            case HEADER_1, HEADER_2 -> {
                Octets.skip(from, 1);
                byte[] symbols = Octets.take(from, HeaderWord.HALF);
                Octets.skip(from, HEADER_STATUS_BYTES);
                yield new Block.HeaderHalf(type - HEADER_1, ByteBuffer.wrap(symbols));
            }
            case START -> new Block.Start(Octets.u24(from) >> 8);
            case END -> new Block.End();
            case START_ACKNOWLEDGE -> new Block.StartAcknowledge();
            case VOTER_REPORT -> new Block.VoterReport(Octets.u8(from), Octets.u8(from));
            case ANALOG -> new Block.Analog(ByteBuffer.wrap(Octets.take(from, Codec.PCMU.maxFrameBytes())));
            default -> null;
        };
    }

    /** Returns the block's type. */
    private static int writeBody(Block block, ByteBuffer to) {
        if (block instanceof Block.Voice voice) {
            Slot slot = voice.frame().slot();
            VoiceBlock.write(
                    voice.frame(), slot.carriesFragment(), voice.superframe(), Octets.put(to, slot.frameType()));
            return VOICE;
        }
        if (block instanceof Block.Analog analog) {
            to.put(analog.samples().duplicate());
            return ANALOG;
        }
        if (block instanceof Block.HeaderHalf half) {
            Octets.put(to, HEADER_1_FRAME_TYPE + half.index())
                    .put(half.symbols().duplicate())
                    .put(new byte[HEADER_STATUS_BYTES]);
            return HEADER_1 + half.index();
        }
        if (block instanceof Block.Start start) {
            Octets.put24(to, start.nid() << 8);
            return START;
        }
        if (block instanceof Block.End) {
            return END;
        }
        if (block instanceof Block.StartAcknowledge) {
            return START_ACKNOWLEDGE;
        }
        throw new IllegalArgumentException("The gateway does not send " + block);
    }
}
