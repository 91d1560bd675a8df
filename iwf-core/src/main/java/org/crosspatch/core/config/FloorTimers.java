package org.crosspatch.core.config;

import java.time.Duration;

/**
 * The floor control timers of TS 24.380 clause 11.
 *
 * @param endOfSpeech T1: the silence after which a talker loses the floor
 * @param talkLimit T2: the longest over
 * @param revokeGrace T3: how long a talker may go on after Floor Revoke
 * @param serverRepeat T7, T8 and T20: between repeats of Floor Idle, Revoke and Granted
 * @param requestRepeat T100 and T101: between repeats of Floor Release and Request
 * @param attempts C20, C100 and C101
 */
public record FloorTimers(
        Duration endOfSpeech,
        Duration talkLimit,
        Duration revokeGrace,
        Duration serverRepeat,
        Duration requestRepeat,
        int attempts) {
    public static final FloorTimers DEFAULTS = new FloorTimers(
            Duration.ofSeconds(4),
            Duration.ofSeconds(30),
            Duration.ofSeconds(3),
            Duration.ofSeconds(1),
            Duration.ofMillis(500),
            3);
}
