package org.crosspatch.core.call;

import org.crosspatch.core.signalling.Content;

/** The stage of a call before its origin is answered. Each role has its own rules for when that happens. */
public interface Setup {
    void begin();

    /** Something changed: a leg answered, failed or left, or a link came or went. */
    void review();

    void onProgress(Leg leg, Content content);

    /** The controlling server's leg is up, by its INVITE or by ours. */
    void onServerConnected();

    /** Stops its timers. */
    void stop();
}
