package org.crosspatch.sip.session;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.time.Timer;
import org.crosspatch.sip.routing.RequestKind;
import org.crosspatch.sip.stack.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** The requests that we send in a call: one at a time, so that none overtakes another, and never during an INVITE of the peer's. */
final class OutgoingRequests {
    private static final int MAX_WAITING = 64;
    private static final int MAX_ATTEMPTS = 6;
    private static final long MAX_RETRY_SECONDS = 10;

    private record Job(String method, Content content, Consumer<Response> onFinal, int attempt) {
        Job again(String newMethod) {
            return new Job(newMethod, content, onFinal, attempt + 1);
        }
    }

    private final UserAgent agent;
    private final InviteSession call;
    private final boolean weCalled;
    private final Deque<Job> waiting = new ArrayDeque<>();
    private final Timer backOff;
    private @Nullable Job current;
    private boolean peerTakesUpdate;

    OutgoingRequests(UserAgent agent, InviteSession call, boolean weCalled) {
        this.agent = agent;
        this.call = call;
        this.weCalled = weCalled;
        this.backOff = new Timer(agent.loop());
    }

    void learnMethods(SipMessage fromPeer) {
        peerTakesUpdate = fromPeer.lists("Allow", "UPDATE");
    }

    void reinvite(Content content, Consumer<Response> onFinal) {
        // A success that the core hears after it released the call would mislead it.
        add(
                "INVITE",
                content,
                response -> agent.toCore(
                        () -> onFinal.accept(call.callbacks().isDetached() ? Response.of(487) : response)));
    }

    void info(Content content) {
        add("INFO", content, response -> {});
    }

    void refresh() {
        add(
                peerTakesUpdate ? "UPDATE" : "INVITE",
                Content.EMPTY,
                response -> response.content()
                        .find(MediaDescription.class)
                        .filter(answer -> response.isSuccess())
                        .ifPresent(answer -> call.callbacks().tell(listener -> listener.onAnswer(answer))));
    }

    boolean isInviting() {
        return current != null && current.method().equals("INVITE");
    }

    void sendNext() {
        if (current != null
                || waiting.isEmpty()
                || backOff.isRunning()
                || call.incomingRequests().isBusy()) {
            return;
        }
        Job job = waiting.remove();
        current = job;
        SipMessage request = call.dialog().request(job.method());
        agent.send(
                RequestKind.of(job.method()),
                call.dialog(),
                local -> job.method().equals("INFO")
                        ? agent.write(request, job.content(), null)
                        : call.parameters().propose(request, job.content(), local),
                response -> onResponse(job, response));
    }

    void stop() {
        backOff.stop();
        Stream.concat(Stream.ofNullable(current), waiting.stream())
                .forEach(job -> job.onFinal().accept(Response.of(487)));
        current = null;
        waiting.clear();
    }

    private void add(String method, Content content, Consumer<Response> onFinal) {
        if (call.isOver()) {
            return;
        }
        if (waiting.size() >= MAX_WAITING) {
            agent.endpoint().count("requests_undeliverable");
            onFinal.accept(
                    Response.of(500, new Part.NoAnswer("the gateway has too many requests waiting in this call")));
            return;
        }
        waiting.add(new Job(method, content, onFinal, 1));
        sendNext();
    }

    @SuppressWarnings("ReferenceEquality") // A repeated 2xx must not be taken for the answer to an equal, later job.
    private void onResponse(Job job, SipMessage response) {
        if (response.isSuccess() && job.method().equals("INVITE")) {
            call.dialog().refreshTarget(response);
            agent.acknowledge(call.dialog(), response);
        }
        if (job != current || response.status() < 200) {
            return;
        }
        current = null;
        if (!retry(job, response)) {
            conclude(job, response);
        }
        sendNext();
    }

    private void conclude(Job job, SipMessage response) {
        if (response.isSuccess() && !job.method().equals("INFO")) {
            call.parameters().offerAnswer().settle(job.content());
            call.parameters().sessionTimer().agreeTo(response);
            call.restartSessionTimer();
        }
        job.onFinal().accept(agent.responseOf(response));
        if (response.status() == 481) {
            call.onLost("the peer no longer knows the call");
        } else if (response.status() == 408) {
            call.abandon("the peer has stopped answering");
        } else if (response.status() == 503 && response.isLocal()) {
            call.abandon(response.reason());
        }
    }

    private boolean retry(Job job, SipMessage response) {
        if (job.attempt() >= MAX_ATTEMPTS) {
            return false;
        }
        int status = response.status();
        Optional<Long> retryAfter =
                response.number("Retry-After").filter(seconds -> status == 500 && seconds <= MAX_RETRY_SECONDS);
        if (job.method().equals("UPDATE") && (status == 405 || status == 501)) {
            peerTakesUpdate = false;
        } else if (status == 491) {
            backOff.start(glareDelay(), this::sendNext);
        } else if (retryAfter.isPresent()) {
            backOff.start(Duration.ofSeconds(retryAfter.get()), this::sendNext);
        } else if (!call.parameters().sessionTimer().lengthen(response)) {
            return false;
        }
        waiting.addFirst(job.again(job.method().equals("UPDATE") && !peerTakesUpdate ? "INVITE" : job.method()));
        return true;
    }

    /** The two sides wait for different times, so that they do not cross again (RFC 3261 14.1). */
    private Duration glareDelay() {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        return Duration.ofMillis(weCalled ? random.nextInt(2100, 4000) : random.nextInt(2000));
    }
}
