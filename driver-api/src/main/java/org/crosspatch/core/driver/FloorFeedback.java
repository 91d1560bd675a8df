package org.crosspatch.core.driver;

/** The floor's answers to a radio's key-up, for links that can pass them on. Told on the host's loop. */
public interface FloorFeedback {
    /** For a link that cannot tell its radios anything. Their speech is held until the floor comes free. */
    FloorFeedback NONE = new FloorFeedback() {
        @Override
        public boolean canStopTalker() {
            return false;
        }
    };

    /** Whether a denial or revocation reaches the talker. If so, the rest of that over is dropped. */
    default boolean canStopTalker() {
        return true;
    }

    default void granted() {}

    /** The request waits for the floor, or for the call to be set up. */
    default void queued() {}

    default void denied() {}

    default void revoked() {}
}
