package org.crosspatch.core.partner;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.CoreConfig;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.signalling.Signalling;
import org.crosspatch.core.time.Loop;

/** The gateway's client at each system that has {@code login.register}. */
public final class RegisteredClients {
    /** What the clients share; {@code clientIds} gives a user's MCPTT client ID. */
    public record Ports(
            Loop loop,
            Signalling signalling,
            Monitor monitor,
            SystemSupervisor supervisor,
            Function<McpttId, String> clientIds) {}

    private final Ports ports;
    private final Map<String, RegisteredClient> byDomain = new HashMap<>();

    public RegisteredClients(Ports ports) {
        this.ports = ports;
    }

    public void apply(CoreConfig config) {
        Partners partners = new Partners(config.systems());
        Map.copyOf(byDomain).forEach((domain, client) -> {
            if (partners.ofDomain(domain).filter(client::isFor).isEmpty()) {
                byDomain.remove(domain);
                client.leave();
            }
        });
        for (PartnerSystem system : config.systems()) {
            if (system.registeredAs().isPresent()) {
                List<GroupId> groups = config.groups().stream()
                        .map(GroupConfig::id)
                        .filter(id -> id.domain().equalsIgnoreCase(system.domain()))
                        .toList();
                byDomain.computeIfAbsent(system.domain(), domain -> new RegisteredClient(ports, system, groups))
                        .adopt(system, groups);
            }
        }
    }

    public Optional<RegisteredClient> at(PartnerSystem system) {
        return Optional.ofNullable(byDomain.get(system.domain()));
    }

    public void renewAll() {
        byDomain.values().forEach(RegisteredClient::renew);
    }

    public void stop() {
        byDomain.values().forEach(RegisteredClient::stop);
        byDomain.clear();
    }
}
