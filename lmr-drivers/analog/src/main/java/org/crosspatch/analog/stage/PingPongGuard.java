package org.crosspatch.analog.stage;

import java.time.Duration;
import org.crosspatch.core.time.Loop;

/**
 * Keeps our own transmission from coming back as somebody's over, with which two channels would key each other in turn
 * for ever. A signal just after we unkey is held, not dropped: if it lasts, it is a quick reply and loses nothing.
 */
public final class PingPongGuard implements AudioStage {
    private final Loop loop;
    private final Duration guardTime;
    private final boolean duplex;
    private final AudioStage next;
    private boolean transmitting;
    private long guardEndsNanos;

    public PingPongGuard(Loop loop, Duration guardTime, boolean duplex, AudioStage next) {
        this.loop = loop;
        this.guardTime = guardTime;
        this.duplex = duplex;
        this.next = next;
        guardEndsNanos = loop.nanoTime();
    }

    public void transmitting(boolean keyed) {
        transmitting = keyed;
        if (!keyed) {
            guardEndsNanos = loop.nanoTime() + guardTime.toNanos();
        }
    }

    @Override
    public void write(AudioFrame frame) {
        if (transmitting && !duplex) {
            next.write(frame.silenced(AudioFrame.Signal.UNHEARD));
        } else if (!frame.isAbsent() && loop.nanoTime() - guardEndsNanos < 0) {
            next.write(frame.with(AudioFrame.Signal.UNSURE));
        } else {
            next.write(frame);
        }
    }

    @Override
    public void flush() {
        next.flush();
    }
}
