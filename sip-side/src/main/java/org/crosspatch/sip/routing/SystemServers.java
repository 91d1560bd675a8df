package org.crosspatch.sip.routing;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.crosspatch.sip.stack.Hop;
import org.crosspatch.sip.stack.SipEndpoint;
import org.crosspatch.sip.stack.transport.PeerCheck;
import org.jspecify.annotations.Nullable;

/**
 * Which of one system's servers work, so that only one request pays for a failure. That some do and some do not is an
 * alarm here; that none does is the core's.
 */
final class SystemServers implements ServerWatcher {
    /** Long enough for a slow answer, or for the other servers to fail too. */
    private static final Duration ALARM_DELAY = Duration.ofSeconds(3);

    private static final Duration MAX_RETRY_AFTER = Duration.ofMinutes(5);
    /** Without probes, only a request can find that a server is back. */
    private static final Duration RETRY_WITHOUT_PROBES = Duration.ofMinutes(1);

    private static final class State {
        private @Nullable Long heardNanos;
        private @Nullable String fault;
        private long faultNanos;
        private Duration retryAfter = Duration.ZERO;
    }

    private final Loop loop;
    private final Locator locator;
    private final PartnerSystem system;
    private final Monitor monitor;
    private final Timer alarmDelay;
    private Map<String, State> byName = new LinkedHashMap<>();
    private String preferred = "";
    private Runnable onPreferredFailed = () -> {};
    private String problem = "";
    private boolean closed;

    SystemServers(SipEndpoint endpoint, PartnerSystem system, Monitor monitor) {
        this.loop = endpoint.loop();
        this.locator = new Locator(endpoint);
        this.system = system;
        this.monitor = monitor;
        this.alarmDelay = new Timer(loop);
    }

    /** Gives the servers in the order in which to try them. Those that have failed come last, but are still tried. */
    void list(PeerCheck check, Consumer<List<Hop>> then) {
        locator.ofNextHops(
                system.access().nextHops().stream()
                        .map(address -> new Hop(address, null, check))
                        .toList(),
                servers -> {
                    Map<String, State> before = byName;
                    byName = new LinkedHashMap<>();
                    servers.forEach(server -> byName.put(
                            server.name(), Objects.requireNonNullElseGet(before.get(server.name()), State::new)));
                    if (!byName.keySet().equals(before.keySet())) {
                        review();
                    }
                    then.accept(servers.stream()
                            .sorted(Comparator.comparing(this::isAvoided)
                                    .thenComparing(server -> !server.name().equals(preferred)))
                            .toList());
                });
    }

    /** Puts a server first for as long as it works, as a registration needs. */
    void prefer(Hop server, Runnable onFailed) {
        preferred = server.name();
        onPreferredFailed = onFailed;
    }

    @Override
    public void onAnswer(Hop server) {
        stateOf(server).ifPresent(state -> {
            boolean news = state.heardNanos == null || state.fault != null;
            state.heardNanos = loop.nanoTime();
            if (news && (state.fault == null || since(state.faultNanos).compareTo(state.retryAfter) >= 0)) {
                state.fault = null;
                review();
            }
        });
    }

    @Override
    public void onNoAnswer(Hop server, String why, long sentNanos) {
        stateOf(server)
                .filter(state -> state.heardNanos == null || state.heardNanos - sentNanos <= 0)
                .ifPresent(state -> fail(server, state, why, Duration.ZERO));
    }

    @Override
    public void onUnavailable(Hop server, Duration retryAfter) {
        stateOf(server)
                .ifPresent(state -> fail(
                        server,
                        state,
                        server.name() + " answers 503, Service Unavailable",
                        Collections.min(List.of(retryAfter, MAX_RETRY_AFTER))));
    }

    void close() {
        closed = true;
        review();
    }

    private void fail(Hop server, State state, String why, Duration retryAfter) {
        state.fault = why;
        state.faultNanos = loop.nanoTime();
        state.retryAfter = retryAfter;
        review();
        if (server.name().equals(preferred) && byName.size() > 1) {
            preferred = "";
            loop.execute(onPreferredFailed);
        }
    }

    private boolean isAvoided(Hop server) {
        return stateOf(server)
                .filter(state -> state.fault != null)
                .filter(state -> !system.probe().isZero()
                        || since(state.faultNanos)
                                        .compareTo(Collections.max(List.of(state.retryAfter, RETRY_WITHOUT_PROBES)))
                                < 0)
                .isPresent();
    }

    private void review() {
        if (!describe().equals(problem)
                && !alarmDelay.isRunning()
                && !describe().isEmpty()) {
            alarmDelay.start(ALARM_DELAY, this::report);
        }
        if (describe().isEmpty()) {
            alarmDelay.stop();
            report();
        }
    }

    private void report() {
        String now = describe();
        String subject = "next hop of " + system.name();
        if (!now.isEmpty()) {
            monitor.raiseAlarm(
                    subject,
                    now,
                    "Check the server that has failed, and the network to it. If it is gone for good, take it out of next-hop.");
        } else if (!problem.isEmpty()) {
            monitor.clearAlarm(subject);
        }
        problem = now;
    }

    /** Empty unless some servers have failed and another works. */
    private String describe() {
        List<String> faults = byName.values().stream()
                .flatMap(state -> Optional.ofNullable(state.fault).stream())
                .sorted()
                .toList();
        List<String> working = byName.entrySet().stream()
                .filter(each -> each.getValue().fault == null && each.getValue().heardNanos != null)
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
        return closed || faults.isEmpty() || working.isEmpty()
                ? ""
                : "System " + system.name() + " has lost a server: " + String.join("; ", faults) + ". Calls go through "
                        + String.join(" or ", working) + ".";
    }

    private Optional<State> stateOf(Hop server) {
        return Optional.ofNullable(byName.get(server.name()));
    }

    private Duration since(long nanos) {
        return Duration.ofNanos(loop.nanoTime() - nanos);
    }
}
