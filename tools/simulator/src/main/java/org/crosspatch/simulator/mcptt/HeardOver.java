package org.crosspatch.simulator.mcptt;

import java.util.List;
import java.util.TreeMap;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.Codecs;
import org.crosspatch.media.codec.amrwb.FrameType;
import org.crosspatch.media.codec.spi.SpeechDecoder;
import org.crosspatch.media.wav.Wav;
import org.jspecify.annotations.Nullable;

/**
 * One talker's turn as an MCPTT party heard it.
 *
 * @param talker whom the Floor Taken, Floor Request or floor report named last; absent if none did
 * @param emergency whether any of those said so
 * @param packets in the order of arrival; at least one, and all of one SSRC
 */
public record HeardOver(@Nullable McpttId talker, boolean emergency, Codec codec, List<SpeechPacket> packets) {
    /** Every frame that came, in the order of arrival. */
    public List<byte[]> frames() {
        return packets.stream().flatMap(packet -> packet.frames().stream()).toList();
    }

    /** The speech, laid out by RTP timestamp. Gaps are concealed. */
    public Wav speech() {
        TreeMap<Integer, byte[]> slots = slots();
        short[] one = new short[codec.frameSamples()];
        short[] all = new short[(slots.lastKey() - slots.firstKey() + 1) * one.length];
        try (SpeechDecoder decoder = Codecs.decoder(codec)) {
            for (int slot = slots.firstKey(); slot <= slots.lastKey(); slot++) {
                byte[] frame = slots.get(slot);
                if (frame == null && codec == Codec.AMR_WB) {
                    frame = new byte[] {FrameType.header(FrameType.NO_DATA, true)};
                }
                if (frame == null) {
                    decoder.conceal(one);
                } else {
                    decoder.decode(frame, frame.length, 0, one);
                }
                System.arraycopy(one, 0, all, (slot - slots.firstKey()) * one.length, one.length);
            }
        }
        return new Wav(codec.sampleRate(), all);
    }

    private TreeMap<Integer, byte[]> slots() {
        TreeMap<Integer, byte[]> slots = new TreeMap<>();
        for (SpeechPacket packet : packets) {
            int slot = (packet.timestamp() - packets.get(0).timestamp()) / codec.frameSamples();
            for (byte[] frame : packet.frames()) {
                slots.put(slot++, frame);
            }
        }
        return slots;
    }
}
