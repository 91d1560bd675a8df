package org.crosspatch.media.leg;

import java.time.Duration;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;

/**
 * Says when a leg's ports send an empty datagram (RFC 6263 4.1), so that NAT and firewalls let the peer's packets in.
 * The first few come quickly: a border controller learns the way back from them, and only once it has the answer.
 */
final class KeepAlives {
    private static final Duration FIRST_INTERVAL = Duration.ofMillis(100);
    private static final int GROWTH = 3;

    /** One may be lost within the 30 s after which Linux and many firewalls forget a mapping. */
    private static final Duration LONGEST_INTERVAL = Duration.ofSeconds(10);

    private final Timer timer;
    private final Runnable send;
    private final Runnable whenDue = this::sendAndWait;
    private Duration interval = FIRST_INTERVAL;

    KeepAlives(Loop loop, Runnable send) {
        this.timer = new Timer(loop);
        this.send = send;
    }

    void restart() {
        interval = FIRST_INTERVAL;
        sendAndWait();
    }

    void stop() {
        timer.stop();
    }

    private void sendAndWait() {
        timer.start(interval, whenDue);
        Duration longer = interval.multipliedBy(GROWTH);
        interval = longer.compareTo(LONGEST_INTERVAL) < 0 ? longer : LONGEST_INTERVAL;
        send.run();
    }
}
