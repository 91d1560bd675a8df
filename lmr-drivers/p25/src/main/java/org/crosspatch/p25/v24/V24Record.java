package org.crosspatch.p25.v24;

import java.nio.ByteBuffer;
import org.crosspatch.p25.voice.VoiceFrame;
import org.crosspatch.p25.word.Tsbk;

/** One unit of traffic on the line. */
public sealed interface V24Record {
    /** The start or end of a stream, which holds either voice or signalling. */
    record Marker(boolean start, boolean voice) implements V24Record {}

    /** The first (0) or second (1) half of the header's symbols. */
    record HeaderHalf(int index, ByteBuffer symbols) implements V24Record {}

    record Voice(VoiceFrame frame) implements V24Record {}

    record Signalling(Tsbk block) implements V24Record {}

    /** The radio's own end of a call. */
    record Terminator() implements V24Record {}

    /** Packet data, or a type that is not known. */
    record Skipped() implements V24Record {}
}
