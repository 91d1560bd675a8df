package org.crosspatch.sip.stack.transport;

import java.time.Duration;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;

/** Keeps firewalls from forgetting an idle connection, and notices if one has (RFC 5626 4.4.1). */
final class KeepAlive {
    /** Under the 30 s after which the most hasty NATs forget. */
    private static final Duration INTERVAL = Duration.ofSeconds(25);

    private static final Duration PONG_LIMIT = Duration.ofSeconds(10);

    private final Timer idle;
    private final Timer pong;
    private final Runnable sendPing;
    private final Runnable onDead;
    private boolean pinged;
    /** A peer need not answer pings, so only one that has done so is expected to. */
    private boolean answersPings;

    KeepAlive(Loop loop, Runnable sendPing, Runnable onDead) {
        this.idle = new Timer(loop);
        this.pong = new Timer(loop);
        this.sendPing = sendPing;
        this.onDead = onDead;
    }

    void start() {
        idle.start(INTERVAL, this::ping);
    }

    void onReceived(boolean lineEndFirst) {
        answersPings |= pinged && lineEndFirst;
        pong.stop();
        if (idle.isRunning()) {
            start();
        }
    }

    void stop() {
        idle.stop();
        pong.stop();
    }

    private void ping() {
        pinged = true;
        start();
        if (answersPings) {
            pong.start(PONG_LIMIT, onDead);
        }
        sendPing.run();
    }
}
