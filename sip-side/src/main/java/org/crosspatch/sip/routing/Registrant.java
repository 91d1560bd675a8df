package org.crosspatch.sip.routing;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.crosspatch.sip.stack.Hop;
import org.crosspatch.sip.stack.dialog.InitialRequest;
import org.crosspatch.sip.stack.message.HeaderValue;
import org.crosspatch.sip.stack.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** Keeps one identity registered at a system (RFC 3261 10.2). Its listener hears each final response. */
public final class Registrant {
    private static final long USUAL_SECONDS = 600;
    private static final long MAX_SECONDS = 1_000_000;
    /** Whatever is granted, since nothing says when a registrar has restarted and forgotten it. */
    private static final long LONGEST_RENEWAL_SECONDS = 60;

    private static final long FAULT_RETRY_SECONDS = 5;
    /** Slow, so that a wrong password does not lock the account at once. */
    private static final long REFUSAL_RETRY_SECONDS = 60;

    private static final long MAX_RETRY_SECONDS = 300;

    private final Supplier<Optional<SystemRoute>> routeInForce;
    private final Function<SipAddress, String> contact;
    private final Consumer<SipMessage> listener;
    private final Timer next;
    private @Nullable InitialRequest series;
    /** Kept to unregister by, when the system is no longer configured. */
    private @Nullable SystemRoute registeredBy;

    private String contactUri = "";
    private long askedSeconds = USUAL_SECONDS;
    /** The CSeq of the newest REGISTER. A renewal does not wait for one that a dead server leaves unanswered. */
    private long latest;

    private boolean cancelled;

    Registrant(
            Loop loop,
            Supplier<Optional<SystemRoute>> routeInForce,
            Function<SipAddress, String> contact,
            Consumer<SipMessage> listener) {
        this.routeInForce = routeInForce;
        this.contact = contact;
        this.listener = listener;
        this.next = new Timer(loop);
    }

    public void renew() {
        if (!cancelled) {
            next.start(Duration.ofSeconds(LONGEST_RENEWAL_SECONDS), this::renew);
            routeInForce.get().ifPresent(route -> register(route, askedSeconds));
        }
    }

    public void cancel() {
        cancelled = true;
        next.stop();
        if (registeredBy != null) {
            register(registeredBy, 0);
        }
    }

    private void register(SystemRoute route, long seconds) {
        String identity = route.sender().identity();
        if (series == null) {
            series = new InitialRequest(
                    identity,
                    "sip:" + route.system().registeredAs().orElseThrow().domain(),
                    new Hop(
                            Objects.requireNonNull(route.system().nextHop()),
                            null,
                            route.sender().check()));
        }
        InitialRequest requests = series;
        SipMessage request = requests.request("REGISTER")
                .without("To")
                .with("To", "<" + identity + ">")
                .with("Expires", seconds)
                .with("Supported", "path");
        long sequence = request.sequence();
        latest = sequence;
        route.send(RequestKind.OTHER, requests, local -> request.with("Contact", contactAt(local)), response -> {
            if (response.status() >= 200 && sequence == latest && !cancelled) {
                onResponse(route, requests.server(), response);
            }
        });
    }

    private String contactAt(SipAddress local) {
        String own = contact.apply(local);
        contactUri = HeaderValue.parse(own).uri();
        return own;
    }

    private void onResponse(SystemRoute route, Hop server, SipMessage response) {
        long demanded = response.number("Min-Expires").orElse(0L);
        if (response.status() == 423 && demanded > askedSeconds && demanded <= MAX_SECONDS) {
            askedSeconds = demanded;
            renew();
            return;
        }
        if (response.isSuccess()) {
            registeredBy = route;
        }
        route.onRegisterResponse(response, server, this::renew);
        next.start(Duration.ofSeconds(Math.max(1, secondsToNext(response))), this::renew);
        listener.accept(response);
    }

    private long secondsToNext(SipMessage response) {
        if (response.isSuccess()) {
            return Math.min(granted(response) / 2, LONGEST_RENEWAL_SECONDS);
        }
        long usual =
                response.status() == 408 || response.status() / 100 == 5 ? FAULT_RETRY_SECONDS : REFUSAL_RETRY_SECONDS;
        return Math.min(response.number("Retry-After").orElse(usual), MAX_RETRY_SECONDS);
    }

    /** The response lists every binding. If an SBC has rewritten ours, the shortest is the safe guess. */
    private long granted(SipMessage response) {
        boolean listed = response.values("Contact").stream()
                .anyMatch(binding -> binding.uri().equalsIgnoreCase(contactUri));
        return response.values("Contact").stream()
                .filter(binding -> !listed || binding.uri().equalsIgnoreCase(contactUri))
                .flatMap(binding -> binding.parameter("expires").flatMap(SipMessage::parseNumber).stream())
                .min(Long::compare)
                .or(() -> response.number("Expires"))
                .orElse(askedSeconds);
    }
}
