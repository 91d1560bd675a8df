package org.crosspatch.sip.stack.dialog;

import java.time.Duration;
import java.util.Locale;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.crosspatch.sip.stack.ServerTransaction;
import org.crosspatch.sip.stack.message.SipMessage;

/** One dialog's session timer (RFC 4028). If the peer knows nothing of timers, we refresh, and so still notice when it is gone. */
public final class SessionTimer {
    private static final long STANDARD_MINIMUM_SECONDS = 90;
    private static final long MAX_SECONDS = 86_400;
    private static final long LAPSE_MARGIN_SECONDS = 32;
    private static final String EXPIRES = "Session-Expires";
    private static final String MINIMUM = "Min-SE";

    private final Timer refresh;
    private final Timer lapse;
    private final long preferredSeconds;
    private final long ownMinimum;
    private long seconds;
    private long peerMinimum;
    private boolean agreed;
    private boolean weRefresh;

    public SessionTimer(Loop loop, Duration preferred) {
        refresh = new Timer(loop);
        lapse = new Timer(loop);
        preferredSeconds = preferred.toSeconds();
        ownMinimum = Math.min(STANDARD_MINIMUM_SECONDS, preferredSeconds);
        seconds = preferredSeconds;
    }

    /** Whether an INVITE or UPDATE asks for an interval that we take. If not, it has been refused with 422. */
    public boolean admits(ServerTransaction transaction) {
        SipMessage request = transaction.request();
        if (supportsTimers(request) && request.number(EXPIRES).orElse(ownMinimum) < ownMinimum) {
            transaction.respond(transaction.response(422).with(MINIMUM, ownMinimum));
        }
        return !transaction.isAnswered();
    }

    /** Our INVITE or UPDATE with the timer's headers. The first leaves the choice of refresher to the peer. */
    public SipMessage propose(SipMessage request) {
        SipMessage proposal = request.with(EXPIRES, seconds + (agreed ? refresher(weRefresh) : ""));
        return peerMinimum > 0 ? proposal.with(MINIMUM, peerMinimum) : proposal;
    }

    /** Takes the longer interval that a 422 demands. False if the response is no reason to ask again. */
    public boolean lengthen(SipMessage response) {
        long demanded = response.number(MINIMUM).orElse(0L);
        if (response.status() != 422 || demanded <= seconds || demanded > MAX_SECONDS) {
            return false;
        }
        seconds = demanded;
        peerMinimum = demanded;
        return true;
    }

    /** Takes the terms in the 2xx to our INVITE or UPDATE. */
    public void agreeTo(SipMessage response) {
        seconds = within(response.number(EXPIRES).orElse(seconds));
        weRefresh = !refresherIn(response).equals("uas");
        agreed = true;
    }

    /** Sets the terms for a peer's INVITE or UPDATE, and returns our 2xx with them. */
    public SipMessage grant(SipMessage request, SipMessage response) {
        peerMinimum = Math.min(request.number(MINIMUM).orElse(peerMinimum), MAX_SECONDS);
        long longest = Math.max(preferredSeconds, peerMinimum);
        seconds = within(Math.min(request.number(EXPIRES).orElse(longest), longest));
        weRefresh = !supportsTimers(request) || refresherIn(request).equals("uas");
        agreed = true;
        SipMessage granted = response.with(EXPIRES, seconds + refresher(!weRefresh));
        return supportsTimers(request) ? granted.with("Require", "timer") : granted;
    }

    /** Starts a new interval on the terms last agreed. */
    public void restart(Runnable onRefreshDue, Runnable onLapse) {
        refresh.stop();
        if (weRefresh) {
            refresh.start(Duration.ofSeconds(seconds).dividedBy(2), onRefreshDue);
        }
        lapse.start(
                Duration.ofSeconds(weRefresh ? seconds : seconds - Math.min(LAPSE_MARGIN_SECONDS, seconds / 3)),
                onLapse);
    }

    public void stop() {
        refresh.stop();
        lapse.stop();
    }

    private long within(long asked) {
        return Math.max(ownMinimum, Math.min(asked, MAX_SECONDS));
    }

    private static String refresher(boolean sender) {
        return sender ? ";refresher=uac" : ";refresher=uas";
    }

    private static String refresherIn(SipMessage message) {
        return message.value(EXPIRES)
                .flatMap(value -> value.parameter("refresher"))
                .orElse("")
                .toLowerCase(Locale.ROOT);
    }

    private static boolean supportsTimers(SipMessage request) {
        return request.lists("Supported", "timer") || request.lists("Require", "timer");
    }
}
