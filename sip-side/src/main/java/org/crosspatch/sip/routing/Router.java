package org.crosspatch.sip.routing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.sip.stack.Hop;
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

    private record Known(
            PartnerSystem system,
            Sender sender,
            SystemServers servers,
            ServerProbes probes,
            @Nullable SystemLogin login) {
        boolean isFor(PartnerSystem changed, Sender now) {
            return changed.name().equals(system.name())
                    && changed.access().equals(system.access())
                    && changed.probe().equals(system.probe())
                    && changed.probeUri().equals(system.probeUri())
                    && now.identity().equals(sender.identity());
        }

        void close() {
            probes.stop();
            servers.close();
            if (login != null) {
                login.close();
            }
        }
    }

    private final SipEndpoint endpoint;
    private final Monitor monitor;
    private final Locator locator;
    private final Map<String, Known> byDomain = new HashMap<>();

    public Router(SipEndpoint endpoint, Monitor monitor) {
        this.endpoint = endpoint;
        this.monitor = monitor;
        this.locator = new Locator(endpoint);
    }

    /** A system that is reached as before keeps what is known of its servers, and its alarms. */
    public void adopt(List<PartnerSystem> systems, Function<PartnerSystem, Sender> senders) {
        Map<String, Known> before = new HashMap<>(byDomain);
        byDomain.clear();
        for (PartnerSystem system : systems) {
            Known known = before.get(system.domain());
            if (known != null && known.isFor(system, senders.apply(system))) {
                byDomain.put(system.domain(), known);
                before.remove(system.domain());
            }
        }
        before.values().forEach(Known::close);
        systems.forEach(
                system -> byDomain.computeIfAbsent(system.domain(), domain -> open(system, senders.apply(system))));
    }

    /** Sends a request outside any dialog. */
    public RoutedRequest send(
            String system,
            RequestKind kind,
            InitialRequest initial,
            Function<SipAddress, SipMessage> compose,
            Consumer<SipMessage> listener) {
        RoutedRequest request = new RoutedRequest(endpoint, kind, initial, loginAt(system), compose, listener);
        Known known = byDomain.get(system);
        if (known != null
                && known.system().access().nextHops().contains(initial.hop().address())) {
            known.servers().list(initial.hop().check(), servers -> request.start(servers, known.servers()));
        } else {
            locator.ofNextHops(List.of(initial.hop()), servers -> request.start(servers, ServerWatcher.NONE));
        }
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

    /** Sends a system's requests to one server for as long as that works, and then runs a task. */
    public void prefer(String system, Hop server, Runnable onFailed) {
        Optional.ofNullable(byDomain.get(system))
                .ifPresent(known -> known.servers().prefer(server, onFailed));
    }

    private @Nullable SystemLogin loginAt(String system) {
        return Optional.ofNullable(byDomain.get(system)).map(Known::login).orElse(null);
    }

    private Known open(PartnerSystem system, Sender sender) {
        SystemServers servers = new SystemServers(endpoint, system, monitor);
        ServerProbes probes = new ServerProbes(endpoint, system, servers, sender);
        probes.start();
        return new Known(
                system,
                sender,
                servers,
                probes,
                Optional.ofNullable(system.access().login())
                        .map(login -> new SystemLogin(system.name(), login, monitor))
                        .orElse(null));
    }
}
