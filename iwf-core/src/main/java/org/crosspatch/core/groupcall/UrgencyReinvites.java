package org.crosspatch.core.groupcall;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.call.Leg;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.partner.Backoff;
import org.crosspatch.core.partner.PeerFailure;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.time.Timer;
import org.crosspatch.core.urgency.Urgency;

/** TS 24.379 6.3.3.1.6 and 6.3.3.1.15: a re-INVITE on each leg whose peer does not know the urgency, until it does. */
final class UrgencyReinvites {
    private final GroupCall call;
    private final Environment environment;
    private final Timer retry;

    /** How many re-INVITEs each leg has yet to answer. */
    private final Map<Leg, Integer> unanswered = new HashMap<>();

    private final Map<Leg, Backoff> failed = new HashMap<>();

    UrgencyReinvites(GroupCall call, Environment environment) {
        this.call = call;
        this.environment = environment;
        this.retry = new Timer(environment.loop());
    }

    void review() {
        List<Leg> legs = call.allLegs();
        unanswered.keySet().removeIf(leg -> !leg.isConnected());
        failed.keySet().removeIf(leg -> !leg.isConnected());
        for (Leg leg : legs) {
            if (leg.kind() == Speaker.Kind.SERVER
                    && call.session().emergencies().isDeclaredByServer()) {
                leg.knows(call.urgency());
            } else if (leg.isConnected()
                    && !leg.owesInfo()
                    && leg.knownUrgency() != call.urgency()
                    && pauseOf(leg).isZero()) {
                tell(leg);
            }
        }
        failed.keySet().stream()
                .map(this::pauseOf)
                .filter(pause -> !pause.isZero())
                .min(Comparator.naturalOrder())
                .ifPresentOrElse(pause -> retry.start(pause, call::review), retry::stop);
    }

    /** The urgency has changed, so earlier failures are no reason to wait. */
    void reset() {
        failed.clear();
    }

    void stop() {
        retry.stop();
    }

    boolean isConfirmed(Leg leg) {
        return leg.knownUrgency() == call.urgency() && !unanswered.containsKey(leg) && !failed.containsKey(leg);
    }

    Optional<Loss> failureOf(Leg leg) {
        return Optional.ofNullable(failed.get(leg)).flatMap(Backoff::failure).map(PeerFailure::loss);
    }

    private Duration pauseOf(Leg leg) {
        return Optional.ofNullable(failed.get(leg)).map(Backoff::remaining).orElse(Duration.ZERO);
    }

    private void tell(Leg leg) {
        Urgency known = leg.knownUrgency();
        Urgency level = call.urgency();
        boolean isServer = leg.kind() == Speaker.Kind.SERVER;
        leg.knows(level);
        unanswered.merge(leg, 1, Integer::sum);
        Runnable resume = isServer && level != Urgency.NORMAL ? call.floor().pauseUplink() : () -> {};
        leg.reinvite(
                call.session().emergencies().describeChange(leg, known).plus(call.contact(!isServer)), response -> {
                    resume.run();
                    unanswered.computeIfPresent(leg, (same, count) -> count > 1 ? count - 1 : null);
                    // 487 only says that the leg ended first.
                    if (response.isSuccess() || response.status() == 487) {
                        failed.remove(leg);
                    } else if (level == call.urgency()) {
                        onFailure(
                                leg, known, PeerFailure.of(response, leg.peer().system(), leg.party(), false));
                    }
                    call.review();
                });
    }

    private void onFailure(Leg leg, Urgency known, PeerFailure failure) {
        if (!failed.containsKey(leg)) {
            call.record(
                    GroupEvent.Kind.PRIORITY_CHANGED,
                    leg.party() + " refuses the change of urgency. " + failure.loss());
        }
        leg.knows(known);
        if (leg.kind() == Speaker.Kind.SERVER && !failure.isPassing() && known.compareTo(call.urgency()) > 0) {
            call.session().emergencies().onCancellationRefused(leg, known);
        } else {
            failed.computeIfAbsent(leg, added -> new Backoff(environment.loop()))
                    .onFailure(failure);
        }
    }
}
