package org.crosspatch.p25.issi;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.time.Timer;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.toolkit.link.StandingFaults;

/** Keeps one talkgroup registered at its home, without which the home sends none of its calls. */
final class Registration {
    private static final Duration ASKED = Duration.ofDays(1);
    private static final Duration SOONEST = Duration.ofSeconds(1);

    private final IssiContext context;
    private final TalkgroupId talkgroup;
    private final PeerRfss home;
    private final Timer refresh;
    private final StandingFaults faults;
    private boolean emergenciesBarred;

    Registration(IssiContext context, TalkgroupId talkgroup, PeerRfss home, StandingFaults faults) {
        this.context = context;
        this.talkgroup = talkgroup;
        this.home = home;
        this.faults = faults;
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
        faults.clear(this);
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
            down("cannot be registered (" + IssiMessages.describe(response)
                    + "), so its calls will not reach the gateway");
            return;
        }
        context.count("registrations_made");
        long seconds = Math.min(response.number("Expires").orElse(ASKED.toSeconds()), ASKED.toSeconds());
        Duration half = Collections.max(List.of(Duration.ofSeconds(seconds).dividedBy(2), SOONEST));
        refreshIn(Collections.min(List.of(half, context.get(IssiSettings.REGISTRATION_INTERVAL))));
        checkProfile(response);
    }

    /** Looks in the group's profile for what will prevent a patch. */
    private void checkProfile(SipMessage response) {
        Parameters profile = profile(response);
        if (profile.says("2", "g-sec", "g-s")) {
            down("allows only encrypted calls, and the gateway carries only clear ones");
        } else if (profile.says("0", "g-access", "g-as")) {
            down("allows only emergency calls");
        } else {
            faults.clear(this);
        }
        boolean barred = profile.says("0", "g-ecap", "g-ec");
        if (barred && !emergenciesBarred) {
            context.host().notice("Talkgroup " + talkgroup + " does not allow emergency calls. " + remedy());
        }
        emergenciesBarred = barred;
    }

    private Parameters profile(SipMessage response) {
        try {
            return Parameters.of(response);
        } catch (MalformedException e) {
            context.count("sip_messages_malformed");
            return new Parameters(Map.of());
        }
    }

    private void down(String problem) {
        faults.set(this, "Talkgroup " + talkgroup + " " + problem + ".", remedy());
    }

    private String remedy() {
        return "Check its settings at " + home.name() + ".";
    }

    private void refreshIn(Duration delay) {
        refresh.start(delay, () -> register(() -> {}));
    }

    private SipMessage message(Duration expires) {
        return context.messages().register(home.name().groupId(talkgroup), home.name(), expires);
    }
}
