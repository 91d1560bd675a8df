package org.crosspatch.core.call;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.crosspatch.core.capacity.Capacity;
import org.crosspatch.core.capacity.Demand;
import org.crosspatch.core.capacity.Load;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.urgency.Urgency;

/** The calls in progress, by session identity, and whether there is room for another. */
public final class CallRegister {
    /** What a caller is told to wait when the gateway is out of capacity. */
    static final Duration RETRY_AFTER = Duration.ofSeconds(5);

    /** A call that has been silent for longer is taken to be standing idle, and no capacity is kept for it. */
    private static final Duration RECENTLY = Duration.ofSeconds(30);

    private static final class Entry {
        private final Call call;
        private long activeNanos;
        private boolean hasTalked;

        Entry(Call call, long startNanos) {
            this.call = call;
            this.activeNanos = startNanos;
        }
    }

    private final Environment environment;
    private final Capacity capacity;
    private final Map<String, Entry> calls = new HashMap<>();

    public CallRegister(Environment environment) {
        this.environment = environment;
        this.capacity = new Capacity(environment.loop(), environment.monitor());
    }

    public Optional<Call> find(String sessionIdentity) {
        return Optional.ofNullable(calls.get(sessionIdentity)).map(entry -> entry.call);
    }

    /** Decides on a new call that is not urgent: what it is refused with, if there is no room for it. */
    public Optional<Refusal> admit(String clause) {
        int limit = environment.config().maxCalls();
        if (calls.size() >= limit
                && calls.values().stream()
                                .filter(entry -> !entry.call.isStanding())
                                .count()
                        >= limit) {
            return refusal(
                    clause,
                    "The gateway is at its limit of " + limit
                            + " calls. Raise max-calls if the machine can carry more.");
        }
        return capacity.admits(demand())
                ? Optional.empty()
                : refusal(
                        clause, "The gateway's machine cannot carry more calls just now. Call again in a few seconds.");
    }

    /** Ends the ordinary call that has been silent longest, if one is silent and has legs. */
    public boolean releaseIdleCall(Call inFavourOf) {
        Optional<Call> idlest = calls.values().stream()
                .filter(entry -> !entry.call.equals(inFavourOf)
                        && entry.call.urgency() == Urgency.NORMAL
                        && entry.call.setup().isEmpty()
                        && entry.call.speech().isIdle()
                        && !entry.call.allLegs().isEmpty())
                .min(Comparator.comparingLong(entry -> entry.call.speech().lastActiveNanos()))
                .map(entry -> entry.call);
        idlest.ifPresent(call -> call.release("an urgent call needs its media ports. Widen media.ports"));
        return idlest.isPresent();
    }

    public void onLoad(Load load) {
        capacity.onLoad(load, demand());
    }

    /** See {@link Capacity#use}. */
    public double capacityUsed() {
        return capacity.use(demand());
    }

    public void add(Call call) {
        calls.put(call.id().token(), new Entry(call, environment.loop().nanoTime()));
    }

    public void remove(Call call) {
        calls.remove(call.id().token());
    }

    /** Notes who is talking as it counts. */
    private Demand demand() {
        long now = environment.loop().nanoTime();
        int talking = 0;
        int active = 0;
        int fresh = 0;
        for (Entry entry : calls.values()) {
            if (entry.call.speech().hasTalker()) {
                entry.activeNanos = now;
                entry.hasTalked = true;
                talking++;
            }
            if (now - entry.activeNanos < RECENTLY.toNanos()) {
                active += entry.hasTalked ? 1 : 0;
                fresh += entry.hasTalked || entry.call.isStanding() ? 0 : 1;
            }
        }
        return new Demand(calls.size(), talking, active, fresh);
    }

    private static Optional<Refusal> refusal(String clause, String explanation) {
        return Optional.of(new Refusal(500, null, clause, explanation).with(new Part.RetryAfter(RETRY_AFTER)));
    }
}
