package org.crosspatch.media.net;

import com.sun.jna.Native;
import java.io.IOException;
import java.util.concurrent.TimeUnit;

/**
 * Where a loop sleeps, and what wakes it. A datagram on a prompt socket always does. One on a batched socket does only
 * if the last {@link Tick} brought none; otherwise it is read with the others, on the next tick at the latest.
 */
final class Poller implements AutoCloseable {
    private static final long LONGEST_SLEEP_NANOS = TimeUnit.MINUTES.toNanos(1);
    private static final long NANOS_PER_SECOND = TimeUnit.SECONDS.toNanos(1);
    private static final int POLLFD_BYTES = 8;
    private static final short POLLIN = 1;

    private final SocketSet prompt = new SocketSet();
    private final SocketSet batched = new SocketSet();
    private final int wakeFd = Libc.checked(Libc.eventfd(0, Libc.NONBLOCK | Libc.CLOEXEC));
    private final Libc.Block one = Libc.Block.of(Long.BYTES);
    private final Libc.Block sets = Libc.Block.of(2 * POLLFD_BYTES);
    private final Libc.Block timeout = Libc.Block.of(2 * Native.LONG_SIZE);
    private long nextBatchNanos = System.nanoTime();
    private boolean closed;

    Poller() throws IOException {
        prompt.addWakeFd(wakeFd);
        one.bytes().putLong(1);
        sets.bytes().putInt(prompt.descriptor()).putShort(POLLIN);
        sets.bytes().position(POLLFD_BYTES).putInt(batched.descriptor()).putShort(POLLIN);
    }

    SocketSet sockets(boolean inBatches) {
        return inBatches ? batched : prompt;
    }

    /** Sleeps until there is something to do. */
    void await(TaskQueue queue) {
        long now = System.nanoTime();
        boolean batching = nextBatchNanos - now > 0;
        long nanos = queue.sleep(now, batching ? nextBatchNanos - now : LONGEST_SLEEP_NANOS);
        if (nanos > 0) {
            sleep(batching ? 1 : 2, nanos);
            queue.awake();
        }
    }

    /** Sleeps whatever there is to do. */
    void pause(long nanos) {
        if (nanos > 0) {
            sleep(0, nanos);
        }
    }

    /** Batched sockets come first, so that a floor message does not overtake the speech that came before it. */
    void read() {
        long now = System.nanoTime();
        SocketSet.Found found = batched.read();
        if (found != SocketSet.Found.NOTHING) {
            nextBatchNanos = found == SocketSet.Found.ALL_READ ? Tick.after(now) : now;
        }
        prompt.read();
    }

    /** Any thread may call it. */
    synchronized void wake() {
        if (!closed) {
            Libc.write(wakeFd, one.address(), Long.BYTES);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        prompt.close();
        batched.close();
        Libc.close(wakeFd);
    }

    private void sleep(int watchedSets, long nanos) {
        timeout.bytes().clear();
        putCLong(nanos / NANOS_PER_SECOND);
        putCLong(nanos % NANOS_PER_SECOND);
        Libc.ppoll(sets.address(), watchedSets, timeout.address(), null);
    }

    private void putCLong(long value) {
        if (Native.LONG_SIZE == Long.BYTES) {
            timeout.bytes().putLong(value);
        } else {
            timeout.bytes().putInt((int) value);
        }
    }
}
