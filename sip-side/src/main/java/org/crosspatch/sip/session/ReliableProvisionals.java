package org.crosspatch.sip.session;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.crosspatch.sip.stack.ServerTransaction;
import org.crosspatch.sip.stack.SipTimes;
import org.crosspatch.sip.stack.message.SipMessage;
import org.jspecify.annotations.Nullable;

/**
 * The provisional responses to one INVITE that requires them reliable (RFC 3262 section 3). They hold no session
 * description, so the final response never waits for a PRACK.
 */
final class ReliableProvisionals {

    private final ServerTransaction invite;
    private final Timer repeat;
    private long number = ThreadLocalRandom.current().nextInt(1 << 30);
    private @Nullable SipMessage unacknowledged;

    /** Only the latest of those that wait for a PRACK is still true. */
    private @Nullable SipMessage next;

    ReliableProvisionals(Loop loop, ServerTransaction invite) {
        this.invite = invite;
        this.repeat = new Timer(loop);
    }

    void send(SipMessage response) {
        if (unacknowledged != null) {
            next = response;
        } else if (!invite.isAnswered()) {
            unacknowledged = response.with("Require", "100rel").with("RSeq", ++number);
            transmit(unacknowledged, SipTimes.T1);
        }
    }

    /** False if the PRACK is for no response that awaits one. */
    boolean acknowledge(SipMessage prack) {
        String expected = number + " " + invite.request().sequence() + " INVITE";
        if (unacknowledged == null
                || prack.header("RAck")
                        .filter(value -> value.strip().replaceAll("\\s+", " ").equals(expected))
                        .isEmpty()) {
            return false;
        }
        stop();
        unacknowledged = null;
        SipMessage waiting = next;
        next = null;
        if (waiting != null) {
            send(waiting);
        }
        return true;
    }

    void stop() {
        repeat.stop();
    }

    /** The RFC would refuse the INVITE once the repeats run out. The call may be an emergency, so it is left to the core. */
    private void transmit(SipMessage response, Duration pause) {
        invite.respond(response);
        if (!invite.isAnswered() && pause.compareTo(SipTimes.TRANSACTION) < 0) {
            repeat.start(pause, () -> transmit(response, pause.multipliedBy(2)));
        }
    }
}
