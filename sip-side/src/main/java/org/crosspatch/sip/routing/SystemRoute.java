package org.crosspatch.sip.routing;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.sip.stack.Hop;
import org.crosspatch.sip.stack.SipEndpoint;
import org.crosspatch.sip.stack.dialog.InitialRequest;
import org.crosspatch.sip.stack.message.Header;
import org.crosspatch.sip.stack.message.HeaderValue;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.message.SipUri;
import org.jspecify.annotations.Nullable;

/** The way to one system under one set of its settings: its servers, its login, and what its registrar has said. */
final class SystemRoute {
    private final SipEndpoint endpoint;
    private final PartnerSystem system;
    private final Router.Sender sender;
    private final SystemServers servers;
    private final ServerProbes probes;
    private final @Nullable SystemLogin login;
    private List<String> serviceRoute = List.of();
    private @Nullable SipMessage registerResponse;

    SystemRoute(SipEndpoint endpoint, PartnerSystem system, Router.Sender sender, Monitor monitor) {
        this.endpoint = endpoint;
        this.system = system;
        this.sender = sender;
        this.servers = new SystemServers(endpoint, system, monitor);
        this.probes = new ServerProbes(endpoint, system, servers, sender);
        this.login = Optional.ofNullable(system.access().login())
                .map(given -> new SystemLogin(system.name(), given, monitor))
                .orElse(null);
        probes.start();
    }

    boolean isFor(PartnerSystem changed, Router.Sender now) {
        return changed.name().equals(system.name())
                && changed.access().equals(system.access())
                && changed.probe().equals(system.probe())
                && changed.probeUri().equals(system.probeUri())
                && now.identity().equals(sender.identity());
    }

    PartnerSystem system() {
        return system;
    }

    Router.Sender sender() {
        return sender;
    }

    SystemServers servers() {
        return servers;
    }

    @Nullable
    SystemLogin login() {
        return login;
    }

    Optional<SipMessage> registerResponse() {
        return Optional.ofNullable(registerResponse);
    }

    RoutedRequest send(
            RequestKind kind,
            InitialRequest initial,
            Function<SipAddress, SipMessage> compose,
            Consumer<SipMessage> listener) {
        RoutedRequest request = prepare(kind, initial, compose, listener);
        servers.list(initial.hop().check(), found -> request.start(found, servers));
        return request;
    }

    RoutedRequest prepare(
            RequestKind kind,
            InitialRequest initial,
            Function<SipAddress, SipMessage> compose,
            Consumer<SipMessage> listener) {
        return new RoutedRequest(endpoint, kind, initial, login, compose.andThen(this::routed), listener);
    }

    /** After a success, requests go through the server that took it, and along the route that it gave (RFC 3608). */
    void onRegisterResponse(SipMessage response, Hop server, Runnable onServerFailed) {
        registerResponse = response;
        if (response.isSuccess()) {
            serviceRoute = response.values("Service-Route").stream()
                    .map(HeaderValue::uri)
                    .filter(uri -> SipUri.parse(uri).isPresent())
                    .toList();
            servers.prefer(server, onServerFailed);
        }
    }

    void close() {
        probes.stop();
        servers.close();
        if (login != null) {
            login.close();
        }
    }

    /** A REGISTER takes no route: the next hop finds the registrar. */
    private SipMessage routed(SipMessage request) {
        List<String> route = system.access().route().isEmpty()
                ? serviceRoute
                : system.access().route();
        return request.method().equals("REGISTER")
                ? request
                : request.with(route.stream()
                        .map(uri -> new Header("Route", "<" + uri + ">"))
                        .toList());
    }
}
