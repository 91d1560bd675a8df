package org.crosspatch.p25.dfsi;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.rtp.RtpHeader;
import org.crosspatch.p25.voice.Slot;
import org.crosspatch.p25.voice.VoiceBlock;
import org.crosspatch.p25.voice.VoiceFrame;
import org.crosspatch.p25.word.HeaderWord;
import org.crosspatch.p25.word.OctetFields;

/** Reads one stream's packets. A payload is a control octet, a one-byte header for each block, then the blocks in that order. */
public final class VoicePayload {
    static final int COMPACT = 0x40;

    static final int ANALOG = 0x00;
    static final int VOICE = 0x80;
    static final int HEADER_1 = 0x86;
    static final int START = 0x89;
    static final int END = 0x8A;
    static final int START_ACKNOWLEDGE = 0x8E;
    static final int HEADER_STATUS_BYTES = 3;

    private static final int HEADER_2 = 0x87;
    private static final int VOTER_REPORT = 0x8C;
    private static final int FIRST_MANUFACTURER = 0xBF;
    private static final int COUNT_MASK = 0x3F;
    private static final int START_BYTES = 3;
    private static final BlockListener NOBODY = new BlockListener() {};

    private final int payloadType;
    private final RtpHeader header = new RtpHeader();
    private final VoiceFrame frame = new VoiceFrame();
    private final byte[] symbols = new byte[HeaderWord.HALF];
    private final byte[] samples = new byte[Codec.PCMU.maxFrameBytes()];

    public VoicePayload(int payloadType) {
        this.payloadType = payloadType;
    }

    /** Tells the blocks of an RTP packet in order. If any part of it is malformed, it tells none and returns false. */
    public boolean read(ByteBuffer datagram, BlockListener blocks) {
        if (!header.parse(datagram) || header.payloadType() != payloadType) {
            return false;
        }
        int start = datagram.position();
        try {
            if ((OctetFields.u8(datagram) & COMPACT) == 0) {
                return false;
            }
            readBlocks(datagram.position(start), NOBODY);
        } catch (BufferUnderflowException e) {
            return false;
        }
        readBlocks(datagram.position(start), blocks);
        return true;
    }

    /** A header has no length, so past a block of unknown layout only those without a body can still be read. */
    private void readBlocks(ByteBuffer payload, BlockListener blocks) {
        int count = OctetFields.u8(payload) & COUNT_MASK;
        int headersAt = payload.position();
        OctetFields.skip(payload, count);
        boolean lostPlace = false;
        for (int i = 0; i < count; i++) {
            int type = Byte.toUnsignedInt(payload.get(headersAt + i));
            boolean readable = !lostPlace || type == END || type == START_ACKNOWLEDGE;
            if (!readable || !readBlock(type, payload, blocks)) {
                lostPlace = true;
                blocks.skipped();
            }
        }
    }

    /** False if its layout is unknown. */
    private boolean readBlock(int type, ByteBuffer from, BlockListener blocks) {
        switch (Math.min(type, FIRST_MANUFACTURER)) {
            case VOICE -> {
                Slot slot = Slot.ofFrameType(OctetFields.u8(from)).orElse(null);
                if (slot == null) {
                    return false;
                }
                blocks.voice(VoiceBlock.read(slot, slot.carriesFragment(), from, frame));
            }
            case HEADER_1, HEADER_2 -> {
                OctetFields.skip(from, 1);
                OctetFields.skip(from.get(symbols), HEADER_STATUS_BYTES);
                blocks.headerHalf(type - HEADER_1, symbols);
            }
            case START -> {
                OctetFields.skip(from, START_BYTES);
                blocks.start();
            }
            case END -> blocks.end();
            case START_ACKNOWLEDGE -> blocks.startAcknowledged();
            case VOTER_REPORT -> blocks.voterReport(OctetFields.u8(from), OctetFields.u8(from));
            case ANALOG -> {
                from.get(samples);
                blocks.analog(samples);
            }
            case FIRST_MANUFACTURER -> {
                OctetFields.skip(from, 1);
                OctetFields.skip(from, OctetFields.u8(from));
                blocks.skipped();
            }
            default -> {
                return false;
            }
        }
        return true;
    }
}
