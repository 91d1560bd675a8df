package org.crosspatch.sip.stack;

import java.time.Duration;

/** The timer values of RFC 3261. */
public final class SipTimes {
    /** The first retransmission interval. */
    public static final Duration T1 = Duration.ofMillis(500);

    /** The longest retransmission interval. */
    public static final Duration T2 = Duration.ofSeconds(4);

    /** How long a silent peer is waited for: 64 times T1. */
    public static final Duration TRANSACTION = T1.multipliedBy(64);

    /** How long an INVITE may ring, as a proxy's timer C. */
    public static final Duration RINGING = Duration.ofMinutes(3);

    private SipTimes() {}
}
