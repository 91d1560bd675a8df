package org.crosspatch.core.signalling;

import java.net.InetAddress;
import java.util.List;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.network.PeerCertificate;
import org.jspecify.annotations.Nullable;

/**
 * A request from a peer.
 *
 * @param source the address that the packet or connection came from, whatever its headers say
 * @param certificate what its sender showed; absent if it came in clear
 * @param xmlCheckedFor the domain of the system whose protection of XML it has passed; empty for none
 * @param assertedIdentities its P-Asserted-Identity values, not yet believed
 * @param session the {@code gr} parameter of its Request-URI, which names a call of ours
 */
public record Request(
        InetAddress source,
        @Nullable PeerCertificate certificate,
        String xmlCheckedFor,
        List<McpttId> assertedIdentities,
        @Nullable String session,
        Content content) {
    public enum Method {
        MESSAGE,
        OPTIONS,
        PUBLISH
    }
}
