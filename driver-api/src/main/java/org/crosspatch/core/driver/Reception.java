package org.crosspatch.core.driver;

/** One over from a radio to the gateway. Use it on the host's loop only; calls after {@link #end} are ignored. */
public interface Reception {
    /** An over that goes nowhere. */
    Reception IGNORED = new Reception() {
        @Override
        public void speech(byte[] frame, int offset, int length, int correctedBits) {}

        @Override
        public void lost() {}

        @Override
        public void update(Talker talker) {}

        @Override
        public void end() {}
    };

    /**
     * The next frame, as soon as it is at hand: the gateway holds and paces speech. The bytes are copied. Never pass
     * encrypted frames.
     *
     * @param correctedBits bit errors that the link says it corrected in this frame; 0 if it does not say
     */
    void speech(byte[] frame, int offset, int length, int correctedBits);

    /** The next frame is known to be missing or unusable. */
    void lost();

    /**
     * The link has lost speech that no {@link #lost} stands for: there was a long gap, or frames stopped without the end
     * that the link marks. The over is recorded as incomplete, and goes on until {@link #end}.
     */
    default void interrupted() {}

    /** The talker's identity or emergency flag became known, or changed. */
    void update(Talker talker);

    /** The radio let go, or its link was lost. What is held is still delivered. */
    void end();
}
