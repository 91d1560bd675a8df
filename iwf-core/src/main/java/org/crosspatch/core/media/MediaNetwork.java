package org.crosspatch.core.media;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.crosspatch.core.network.AddressRange;
import org.jspecify.annotations.Nullable;

/**
 * How speech and floor control travel between the gateway and one partner system.
 *
 * @param address where the ports of its legs are bound; absent for the gateway's own media address
 * @param publicAddress what SDP says in place of that, behind NAT
 * @param acceptFrom the hosts that may send, besides the one in its SDP
 * @param latch whether a port sends to where its first packet came from, and then takes no other source
 */
public record MediaNetwork(
        @Nullable InetAddress address,
        @Nullable InetAddress publicAddress,
        List<AddressRange> acceptFrom,
        boolean latch) {
    public static final MediaNetwork DEFAULT = new MediaNetwork(null, null, List.of(), false);

    /** Where the system is told to reach a port. */
    public InetSocketAddress announced(InetSocketAddress bound) {
        return publicAddress == null ? bound : new InetSocketAddress(publicAddress, bound.getPort());
    }
}
