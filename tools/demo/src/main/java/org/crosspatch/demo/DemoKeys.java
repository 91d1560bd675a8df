package org.crosspatch.demo;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.gateway.service.Gateway;
import org.crosspatch.keys.KeyEntry;
import org.crosspatch.keys.KeyService;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.KeyId;
import org.crosspatch.keys.material.SharedKey;
import org.crosspatch.simulator.mcptt.CertificateAuthority;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.mcptt.McpttSystem;

/** The certificates of a secure demo, and its keys: the system's, one that the gateway's groups share, and the temporary group's. */
final class DemoKeys {
    /** The gateway's {@code sip} section, but for its address. */
    static final String SIP_KEYS =
            "listen: [tls://%s], tls: {certificate: demo-state/gateway.pem, trust: demo-state/authority.pem}";

    private final CertificateAuthority authority = new CertificateAuthority();
    private final SharedKey system = SharedKey.random(KeyId.SYSTEM);
    private final SharedKey groups = SharedKey.random(KeyId.GROUP);
    private final SharedKey incident = SharedKey.random(KeyId.GROUP);

    McpttSystem startSystem(InetSocketAddress gateway, String psi) throws IOException {
        return McpttSystem.start(gateway, psi, authority.identity(authority.issue(McpttSystem.DOMAIN)));
    }

    void writeCertificates(Path stateFolder) throws IOException {
        Files.createDirectories(stateFolder);
        authority.issue(DemoSite.ENGINE_7_ID.domain()).write(stateFolder.resolve("gateway.pem"));
        authority.write(stateFolder.resolve("authority.pem"));
    }

    /** Gives the line that the gateway's configuration needs. Both parties must be created only now. */
    String giveTo(McpttSystem mcptt, Supplier<HostedGroup> server, Supplier<Client> member) {
        String setting = mcptt.protect(system, groups);
        server.get().useGroupKey(incident);
        // The member opens the temporary group's speech, and talks under its own group's key.
        member.get().useGroupKey(incident);
        member.get().useGroupKey(groups);
        return setting;
    }

    void giveTo(Gateway gateway) throws IOException {
        KeyService keys = gateway.keys();
        try {
            keys.enterSystemKey(
                    gateway.configuration().core().systems().get(0).name(), new KeyEntry(system, null, null));
            for (GroupConfig group : gateway.configuration().core().groups()) {
                keys.enterGroupKey(group.id(), new KeyEntry(groups, null, null));
            }
            keys.enterGroupKey(GroupId.of(DemoSite.INCIDENT), new KeyEntry(incident, null, null));
        } catch (KeyException e) {
            throw new IOException(e.getMessage(), e);
        }
    }
}
