package org.crosspatch.sip.stack.jain;

import gov.nist.core.ThreadAuditor;
import gov.nist.javax.sip.SipStackImpl;
import gov.nist.javax.sip.stack.SIPStackTimerTask;
import gov.nist.javax.sip.stack.SIPTransaction;
import gov.nist.javax.sip.stack.timers.SipTimer;
import java.time.Duration;
import java.util.Properties;
import java.util.concurrent.locks.LockSupport;
import org.crosspatch.core.time.Loop;
import org.jspecify.annotations.Nullable;

/**
 * The context of JAIN-SIP's transactions, with their timers on the endpoint's loop. Its own sockets would connect,
 * write and look names up on the caller's thread, and it sleeps for a second when it stops.
 */
public final class JainStack extends SipStackImpl {
    private static final long POLL_NANOS = 1_000_000;

    private volatile boolean eventThreadStopped;

    public JainStack(Loop loop) {
        setTimer(new LoopTimer(loop));
        getEventScanner().forceStop();
        eventThreadStopped = true;
    }

    /**
     * JAIN-SIP's constructor starts an event thread that we give no events. Once it waits for one it never looks at its
     * stop flag again, and keeps the program from exiting. It calls this first, so it is held here until the flag is set.
     */
    @Override
    public @Nullable ThreadAuditor getThreadAuditor() {
        while (!eventThreadStopped) {
            LockSupport.parkNanos(POLL_NANOS);
        }
        return null;
    }

    /** There is nothing to stop, and JAIN-SIP's finalizer calls this. */
    @Override
    public void stopStack() {}

    /** The endpoint has its own table, because JAIN-SIP forgets an INVITE while its 200 may still be repeated (RFC 6026). */
    @Override
    public void removeTransaction(SIPTransaction transaction) {}

    private record LoopTimer(Loop loop) implements SipTimer {
        @Override
        public boolean schedule(SIPStackTimerTask task, long delay) {
            task.setSipTimerTask(loop.schedule(Duration.ofMillis(delay), task::runTask));
            return true;
        }

        @Override
        public boolean scheduleWithFixedDelay(SIPStackTimerTask task, long delay, long period) {
            task.setSipTimerTask(loop.schedule(Duration.ofMillis(delay), () -> {
                // Armed first, so that the task may cancel itself.
                scheduleWithFixedDelay(task, period, period);
                task.runTask();
            }));
            return true;
        }

        @Override
        public boolean cancel(SIPStackTimerTask task) {
            if (task.getSipTimerTask() instanceof Loop.Scheduled scheduled) {
                scheduled.cancel();
            }
            return true;
        }

        @Override
        public boolean isStarted() {
            return true;
        }

        @Override
        public void start(SipStackImpl stack, Properties properties) {}

        @Override
        public void stop() {}
    }
}
