package org.crosspatch.p25.dfsi;

import java.nio.ByteBuffer;
import org.crosspatch.p25.voice.VoiceFrame;

/** One part of a voice packet. */
public sealed interface Block {
    /** The start of a stream. Its NID is the network access code, then four bits of data unit ID. */
    record Start(int nid) implements Block {}

    record End() implements Block {}

    /** The answer to a start. */
    record StartAcknowledge() implements Block {}

    /** The first (0) or second (1) half of the header's symbols. */
    record HeaderHalf(int index, ByteBuffer symbols) implements Block {}

    record Voice(VoiceFrame frame, int superframe) implements Block {}

    /** 20 ms of G.711 mu-law. */
    record Analog(ByteBuffer samples) implements Block {}

    record VoterReport(int receiver, int status) implements Block {}

    /** A manufacturer's block, or one whose layout is unknown. */
    record Skipped() implements Block {}
}
