package org.crosspatch.media.talk;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.crosspatch.core.status.Counter;

/** Carries one stream's frames to a loop, in order with that loop's other tasks, in trays that come back for reuse. */
public final class FrameConveyor {
    /** Ten seconds of speech; a loop that is so far behind has stopped. */
    private static final int MAX_TRAYS = 512;

    private final BlockingQueue<Tray> empty = new ArrayBlockingQueue<>(MAX_TRAYS);
    private final Executor destination;
    private final Consumer<Frame> receiver;
    private final Counter overflowed;
    private int trays;

    public FrameConveyor(Executor destination, Consumer<Frame> receiver, Counter overflowed) {
        this.destination = destination;
        this.receiver = receiver;
        this.overflowed = overflowed;
    }

    /** Sends a copy. Only one thread may send. */
    public void send(Frame frame) {
        Tray tray = empty.poll();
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

    private final class Tray implements Runnable {
        private final Frame frame = new Frame(Frame.MAX_BYTES);

        @Override
        public void run() {
            try {
                receiver.accept(frame);
            } finally {
                empty.add(this);
            }
        }
    }
}
