package org.crosspatch.analog.channel;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.time.Loop;
import org.jspecify.annotations.Nullable;

/** The radios that have raised an emergency. MDC-1200 gives a radio no way to cancel one, so each lapses in time. */
final class MdcEmergencies {
    private final Loop loop;
    private final Duration hold;

    /** When each was raised. A unit ID has 16 bits, which bounds the map. */
    private final Map<RadioId, Long> raisedNanos = new HashMap<>();

    MdcEmergencies(Loop loop, Duration hold) {
        this.loop = loop;
        this.hold = hold;
    }

    void raise(RadioId radio) {
        raisedNanos.put(radio, loop.nanoTime());
    }

    boolean includes(@Nullable RadioId radio) {
        Long raised = raisedNanos.get(radio);
        return raised != null && loop.nanoTime() - raised < hold.toNanos();
    }

    void cancel(@Nullable RadioId radio) {
        raisedNanos.remove(radio);
    }

    void cancelAll() {
        raisedNanos.clear();
    }
}
