package org.crosspatch.p25.dfsi;

import java.time.Duration;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;

/** Sends this end's heartbeats and misses the other end's. */
final class Heartbeats {
    private final Timer sending;
    private final Timer listening;
    private final Runnable onSilence;
    private Duration silenceLimit = Duration.ZERO;

    Heartbeats(Loop loop, Runnable onSilence) {
        this.sending = new Timer(loop);
        this.listening = new Timer(loop);
        this.onSilence = onSilence;
    }

    void start(Duration period, Runnable send, Duration limit) {
        silenceLimit = limit;
        listening.start(limit, onSilence);
        sendEvery(period, send);
    }

    void heard() {
        if (listening.isRunning()) {
            listening.start(silenceLimit, onSilence);
        }
    }

    void stop() {
        sending.stop();
        listening.stop();
    }

    private void sendEvery(Duration period, Runnable send) {
        sending.start(period, () -> {
            sendEvery(period, send);
            send.run();
        });
    }
}
