package org.crosspatch.media.talk;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.crosspatch.core.status.Counter;
import org.jspecify.annotations.Nullable;

/** Carries one stream's frames to a loop, in order with that loop's other tasks, in trays that come back for reuse. */
public final class FrameHandoff {
    /** Ten seconds of speech; a loop that is so far behind has stopped. */
    private static final int MAX_TRAYS = 512;

    private final Deque<Tray> empty = new ArrayDeque<>();
    private final Executor destination;
    private final Consumer<CodecFrame> receiver;
    private final Counter overflowed;
    private int trays;

    public FrameHandoff(Executor destination, Consumer<CodecFrame> receiver, Counter overflowed) {
        this.destination = destination;
        this.receiver = receiver;
        this.overflowed = overflowed;
    }

    /** Sends a copy. Only one thread may send. */
    public void send(CodecFrame frame) {
        Tray tray = takeEmpty();
        if (tray == null) {
            if (trays == MAX_TRAYS) {
                overflowed.increment();
                return;
            }
            trays++;
            tray = new Tray();
        }
        tray.frame.copy(frame);
        destination.execute(tray);
    }

    // A monitor, since the concurrent queues allocate when two threads meet in them.
    private synchronized @Nullable Tray takeEmpty() {
        return empty.poll();
    }

    private synchronized void giveBack(Tray tray) {
        empty.push(tray);
    }

    private final class Tray implements Runnable {
        private final CodecFrame frame = new CodecFrame(CodecFrame.MAX_BYTES);

        @Override
        public void run() {
            try {
                receiver.accept(frame);
            } finally {
                giveBack(this);
            }
        }
    }
}
