package org.crosspatch.media.talk;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.status.Counter;
import org.jspecify.annotations.Nullable;

/** Carries one stream's frames to a loop, in order with that loop's other tasks, in pooled buffers. */
public final class FrameHandoff {
    /** Why a frame was not taken. */
    public static final Loss FULL = new Loss(
            Loss.Cause.HELD_TOO_LONG,
            "One of the gateway's speech threads fell more than 10 s behind.",
            "Check the machine's load, and the log for a driver that blocks.");

    /** Ten seconds of speech; a loop that is so far behind has stopped. */
    private static final int MAX_TASKS = 512;

    private final Deque<FrameTask> free = new ArrayDeque<>();
    private final Executor destination;
    private final Consumer<CodecFrame> receiver;
    private final Counter overflowed;
    private int tasks;

    public FrameHandoff(Executor destination, Consumer<CodecFrame> receiver, Counter overflowed) {
        this.destination = destination;
        this.receiver = receiver;
        this.overflowed = overflowed;
    }

    /** Sends a copy, unless too many are on their way. Only one thread may send. */
    public boolean send(CodecFrame frame) {
        return send(frame, 0, 0);
    }

    boolean send(CodecFrame frame, long fromMillis, long toMillis) {
        FrameTask task = takeFree();
        if (task == null) {
            if (tasks == MAX_TASKS) {
                overflowed.increment();
                return false;
            }
            tasks++;
            task = new FrameTask();
        }
        task.frame.copy(frame);
        task.frame.standFor(fromMillis, toMillis);
        destination.execute(task);
        return true;
    }

    // A monitor, since the concurrent queues allocate when two threads meet in them.
    private synchronized @Nullable FrameTask takeFree() {
        return free.poll();
    }

    private synchronized void recycle(FrameTask task) {
        free.push(task);
    }

    private final class FrameTask implements Runnable {
        private final CodecFrame frame = new CodecFrame(CodecFrame.MAX_BYTES);

        @Override
        public void run() {
            try {
                receiver.accept(frame);
            } finally {
                recycle(this);
            }
        }
    }
}
