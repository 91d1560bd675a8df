package org.crosspatch.sip.routing;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.time.Timer;
import org.crosspatch.sip.stack.ClientTransaction;
import org.crosspatch.sip.stack.Hop;
import org.crosspatch.sip.stack.SipEndpoint;
import org.crosspatch.sip.stack.message.SipMessage;

/**
 * One request, tried at one server after another (RFC 3263 4.3). The standard waits 32 s for a silent server, far longer
 * than speech is held. So the next is asked early, and the first is left running in case it is only slow. The listener
 * hears what it would from one {@link ClientTransaction}.
 */
final class Failover {
    /** Time for one repeat over UDP. */
    private static final Duration INVITE_PATIENCE = Duration.ofSeconds(1);
    /** Other requests get no 100, so this includes the server's own work. */
    static final Duration PATIENCE = Duration.ofSeconds(2);

    private record Failure(Hop server, SipMessage response) {}

    private final SipEndpoint endpoint;
    private final RequestKind kind;
    private final ServerWatcher watcher;
    private final BiFunction<Hop, SipAddress, SipMessage> compose;
    private final BiConsumer<Hop, SipMessage> listener;
    private final Deque<Hop> untried = new ArrayDeque<>();
    private final List<Attempt> running = new ArrayList<>();
    private final List<Failure> failures = new ArrayList<>();
    private final Timer patience;
    private boolean ended;

    Failover(
            SipEndpoint endpoint,
            RequestKind kind,
            ServerWatcher watcher,
            BiFunction<Hop, SipAddress, SipMessage> compose,
            BiConsumer<Hop, SipMessage> listener) {
        this.endpoint = endpoint;
        this.kind = kind;
        this.watcher = watcher;
        this.compose = compose;
        this.listener = listener;
        this.patience = new Timer(endpoint.loop());
    }

    void start(List<Hop> servers) {
        untried.addAll(servers);
        tryNext();
    }

    void cancel() {
        untried.clear();
        patience.stop();
        running.forEach(attempt -> attempt.transaction.cancel());
    }

    private void tryNext() {
        if (kind != RequestKind.PROBE && !(running.isEmpty() && failures.isEmpty())) {
            endpoint.count("requests_failed_over");
        }
        Attempt attempt = new Attempt(untried.remove());
        running.add(attempt);
        patience.stop();
        if (!untried.isEmpty()) {
            patience.start(kind == RequestKind.INVITE ? INVITE_PATIENCE : PATIENCE, () -> {
                watcher.onNoAnswer(attempt.server, attempt.server.name() + " did not answer", attempt.sentNanos);
                tryNext();
            });
        }
    }

    private void onResponse(Attempt attempt, SipMessage response) {
        int status = response.status();
        if (!response.isLocal() && status != 503 && status != 100) {
            watcher.onAnswer(attempt.server);
        }
        if (ended) {
            // Every 2xx needs its ACK, and one from a second server a BYE.
            if (kind == RequestKind.INVITE && response.isSuccess()) {
                listener.accept(attempt.server, response);
            }
        } else if (status < 200) {
            attempt.heard = true;
            patience.stop();
            listener.accept(attempt.server, response);
        } else {
            running.remove(attempt);
            onFinal(attempt, response);
        }
    }

    private void onFinal(Attempt attempt, SipMessage response) {
        int status = response.status();
        if (response.isLocal() && (status == 503 || (status == 408 && !attempt.heard))) {
            watcher.onNoAnswer(attempt.server, response.reason(), attempt.sentNanos);
        } else if (status == 503) {
            watcher.onUnavailable(
                    attempt.server,
                    Duration.ofSeconds(response.number("Retry-After").orElse(0L)));
        } else if (status != 482 || running.isEmpty()) {
            // A 482 says that the copy which another server took has got there first.
            end(attempt.server, response);
            return;
        }
        failures.add(new Failure(attempt.server, response));
        if (running.stream().anyMatch(other -> other.heard) || status == 482) {
            return;
        }
        if (!untried.isEmpty()) {
            tryNext();
        } else if (running.isEmpty()
                || (!response.isLocal()
                        && running.stream().allMatch(other -> other.sentNanos - attempt.sentNanos < 0))) {
            giveUp();
        }
    }

    /** A server's own word is preferred, because it shows that the system is there. */
    private void giveUp() {
        Failure last = failures.get(failures.size() - 1);
        String reasons = failures.stream().map(each -> each.response().reason()).collect(Collectors.joining("; "));
        Failure told = failures.stream()
                .filter(each -> !each.response().isLocal())
                .findFirst()
                .orElseGet(() -> new Failure(
                        last.server(), SipMessage.response(last.response().status(), reasons)));
        end(told.server(), told.response());
    }

    private void end(Hop server, SipMessage response) {
        ended = true;
        patience.stop();
        running.forEach(attempt -> attempt.transaction.abandon());
        running.clear();
        listener.accept(server, response);
    }

    private final class Attempt {
        private final Hop server;
        private final long sentNanos = endpoint.loop().nanoTime();
        private final ClientTransaction transaction;
        private boolean heard;

        Attempt(Hop server) {
            this.server = server;
            Function<SipAddress, SipMessage> request = local -> compose.apply(server, local);
            Consumer<SipMessage> onResponse = response -> onResponse(this, response);
            transaction = kind == RequestKind.PROBE
                    ? endpoint.probe(server, request, onResponse)
                    : endpoint.request(server, request, onResponse);
        }
    }
}
