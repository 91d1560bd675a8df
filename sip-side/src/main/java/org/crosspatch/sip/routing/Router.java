package org.crosspatch.sip.routing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.sip.stack.SipEndpoint;
import org.crosspatch.sip.stack.dialog.InitialRequest;
import org.crosspatch.sip.stack.dialog.SipDialog;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.transport.PeerCheck;
import org.jspecify.annotations.Nullable;

/** Sends requests to partner systems, which are named by their domains. It is used only on the endpoint's thread. */
public final class Router {
    /** Who the gateway is to one system, and whom it expects there. */
    public record Sender(String identity, PeerCheck check) {}

    private final SipEndpoint endpoint;
    private final Monitor monitor;
    private final Locator locator;
    private final Map<String, SystemRoute> byDomain = new HashMap<>();

    public Router(SipEndpoint endpoint, Monitor monitor) {
        this.endpoint = endpoint;
        this.monitor = monitor;
        this.locator = new Locator(endpoint);
    }

    /** A system that is reached as before keeps what is known of its servers, and its alarms. */
    public void adopt(List<PartnerSystem> systems, Function<PartnerSystem, Sender> senders) {
        Map<String, SystemRoute> before = new HashMap<>(byDomain);
        byDomain.clear();
        for (PartnerSystem system : systems) {
            SystemRoute known = before.get(system.domain());
            if (known != null && known.isFor(system, senders.apply(system))) {
                byDomain.put(system.domain(), known);
                before.remove(system.domain());
            }
        }
        before.values().forEach(SystemRoute::close);
        systems.forEach(system -> byDomain.computeIfAbsent(
                system.domain(), domain -> new SystemRoute(endpoint, system, senders.apply(system), monitor)));
    }

    /** Sends a request outside any dialog. */
    public RoutedRequest send(
            String system,
            RequestKind kind,
            InitialRequest initial,
            Function<SipAddress, SipMessage> compose,
            Consumer<SipMessage> listener) {
        SystemRoute known = byDomain.get(system);
        if (known != null
                && known.system().access().nextHops().contains(initial.hop().address())) {
            return known.send(kind, initial, compose, listener);
        }
        RoutedRequest request = new RoutedRequest(endpoint, kind, initial, loginAt(system), compose, listener);
        locator.ofNextHops(List.of(initial.hop()), servers -> request.start(servers, ServerWatcher.NONE));
        return request;
    }

    /** Sends a request in a dialog. */
    public void send(
            String system,
            RequestKind kind,
            SipDialog dialog,
            Function<SipAddress, SipMessage> compose,
            Consumer<SipMessage> listener) {
        RoutedRequest request = new RoutedRequest(endpoint, kind, dialog, loginAt(system), compose, listener);
        locator.ofDialog(dialog, servers -> request.start(servers, ServerWatcher.NONE));
    }

    /** Sends the ACK of a 2xx. Nothing answers an ACK, so a 2xx that comes again is the only sign to try the next server. */
    public void acknowledge(SipDialog dialog, long sequence) {
        SipMessage ack = dialog.ack(sequence);
        int repeats = dialog.ackRepeats();
        locator.ofDialog(dialog, servers -> endpoint.acknowledge(servers.get(repeats % servers.size()), ack));
    }

    /**
     * A registration, which begins with its first renewal.
     *
     * @param contact gives the Contact for an address of ours
     */
    public Registrant registrant(
            String system, McpttId identity, Function<SipAddress, String> contact, Consumer<SipMessage> listener) {
        return new Registrant(
                endpoint.loop(),
                () -> Optional.ofNullable(byDomain.get(system))
                        .filter(known -> known.system().registeredAs().equals(Optional.of(identity))),
                contact,
                listener);
    }

    /** Finds how far a request gets at each of a system's servers. */
    public void check(PartnerSystem system, Consumer<ReachabilityCheck.Result> then) {
        SystemRoute route = byDomain.get(system.domain());
        if (route == null || system.nextHop() == null) {
            then.accept(new ReachabilityCheck.Result(
                    false,
                    "This system has no next-hop, so the gateway only answers it and has nowhere to send a request."));
        } else {
            new ReachabilityCheck(endpoint.loop(), system, route, then).start();
        }
    }

    private @Nullable SystemLogin loginAt(String system) {
        return Optional.ofNullable(byDomain.get(system)).map(SystemRoute::login).orElse(null);
    }
}
