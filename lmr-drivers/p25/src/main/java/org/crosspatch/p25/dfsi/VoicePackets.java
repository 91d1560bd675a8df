package org.crosspatch.p25.dfsi;

import java.nio.ByteBuffer;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.p25.voice.P25RtpSender;
import org.crosspatch.p25.voice.Slot;
import org.crosspatch.p25.voice.VoiceBlock;
import org.crosspatch.p25.voice.VoiceFrame;
import org.crosspatch.p25.word.OctetFields;

/** Sends the packets that {@link VoicePayload} reads: one block in each, and beside speech a start, until it is answered. */
final class VoicePackets {
    private static final int HEADER_1_FRAME_TYPE = 0x60;

    /** A start has the network access code, four bits of data unit ID, and a byte of error count. */
    private static final int NAC_SHIFT = 12;

    private final P25RtpSender rtp;
    private final int nac;
    private boolean repeatingStart;

    VoicePackets(P25RtpSender rtp, int nac) {
        this.rtp = rtp;
        this.nac = nac;
    }

    void start() {
        OctetFields.put24(begin(VoicePayload.START, false), nac << NAC_SHIFT);
        rtp.send(0);
        repeatingStart = true;
    }

    /** Returns whether it was still being repeated. */
    boolean stopRepeatingStart() {
        boolean was = repeatingStart;
        repeatingStart = false;
        return was;
    }

    void acknowledgeStart() {
        begin(VoicePayload.START_ACKNOWLEDGE, false);
        rtp.send(0);
    }

    void headerHalf(int index, byte[] symbols) {
        ByteBuffer packet = begin(VoicePayload.HEADER_1 + index, repeatingStart);
        packet.put((byte) (HEADER_1_FRAME_TYPE + index)).put(symbols).put(new byte[VoicePayload.HEADER_STATUS_BYTES]);
        sendInCall(packet, 0);
    }

    void voice(VoiceFrame frame, int superframe) {
        Slot slot = frame.slot();
        ByteBuffer packet = begin(VoicePayload.VOICE, repeatingStart).put((byte) slot.frameType());
        VoiceBlock.write(frame, slot.carriesFragment(), superframe, packet);
        sendInCall(packet, Codec.IMBE.frameSamples());
    }

    void analog(byte[] samples) {
        sendInCall(begin(VoicePayload.ANALOG, repeatingStart).put(samples), Codec.PCMU.frameSamples());
    }

    void end() {
        begin(VoicePayload.END, false);
        rtp.send(0);
    }

    private ByteBuffer begin(int type, boolean withStart) {
        ByteBuffer packet = rtp.begin()
                .put((byte) (VoicePayload.COMPACT | (withStart ? 2 : 1)))
                .put((byte) type);
        return withStart ? packet.put((byte) VoicePayload.START) : packet;
    }

    private void sendInCall(ByteBuffer packet, int samples) {
        if (repeatingStart) {
            OctetFields.put24(packet, nac << NAC_SHIFT);
        }
        rtp.send(samples);
    }
}
