package org.crosspatch.gateway.engine;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import org.crosspatch.config.Configuration;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.config.GroupDocument;
import org.crosspatch.core.config.GroupDocumentEvents;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.operations.security.CertificateWatch;
import org.crosspatch.sip.xcap.XcapClient;
import org.crosspatch.sip.xcap.XcapConfig;

/** Keeps a client running for each group management server. */
final class GroupServers implements AutoCloseable {
    private record Wanted(XcapConfig config, Map<GroupId, GroupDocument> documents) {}

    private final Path stateDir;
    private final GroupDocumentEvents events;
    private final Executor loop;
    private final Monitor monitor;
    private final CertificateWatch certificates;
    private final Map<Wanted, XcapClient> clients = new HashMap<>();

    GroupServers(
            Path stateDir, GroupDocumentEvents events, Executor loop, Monitor monitor, CertificateWatch certificates) {
        this.certificates = certificates;
        this.stateDir = stateDir;
        this.events = events;
        this.loop = loop;
        this.monitor = monitor;
    }

    /** Restarts only the clients whose server or groups have changed. */
    void apply(Configuration configuration) {
        Set<Wanted> wanted = configuration.groupServers().stream()
                .map(server -> new Wanted(
                        ModuleConfigs.xcap(stateDir, server, certificates),
                        ModuleConfigs.documents(configuration, server)))
                .collect(Collectors.toSet());
        for (Wanted old : List.copyOf(clients.keySet())) {
            if (!wanted.contains(old)) {
                Objects.requireNonNull(clients.remove(old)).close();
                old.documents().keySet().forEach(group -> monitor.clearAlarm(XcapClient.alarmSubject(group)));
            }
        }
        wanted.forEach(server -> clients.computeIfAbsent(
                server, same -> XcapClient.start(server.config(), server.documents(), events, loop, monitor)));
    }

    @Override
    public void close() {
        clients.values().forEach(XcapClient::close);
        clients.clear();
    }
}
