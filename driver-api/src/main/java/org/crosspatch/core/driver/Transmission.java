package org.crosspatch.core.driver;

/** One over from the gateway to the radios. Calls that come after it has ended are ignored. */
public interface Transmission {
    /** One that never keys. The listener is told why, before this returns. */
    static Transmission refused(Listener listener, String reason) {
        listener.failed(reason);
        return new Transmission() {
            @Override
            public void speech(byte[] frame, int length) {}

            @Override
            public void lost() {}

            @Override
            public void update(Talker talker) {}

            @Override
            public void end() {}

            @Override
            public void abort() {}
        };
    }

    /** One frame in the channel's codec, at the codec's own pace. The array is reused after the call. */
    void speech(byte[] frame, int length);

    /** In place of a frame that the talker's link lost; send what the codec uses for a gap. */
    void lost();

    /** The talker's identity or emergency flag became known, or changed. */
    void update(Talker talker);

    /** The speech is over: send what is buffered, then unkey. */
    void end();

    /** Unkey now, dropping what is buffered. */
    void abort();

    /** How a transmission is getting on; told on the host's loop. */
    interface Listener {
        /** The far end will carry speech from now on. */
        void ready();

        /**
         * Speech is still taken, but there is reason to believe that the radios do not get it: the far end confirms
         * nothing, or has the call on hold. The over is recorded as missed from here on, until {@link #restored}.
         */
        default void impaired(String problem, String remedy) {}

        /** The radios get speech again, after {@link #impaired}. */
        default void restored() {}

        /** The transmitter is unkeyed after {@code end} or {@code abort}. */
        void ended();

        /** The transmitter is unkeyed, or never keyed, because of the far end or the link. In place of {@code ended}. */
        void failed(String reason);
    }
}
