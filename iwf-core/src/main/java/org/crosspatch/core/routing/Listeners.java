package org.crosspatch.core.routing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.Outlet;
import org.jspecify.annotations.Nullable;

/** A group's listeners, and the rules for which of them hear a burst and from where. */
final class Listeners {
    /** How far behind the others an invited member may start, since the floor waits until it has caught up. */
    private static final Duration LONGEST_REPLAY = Duration.ofSeconds(2);

    private static final Loss OVERRIDDEN =
            new Loss(Loss.Cause.FLOOR_CONTROL, "A more urgent talker was heard instead.", "");

    private final Map<Outlet, Listener> byOutlet = new LinkedHashMap<>();

    void add(Listener listener) {
        byOutlet.putIfAbsent(listener.outlet(), listener);
    }

    Optional<Listener> remove(Outlet outlet) {
        return Optional.ofNullable(byOutlet.remove(outlet));
    }

    Collection<Listener> all() {
        return byOutlet.values();
    }

    /** While another talker overrides it, a permit is heard only by that talker and by the server that granted it. */
    List<Burst.Listener> listenersOf(
            RoutedBurst routed, TalkPermit permit, @Nullable Speaker overrider, SpeechRouter.Owner owner) {
        List<Burst.Listener> listeners = new ArrayList<>();
        McpttId radio = permit.speaker().kind() == Speaker.Kind.RADIO ? permit.user() : null;
        for (Listener listener : byOutlet.values()) {
            boolean own = listener.outlet().equals(permit.speaker().outlet());
            boolean overridden = overrider != null
                    && !permit.overriding()
                    && !listener.outlet().equals(overrider.outlet());
            Integer ssrc = switch (listener.role()) {
                case UPSTREAM, CALLED_UPSTREAM -> permit.upstreamSsrc();
                case CONSTITUENT -> overridden ? null : Integer.valueOf(own ? routed.ssrc() : permit.ssrc());
                case PRESENT, INVITED -> own || overridden ? null : Integer.valueOf(permit.ssrc());
            };
            if (overridden && !own) {
                routed.ledger().onAbsent(listener.recipient(), OVERRIDDEN);
            }
            if (ssrc != null && routed.admits(listener.outlet())) {
                routed.ledger().onRouted(listener, listener.sinceNanos() - routed.startNanos() > 0);
                Talkgroup talkgroup = listener.talkgroup();
                listeners.add(new Burst.Listener(
                        listener.outlet(),
                        routed.startOf(listener.outlet(), start(listener, routed, owner.holdTime())),
                        ssrc,
                        radio,
                        talkgroup == null ? Talker.UNKNOWN : owner.describe(permit, talkgroup)));
            }
        }
        return listeners;
    }

    private Burst.Start start(Listener listener, RoutedBurst routed, Duration holdTime) {
        if (listener.role() == Listener.Role.CALLED_UPSTREAM) {
            return listener.sinceNanos() - routed.startNanos() >= 0 ? Burst.Start.FIRST_FRAME : Burst.Start.LIVE;
        }
        if (listener.role() != Listener.Role.INVITED) {
            return Burst.Start.LIVE;
        }
        boolean firstToAnswer = byOutlet.values().stream()
                .filter(other -> other.role() == Listener.Role.INVITED)
                .findFirst()
                .filter(listener::equals)
                .isPresent();
        long lateNanos = listener.sinceNanos() - routed.startNanos();
        return lateNanos >= 0 && lateNanos <= (firstToAnswer ? holdTime : LONGEST_REPLAY).toNanos()
                ? Burst.Start.FIRST_FRAME
                : Burst.Start.LIVE;
    }
}
