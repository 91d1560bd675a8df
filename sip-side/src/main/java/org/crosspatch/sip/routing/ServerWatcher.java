package org.crosspatch.sip.routing;

import java.time.Duration;
import org.crosspatch.sip.stack.Hop;

/** Hears how servers treat requests. Each reason is a clause. */
interface ServerWatcher {
    ServerWatcher NONE = new ServerWatcher() {};

    default void onAnswer(Hop server) {}

    /** It is silent or cannot be reached, as a request that was sent at this time has found. */
    default void onNoAnswer(Hop server, String why, long sentNanos) {}

    /** It has answered 503. */
    default void onUnavailable(Hop server, Duration retryAfter) {}
}
