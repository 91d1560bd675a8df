package org.crosspatch.core.call;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.time.Loop;

/**
 * Finds the legs that a restarted system has forgotten. Listeners send nothing, so radios could otherwise talk to dead
 * legs until the session timer noticed, a quarter of an hour later. One leg of each system is asked for all.
 */
public final class LegLivenessCheck {
    private static final Duration INTERVAL = Duration.ofSeconds(10);
    private static final int NO_SUCH_CALL = 481;
    private static final int NO_ANSWER = 408;

    private final Call call;
    private final Loop loop;

    /** By system: when it joined, or was last asked. */
    private final Map<String, Long> askedNanos = new HashMap<>();

    private final Set<Leg> asked = new HashSet<>();

    LegLivenessCheck(Call call, Loop loop) {
        this.call = call;
        this.loop = loop;
    }

    /** A new leg says nothing for the older ones of its system. */
    void connected(Leg leg) {
        askedNanos.putIfAbsent(systemOf(leg), loop.nanoTime());
    }

    /** Somebody is about to talk. */
    public void check() {
        for (Leg leg : call.legs()) {
            Long last = askedNanos.get(systemOf(leg));
            if (leg.isConnected() && last != null && loop.nanoTime() - last >= INTERVAL.toNanos()) {
                askedNanos.put(systemOf(leg), loop.nanoTime());
                ask(leg);
            }
        }
    }

    /** A server that has restarted is found out in time to call it again with the speech that is being held. */
    public void askServer() {
        call.server().filter(leg -> call.age().compareTo(INTERVAL) >= 0).ifPresent(this::ask);
    }

    /** Its loss would say nothing about the other legs of its system. */
    void askAlone(Leg leg) {
        ask(leg, () -> call.lose(leg, "its client has lost it"));
    }

    private void ask(Leg leg) {
        ask(leg, () -> replace(leg));
    }

    private void ask(Leg leg, Runnable ifForgotten) {
        asked.removeIf(earlier -> !earlier.isConnected());
        if (asked.add(leg)) {
            leg.reinvite(Content.of(call.contact(leg.kind() != Speaker.Kind.SERVER)), response -> {
                asked.remove(leg);
                if (response.status() == NO_SUCH_CALL || response.status() == NO_ANSWER) {
                    ifForgotten.run();
                }
            });
        }
    }

    private void replace(Leg forgotten) {
        if (forgotten.kind() == Speaker.Kind.SERVER) {
            call.link().split("it has lost the call", true);
            return;
        }
        call.legs().stream()
                .filter(leg -> !leg.equals(forgotten)
                        && leg.isConnected()
                        && systemOf(leg).equals(systemOf(forgotten)))
                .forEach(this::ask);
        call.lose(forgotten, "its system has lost it");
    }

    private static String systemOf(Leg leg) {
        return leg.peer().system().name();
    }
}
