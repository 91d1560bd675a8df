package org.crosspatch.sip.stack.transport;

import java.util.function.Function;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Loop;

/** What every socket of one endpoint shares. */
record TransportContext(Loop loop, TransportListener transportListener, Tap tap, Function<String, Counter> counters) {
    void count(String name) {
        counters.apply(name).increment();
    }
}
