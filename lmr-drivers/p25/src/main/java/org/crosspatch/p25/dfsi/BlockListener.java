package org.crosspatch.p25.dfsi;

import org.crosspatch.p25.voice.VoiceFrame;

/** Is told the parts of a voice packet. What it is given is valid during the call only. */
public interface BlockListener {
    /** The start of a stream. */
    default void start() {}

    default void end() {}

    /** The answer to a start. */
    default void startAcknowledged() {}

    /** The first (0) or second (1) half of the header's symbols. */
    default void headerHalf(int index, byte[] symbols) {}

    default void voice(VoiceFrame frame) {}

    /** 20 ms of G.711 mu-law. */
    default void analog(byte[] samples) {}

    default void voterReport(int receiver, int status) {}

    /** A manufacturer's block, or one whose layout is unknown. */
    default void skipped() {}
}
