package org.crosspatch.sip.routing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.sip.stack.Hop;
import org.crosspatch.sip.stack.SipEndpoint;
import org.crosspatch.sip.stack.dialog.RequestSeries;
import org.crosspatch.sip.stack.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** A request on its way to a system. It is sent again with a password if one is asked for, so its response may have a later CSeq. */
public final class RoutedRequest {
    private final SipEndpoint endpoint;
    private final RequestKind kind;
    private final RequestSeries series;
    private final @Nullable SystemLogin login;
    private final Function<SipAddress, SipMessage> compose;
    private final Consumer<SipMessage> listener;
    private final List<Hop> servers = new ArrayList<>();
    private final Map<Hop, Credentials> credentials = new HashMap<>();
    private ServerWatcher watcher = ServerWatcher.NONE;
    private @Nullable Failover current;
    private boolean cancelled;

    RoutedRequest(
            SipEndpoint endpoint,
            RequestKind kind,
            RequestSeries series,
            @Nullable SystemLogin login,
            Function<SipAddress, SipMessage> compose,
            Consumer<SipMessage> listener) {
        this.endpoint = endpoint;
        this.kind = kind;
        this.series = series;
        this.login = kind == RequestKind.PROBE ? null : login;
        this.compose = compose;
        this.listener = listener;
    }

    /** Cancels an INVITE. Its final response still comes, and may be a 2xx. */
    public void cancel() {
        cancelled = true;
        if (current != null) {
            current.cancel();
        }
    }

    boolean wasChallenged() {
        return !credentials.isEmpty();
    }

    void start(List<Hop> found, ServerWatcher told) {
        servers.addAll(found);
        watcher = told;
        if (cancelled) {
            listener.accept(SipMessage.response(487, "cancelled before it was sent"));
        } else {
            send(compose);
        }
    }

    private void send(Function<SipAddress, SipMessage> request) {
        current = new Failover(
                endpoint, kind, watcher, (server, local) -> signed(server, request.apply(local)), this::onResponse);
        current.start(servers);
    }

    private SipMessage signed(Hop server, SipMessage request) {
        series.onServerChosen(server);
        Credentials asked = credentials.get(server);
        return asked == null ? request : asked.sign(request);
    }

    private void onResponse(Hop server, SipMessage response) {
        if (login != null && Credentials.isChallenge(response) && !cancelled) {
            Optional<String> obstacle = credentials
                    .computeIfAbsent(server, any -> login.newCredentials())
                    .take(response);
            if (obstacle.isEmpty()) {
                sendAgain(server, response.method());
                return;
            }
            login.onRefused(obstacle.get());
        } else if (login != null && credentials.containsKey(server)) {
            login.onAnswered(response);
        }
        series.onServerChosen(server);
        if (kind == RequestKind.INVITE && response.isSuccess()) {
            series.onInviteAnswered(Optional.ofNullable(credentials.get(server))
                    .map(Credentials::latest)
                    .orElse(List.of()));
        }
        listener.accept(response);
    }

    /** To the server that asked, since no other knows its nonce. */
    private void sendAgain(Hop server, String method) {
        servers.remove(server);
        servers.add(0, server);
        String sequence = series.nextSequence() + " " + method;
        send(local -> compose.apply(local).without("CSeq").with("CSeq", sequence));
    }
}
