package org.crosspatch.p25.issi;

import java.util.List;
import org.crosspatch.p25.voice.VoiceFrame;
import org.crosspatch.p25.word.HeaderWord;
import org.crosspatch.p25.word.ServiceOptions;
import org.jspecify.annotations.Nullable;

/**
 * One RTP payload.
 *
 * @param spurt the transmission sequence number (TSN), which names a talk spurt on one leg
 * @param losing whether the speech is marked as having lost the floor
 * @param heartbeatSeconds the sender's heartbeat period; 0 if it does not say
 * @param skippedBlocks how many manufacturer's or unknown blocks it had
 */
public record IssiPacket(
        PacketType type,
        boolean muted,
        ServiceOptions options,
        int spurt,
        boolean losing,
        int heartbeatSeconds,
        @Nullable ControlWord control,
        @Nullable HeaderWord header,
        List<VoiceFrame> frames,
        int skippedBlocks) {}
