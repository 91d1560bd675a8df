package org.crosspatch.p25.issi;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.time.Timer;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;

/** Keeps one talkgroup registered at its home, without which the home sends none of its calls. */
final class Registration {
    private static final Duration ASKED = Duration.ofDays(1);
    private static final Duration SOONEST = Duration.ofSeconds(1);

    private final IssiContext context;
    private final TalkgroupId talkgroup;
    private final PeerRfss home;
    private final Timer refresh;
    private String lastNotice = "";

    Registration(IssiContext context, TalkgroupId talkgroup, PeerRfss home) {
        this.context = context;
        this.talkgroup = talkgroup;
        this.home = home;
        this.refresh = context.timer();
    }

    /** Registers now, and runs {@code then} once the home has answered, whatever it says. */
    void register(Runnable then) {
        refreshIn(context.get(IssiSettings.REGISTRATION_INTERVAL));
        home.request(message(ASKED), response -> {
            if (refresh.isRunning()) {
                answered(response);
            }
            then.run();
        });
    }

    void pause() {
        refresh.stop();
    }

    void deregister() {
        if (refresh.isRunning()) {
            refresh.stop();
            home.request(message(Duration.ZERO), response -> {});
        }
    }

    private void answered(SipMessage response) {
        if (!response.isSuccess()) {
            context.count("registrations_refused");
            refreshIn(context.get(IssiSettings.HEARTBEAT));
            tell("cannot be registered (" + IssiMessages.describe(response)
                    + "), so its calls will not reach the gateway");
            return;
        }
        context.count("registrations_made");
        long seconds = Math.min(response.number("Expires").orElse(ASKED.toSeconds()), ASKED.toSeconds());
        Duration half = Collections.max(List.of(Duration.ofSeconds(seconds).dividedBy(2), SOONEST));
        refreshIn(Collections.min(List.of(half, context.get(IssiSettings.REGISTRATION_INTERVAL))));
        tell(restriction(response));
    }

    /** What in the group's profile will prevent a patch. */
    private String restriction(SipMessage response) {
        try {
            Parameters profile = Parameters.of(response);
            if (profile.says("2", "g-sec", "g-s")) {
                return "allows only encrypted calls, and the gateway carries only clear ones";
            }
            if (profile.says("0", "g-access", "g-as")) {
                return "allows only emergency calls";
            }
            return profile.says("0", "g-ecap", "g-ec") ? "does not allow emergency calls" : "";
        } catch (MalformedException e) {
            context.count("sip_messages_malformed");
            return "";
        }
    }

    private void tell(String problem) {
        if (!problem.isEmpty() && !problem.equals(lastNotice)) {
            context.host()
                    .notice("Talkgroup " + talkgroup + " " + problem + ". Check its settings at " + home.name() + ".");
        }
        lastNotice = problem;
    }

    private void refreshIn(Duration delay) {
        refresh.start(delay, () -> register(() -> {}));
    }

    private SipMessage message(Duration expires) {
        return context.messages().register(home.name().groupId(talkgroup), home.name(), expires);
    }
}
