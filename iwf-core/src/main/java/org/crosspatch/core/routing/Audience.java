package org.crosspatch.core.routing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.Outlet;
import org.jspecify.annotations.Nullable;

/** A group's listeners, and the rules for which of them hear a burst and from where. */
final class Audience {
    /** How far behind the others an invited member may start, since the floor waits until it has caught up. */
    private static final Duration LONGEST_REPLAY = Duration.ofSeconds(2);

    private final Map<Outlet, Ear> ears = new LinkedHashMap<>();

    void add(Ear ear) {
        ears.putIfAbsent(ear.outlet(), ear);
    }

    void remove(Outlet outlet) {
        ears.remove(outlet);
    }

    /** While another talker overrides it, a turn is heard only by that talker and by the server that granted it. */
    List<Burst.Listener> listenersOf(Airing airing, Turn turn, @Nullable Speaker overrider, Duration holdTime) {
        List<Burst.Listener> listeners = new ArrayList<>();
        McpttId radio = turn.speaker().kind() == Speaker.Kind.RADIO ? turn.user() : null;
        for (Ear ear : ears.values()) {
            boolean own = ear.outlet().equals(turn.speaker().outlet());
            boolean overridden =
                    overrider != null && !turn.overriding() && !ear.outlet().equals(overrider.outlet());
            Integer ssrc = switch (ear.role()) {
                case UPSTREAM -> turn.upstreamSsrc();
                case CONSTITUENT -> overridden ? null : Integer.valueOf(own ? airing.ssrc() : turn.ssrc());
                case PRESENT, INVITED -> own || overridden ? null : Integer.valueOf(turn.ssrc());
            };
            if (ssrc != null && airing.admits(ear.outlet())) {
                listeners.add(new Burst.Listener(
                        ear.outlet(), airing.startOf(ear.outlet(), start(ear, airing, holdTime)), ssrc, radio));
            }
        }
        return listeners;
    }

    private Burst.Start start(Ear ear, Airing airing, Duration holdTime) {
        if (ear.role() != Ear.Role.INVITED) {
            return Burst.Start.LIVE;
        }
        boolean firstToAnswer = ears.values().stream()
                .filter(other -> other.role() == Ear.Role.INVITED)
                .findFirst()
                .filter(ear::equals)
                .isPresent();
        long lateNanos = ear.sinceNanos() - airing.startNanos();
        return lateNanos >= 0 && lateNanos <= (firstToAnswer ? holdTime : LONGEST_REPLAY).toNanos()
                ? Burst.Start.FIRST_FRAME
                : Burst.Start.LIVE;
    }
}
