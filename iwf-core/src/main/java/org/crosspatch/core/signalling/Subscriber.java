package org.crosspatch.core.signalling;

/** A peer's subscription to the gateway. The stack answers refreshes, repeating the last NOTIFY, and times it out. */
public interface Subscriber {
    void refuse(Response response);

    /**
     * Answers 200 and sends the first NOTIFY.
     *
     * @param onEnded run when the peer unsubscribes, only fetched once, lets it lapse or rejects a NOTIFY
     */
    void accept(Content state, Runnable onEnded);

    void update(Content state);

    /** Sends a last NOTIFY that says the resource is gone. {@code onEnded} is not run. */
    void terminate();
}
