package org.crosspatch.media.net;

import java.util.concurrent.atomic.AtomicLong;
import org.crosspatch.core.status.Counter;

/** Counts the datagrams that some sockets could not send, so that a sender can tell whether its own went out. */
public final class SendFailures {
    private final AtomicLong count = new AtomicLong();

    /** The monitor to open those sockets with. */
    public SocketMonitor watching(SocketMonitor monitor) {
        Counter unsent = () -> {
            count.incrementAndGet();
            monitor.unsent().increment();
        };
        return new SocketMonitor(monitor.tap(), monitor.oversized(), unsent, monitor.faults());
    }

    public long count() {
        return count.get();
    }
}
