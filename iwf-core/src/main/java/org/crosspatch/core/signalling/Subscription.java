package org.crosspatch.core.signalling;

/** A subscription that the gateway holds at a peer. */
public interface Subscription {
    /** Unsubscribes. The listener is told nothing more. */
    void cancel();

    interface Listener {
        void onNotify(Content content);

        /** It was refused or terminated, or a refresh failed. */
        void onEnded(String reason);
    }
}
