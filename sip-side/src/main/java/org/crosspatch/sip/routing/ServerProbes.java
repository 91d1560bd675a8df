package org.crosspatch.sip.routing;

import java.time.Duration;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.time.Timer;
import org.crosspatch.sip.stack.ClientTransaction;
import org.crosspatch.sip.stack.Hop;
import org.crosspatch.sip.stack.SipEndpoint;
import org.crosspatch.sip.stack.dialog.InitialRequest;
import org.crosspatch.sip.stack.message.SipMessage;

/** Sends OPTIONS to each server of a system that has several. Traffic says nothing of the servers that it does not use. */
final class ServerProbes {
    private final SipEndpoint endpoint;
    private final PartnerSystem system;
    private final SystemServers servers;
    private final Router.Sender sender;
    private final Timer next;

    ServerProbes(SipEndpoint endpoint, PartnerSystem system, SystemServers servers, Router.Sender sender) {
        this.endpoint = endpoint;
        this.system = system;
        this.servers = servers;
        this.sender = sender;
        this.next = new Timer(endpoint.loop());
    }

    void start() {
        if (!system.probe().isZero() && !system.access().nextHops().isEmpty()) {
            next.start(system.probe(), this::start);
            servers.list(sender.check(), all -> {
                if (all.size() > 1 && next.isRunning()) {
                    all.forEach(this::probe);
                }
            });
        }
    }

    void stop() {
        next.stop();
    }

    private void probe(Hop server) {
        long sentNanos = endpoint.loop().nanoTime();
        Timer patience = new Timer(endpoint.loop());
        SipMessage options = new InitialRequest(sender.identity(), system.probeUri(), server).request("OPTIONS");
        ClientTransaction transaction = endpoint.probe(server, local -> options, response -> {
            boolean awaited = patience.isRunning();
            patience.stop();
            if (response.isLocal()) {
                if (awaited) {
                    servers.onNoAnswer(server, response.reason(), sentNanos);
                }
            } else if (response.status() == 503) {
                servers.onUnavailable(
                        server,
                        Duration.ofSeconds(response.number("Retry-After").orElse(0L)));
            } else {
                servers.onAnswer(server);
            }
        });
        patience.start(Failover.PATIENCE, () -> {
            servers.onNoAnswer(server, server.name() + " did not answer", sentNanos);
            transaction.abandon();
        });
    }
}
