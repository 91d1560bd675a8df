package org.crosspatch.core.groupcall;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.crosspatch.core.call.Leg;
import org.crosspatch.core.call.ServerLink;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;

/** Holds a temporary group's first floor decision until each constituent has said whether somebody in it talks (TS 24.379 10.1.1.4.2, last steps). */
final class FloorReports {
    /** A silent constituent must not outlast the speech that the others hold. */
    private static final Duration LIMIT = Duration.ofSeconds(2);

    private final Set<Leg> reported = new HashSet<>();
    private final Timer limit;
    private boolean expired;

    FloorReports(Loop loop) {
        this.limit = new Timer(loop);
    }

    void onReport(Leg constituent) {
        reported.add(constituent);
    }

    /** Whether the floor may open; if not yet, {@code onExpiry} runs when it must. */
    boolean areComplete(List<Leg> legs, Runnable onExpiry) {
        boolean complete = expired || legs.stream().noneMatch(this::isAwaited);
        if (complete) {
            stop();
        } else if (!limit.isRunning()) {
            limit.start(LIMIT, () -> {
                expired = true;
                onExpiry.run();
            });
        }
        return complete;
    }

    void stop() {
        limit.stop();
    }

    private boolean isAwaited(Leg leg) {
        boolean talks = leg.opening()
                .info()
                .get(InfoField.FLOOR_STATE)
                .filter(ServerLink.FLOOR_TAKEN::equals)
                .isPresent();
        return leg.kind() == Speaker.Kind.GROUP && (leg.isInvited() || (talks && !reported.contains(leg)));
    }
}
