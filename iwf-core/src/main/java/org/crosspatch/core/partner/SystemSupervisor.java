package org.crosspatch.core.partner;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.core.monitor.SystemStatus;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.Signalling;
import org.crosspatch.core.signalling.SipDestination;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether each partner system is there, before anybody calls. Any answer or request is a sign of life, and a
 * system that has given none for a while is sent an OPTIONS. Nothing waits for the verdict: calls are always tried.
 */
public final class SystemSupervisor {
    /** Time for five copies of a probe. With the default interval, the alarm comes 13 s after the last sign of life. */
    private static final Duration ANSWER_LIMIT = Duration.ofSeconds(8);

    private final Loop loop;
    private final Signalling signalling;
    private final Monitor monitor;
    private final Map<String, Watch> byDomain = new LinkedHashMap<>();
    private Runnable onReturn = () -> {};

    public SystemSupervisor(Loop loop, Signalling signalling, Monitor monitor) {
        this.loop = loop;
        this.signalling = signalling;
        this.monitor = monitor;
    }

    /** Sets what runs when a system that was unreachable answers again. */
    public void whenOneReturns(Runnable task) {
        onReturn = task;
    }

    /** A system whose name, next hop and interval are unchanged keeps its state. */
    public void watch(List<PartnerSystem> systems) {
        Map<String, Watch> before = new HashMap<>(byDomain);
        byDomain.clear();
        List<Watch> added = new ArrayList<>();
        for (PartnerSystem system : systems) {
            Watch watch = before.get(system.domain());
            if (watch != null && watch.isFor(system)) {
                before.remove(system.domain());
                watch.system = system;
            } else {
                watch = new Watch(system);
                added.add(watch);
            }
            byDomain.put(system.domain(), watch);
        }
        before.values().forEach(Watch::stop);
        added.forEach(Watch::probe);
    }

    public List<SystemStatus> status() {
        return byDomain.values().stream()
                .map(watch -> new SystemStatus(watch.system.name(), watch.reachable, watch.problem))
                .toList();
    }

    public boolean isUnreachable(String name) {
        return byDomain.values().stream().anyMatch(watch -> watch.system.name().equals(name) && watch.isDown());
    }

    public void onRequest(PartnerSystem from) {
        onSignOfLife(from.domain());
    }

    void onSignOfLife(String domain) {
        Optional.ofNullable(byDomain.get(domain)).ifPresent(Watch::onSignOfLife);
    }

    /** Gives what must be told each response to a request that is sent now. */
    Consumer<Response> onSent(SipDestination to) {
        long sentNanos = loop.nanoTime();
        return response -> Optional.ofNullable(byDomain.get(to.system()))
                .filter(watch -> to.nextHop().equals(watch.system.nextHop()))
                .ifPresent(watch -> watch.onResponse(response, sentNanos));
    }

    private final class Watch {
        private final Timer nextProbe = new Timer(loop);
        private final Timer verdict = new Timer(loop);
        private PartnerSystem system;
        private @Nullable Boolean reachable;
        private @Nullable Long heardNanos;
        private @Nullable String why;
        private String problem = "";

        Watch(PartnerSystem system) {
            this.system = system;
        }

        boolean isFor(PartnerSystem changed) {
            return changed.name().equals(system.name())
                    && changed.access().nextHops().equals(system.access().nextHops())
                    && changed.probe().equals(system.probe());
        }

        boolean isDown() {
            return Boolean.FALSE.equals(reachable);
        }

        void probe() {
            SipAddress hop = system.nextHop();
            if (hop != null && !system.probe().isZero()) {
                SipDestination to = new SipDestination(hop, system.probeUri(), system.domain());
                nextProbe.start(system.probe(), this::probe);
                awaitSignOfLife();
                signalling.send(Request.Method.OPTIONS, to, Content.EMPTY, onSent(to));
            }
        }

        void onResponse(Response response, long sentNanos) {
            Optional<Part.NoAnswer> silence = response.content().find(Part.NoAnswer.class);
            if (silence.isEmpty()) {
                onSignOfLife();
            } else if (response.isSilence() && (heardNanos == null || heardNanos - sentNanos < 0)) {
                why = silence.get().why();
                awaitSignOfLife();
            }
        }

        void onSignOfLife() {
            if (isDown()) {
                monitor.clearAlarm(subject());
                loop.execute(onReturn);
            }
            reachable = true;
            heardNanos = loop.nanoTime();
            why = null;
            problem = "";
            verdict.stop();
            if (nextProbe.isRunning()) {
                nextProbe.start(system.probe(), this::probe);
            }
        }

        void stop() {
            nextProbe.stop();
            verdict.stop();
            monitor.clearAlarm(subject());
        }

        private void awaitSignOfLife() {
            if (!verdict.isRunning() && !isDown()) {
                verdict.start(ANSWER_LIMIT, () -> {
                    String evidence = why != null ? why : "nothing comes from " + nextHops();
                    Loss loss = PeerFailure.unreachable(system, evidence);
                    reachable = false;
                    problem = loss.problem();
                    monitor.raiseAlarm(
                            subject(),
                            Severity.CRITICAL,
                            "It does not answer: " + evidence + ". Its users and the radios cannot hear each other.",
                            loss.remedy());
                });
            }
        }

        private String nextHops() {
            return system.access().nextHops().stream().map(SipAddress::toString).collect(Collectors.joining(" or "));
        }

        private String subject() {
            return "system " + system.name();
        }
    }
}
