package org.crosspatch.sip.stack.transport;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.crosspatch.core.time.Loop;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one thread of an endpoint. A task that throws is logged and stops nothing; tasks given after the end are dropped. */
public final class SipThread implements Loop, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SipThread.class);

    private final EventLoopGroup group;
    private final EventLoop events;

    public SipThread(String name) {
        group = new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory(name, true), NioIoHandler.newFactory());
        events = group.next();
    }

    @Override
    public long nanoTime() {
        return System.nanoTime();
    }

    @Override
    public void execute(Runnable task) {
        try {
            events.execute(() -> runGuarded(task));
        } catch (RejectedExecutionException e) {
            LOG.trace("A task came after the end", e);
        }
    }

    @Override
    public Scheduled schedule(Duration delay, Runnable task) {
        Future<?> pending = events.schedule(() -> runGuarded(task), delay.toMillis(), TimeUnit.MILLISECONDS);
        return () -> pending.cancel(false);
    }

    /** Runs the tasks already given, closes every socket and ends the thread. */
    @Override
    public void close() {
        var ended = group.shutdownGracefully(0, 2, TimeUnit.SECONDS);
        if (!events.inEventLoop()) {
            ended.awaitUninterruptibly(5, TimeUnit.SECONDS);
        }
    }

    EventLoop events() {
        return events;
    }

    static void runGuarded(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException e) {
            LOG.error("A fault in SIP handling; other calls go on. Please report it.", e);
        }
    }
}
