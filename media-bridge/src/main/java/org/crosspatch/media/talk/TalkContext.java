package org.crosspatch.media.talk;

import java.time.Duration;
import java.util.concurrent.Executor;
import org.crosspatch.core.time.Loop;

/**
 * What the bursts on one loop share.
 *
 * @param loop where they run
 * @param control where the core is told of them
 * @param holdTime how much of a burst is kept
 * @param jitterTime how long a frame waits before it is played
 */
public record TalkContext(
        Loop loop,
        Executor control,
        Duration holdTime,
        Duration jitterTime,
        TalkCounters counters,
        TickAllocator tickAllocator) {
    public TalkContext withTimes(Duration hold, Duration jitter) {
        return new TalkContext(loop, control, hold, jitter, counters, tickAllocator);
    }
}
