package org.crosspatch.sip.stack;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.sip.stack.message.IpText;
import org.crosspatch.sip.stack.transport.Flow;
import org.crosspatch.sip.stack.transport.PeerCheck;
import org.jspecify.annotations.Nullable;

/**
 * Where a request is sent first, whatever its Request-URI and Route say.
 *
 * @param connection used instead of the address for as long as it is open
 * @param check who must be there
 * @param resolved the one server meant, if the address keeps its name for a certificate to be checked against
 */
public record Hop(
        SipAddress address,
        @Nullable Flow connection,
        PeerCheck check,
        @Nullable InetAddress resolved) {
    public Hop(SipAddress address, @Nullable Flow connection, PeerCheck check) {
        this(address, connection, check, null);
    }

    public static Hop to(SipAddress address) {
        return new Hop(address, null, PeerCheck.ANYONE);
    }

    /** One of the servers that this hop's name stands for. */
    public Hop at(InetSocketAddress server) {
        String literal = IpText.of(server.getAddress());
        boolean named = address.transport() == SipAddress.Transport.TLS
                && !address.host().equals(literal);
        return new Hop(
                new SipAddress(address.transport(), named ? address.host() : literal, server.getPort()),
                null,
                check,
                named ? server.getAddress() : null);
    }

    /** Tells one server from another, for people too. */
    public String name() {
        return address + (resolved == null ? "" : " (" + IpText.of(resolved) + ")");
    }

    Hop over(@Nullable Flow link) {
        return new Hop(address, link, check, resolved);
    }
}
