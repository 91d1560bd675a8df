package org.crosspatch.p25.issi;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.crosspatch.p25.voice.Slot;
import org.crosspatch.p25.voice.VoiceBlock;
import org.crosspatch.p25.voice.VoiceFrame;
import org.crosspatch.p25.word.EncryptionSync;
import org.crosspatch.p25.word.HeaderWord;
import org.crosspatch.p25.word.OctetFields;
import org.crosspatch.p25.word.ServiceOptions;

/** The bytes of a packet: a control octet, a four-byte header with a length for each block, then the blocks. */
public final class PacketLayout {
    private static final int SIGNAL = 0x80;
    private static final int COMPACT = 0x40;
    private static final int COUNT_MASK = 0x3F;

    /** Set on every P25 block that the gateway sends, but not looked at: one real system leaves it clear. */
    private static final int P25_BLOCK = 0x80;

    private static final int TYPE_MASK = 0x7F;
    private static final int TYPE_SHIFT = 24;
    private static final int LENGTH_MASK = 0x3FF;

    private static final int VOICE = 0;
    private static final int PACKET_TYPE = 1;
    private static final int HEADER_WORD = 5;
    private static final int CONTROL_WORD = 11;
    private static final int CONSOLE_CONTROL_WORD = 15;

    private static final int MUTED = 0x80;
    private static final int INDICATOR_BYTES = 9;
    private static final int KEY_AND_MANUFACTURER_BYTES = 3;
    private static final int NAC_SHIFT = 4;

    /** Added to the frame types that carry no signalling here, as the talker is named in the control word instead. */
    private static final int BARE_FRAME_OFFSET = 0x60;

    private record Block(int type, Consumer<ByteBuffer> body) {}

    private PacketLayout() {}

    /** Empty if the payload is malformed or of a type that is not known. */
    public static Optional<IssiPacket> parse(ByteBuffer payload) {
        try {
            int control = OctetFields.u8(payload);
            int[] headers = IntStream.range(0, control & COUNT_MASK)
                    .map(i -> payload.getInt())
                    .toArray();
            if ((control & COMPACT) != 0 || headers.length == 0 || typeOf(headers[0]) != PACKET_TYPE) {
                return Optional.empty();
            }
            return read(headers, payload);
        } catch (BufferUnderflowException e) {
            return Optional.empty();
        }
    }

    static void write(IssiPacket packet, int nac, int superframe, ByteBuffer to) {
        List<Block> blocks = new ArrayList<>();
        blocks.add(new Block(
                PACKET_TYPE,
                body -> OctetFields.put(
                        body,
                        packet.type().code() | (packet.muted() ? MUTED : 0),
                        packet.options().bits(),
                        (packet.spurt() << 1) | (packet.losing() ? 1 : 0),
                        packet.heartbeatSeconds())));
        Optional.ofNullable(packet.control()).ifPresent(word -> blocks.add(new Block(CONTROL_WORD, word::write)));
        Optional.ofNullable(packet.header())
                .ifPresent(word -> blocks.add(new Block(HEADER_WORD, body -> writeHeader(word, nac, body))));
        packet.frames().forEach(frame -> blocks.add(new Block(VOICE, body -> writeVoice(frame, superframe, body))));

        OctetFields.put(to, (packet.type() == PacketType.REQUEST ? 0 : SIGNAL) | blocks.size());
        ByteBuffer headers = to.slice();
        to.position(to.position() + Integer.BYTES * blocks.size());
        for (Block block : blocks) {
            int start = to.position();
            block.body().accept(to);
            headers.putInt(((P25_BLOCK | block.type()) << TYPE_SHIFT) | (to.position() - start));
        }
    }

    private static Optional<IssiPacket> read(int[] headers, ByteBuffer payload) {
        ByteBuffer first = body(headers[0], payload);
        ControlWord control = null;
        HeaderWord header = null;
        List<VoiceFrame> frames = new ArrayList<>();
        int skipped = 0;
        for (int i = 1; i < headers.length; i++) {
            ByteBuffer block = body(headers[i], payload);
            switch (typeOf(headers[i])) {
                case CONTROL_WORD -> control = control == null ? ControlWord.read(block, false) : control;
                case CONSOLE_CONTROL_WORD -> control = ControlWord.read(block, true);
                case HEADER_WORD -> header = readHeader(block);
                case VOICE -> skipped += readVoice(block).filter(frames::add).isPresent() ? 0 : 1;
                default -> skipped++;
            }
        }
        int kind = OctetFields.u8(first);
        Optional<PacketType> type = PacketType.of(kind & ~MUTED);
        if (type.isEmpty()) {
            return Optional.empty();
        }
        ServiceOptions options = new ServiceOptions(OctetFields.u8(first));
        int sequence = OctetFields.u8(first);
        return Optional.of(new IssiPacket(
                type.get(),
                (kind & MUTED) != 0,
                options,
                sequence >> 1,
                (sequence & 1) != 0,
                OctetFields.u8(first),
                control,
                header,
                frames,
                skipped));
    }

    private static Optional<VoiceFrame> readVoice(ByteBuffer block) {
        int type = OctetFields.u8(block);
        Optional<Slot> full = Slot.ofFrameType(type);
        return full.or(() -> Slot.ofFrameType(type - BARE_FRAME_OFFSET))
                .map(slot -> VoiceBlock.read(slot, full.isPresent() && carriesSync(slot), block, new VoiceFrame()));
    }

    private static void writeVoice(VoiceFrame frame, int superframe, ByteBuffer to) {
        Slot slot = frame.slot();
        boolean bare = !carriesSync(slot) && !slot.carriesLowSpeedData();
        OctetFields.put(to, slot.frameType() + (bare ? BARE_FRAME_OFFSET : 0));
        VoiceBlock.write(frame, carriesSync(slot), superframe, to);
    }

    private static boolean carriesSync(Slot slot) {
        return !slot.inLdu1() && slot.carriesFragment();
    }

    /** Its fields are not in the order that they have on the air. */
    private static HeaderWord readHeader(ByteBuffer block) {
        OctetFields.skip(block, INDICATOR_BYTES);
        EncryptionSync encryption = new EncryptionSync(OctetFields.u8(block));
        OctetFields.skip(block, KEY_AND_MANUFACTURER_BYTES);
        return new HeaderWord(encryption, OctetFields.u16(block));
    }

    private static void writeHeader(HeaderWord word, int nac, ByteBuffer to) {
        to.put(word.encryption().bytes())
                .put((byte) 0)
                .putShort((short) word.group())
                .putShort((short) (nac << NAC_SHIFT))
                .put((byte) 0);
    }

    private static ByteBuffer body(int header, ByteBuffer payload) {
        return ByteBuffer.wrap(OctetFields.take(payload, header & LENGTH_MASK));
    }

    private static int typeOf(int header) {
        return (header >> TYPE_SHIFT) & TYPE_MASK;
    }
}
