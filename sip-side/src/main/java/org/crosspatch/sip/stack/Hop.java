package org.crosspatch.sip.stack;

import org.crosspatch.core.network.SipAddress;
import org.crosspatch.sip.stack.transport.Flow;
import org.crosspatch.sip.stack.transport.PeerCheck;
import org.jspecify.annotations.Nullable;

/**
 * Where a request is sent first, whatever its Request-URI and Route say.
 *
 * @param connection used instead of the address for as long as it is open
 * @param check who must be there
 */
public record Hop(SipAddress address, @Nullable Flow connection, PeerCheck check) {
    public static Hop to(SipAddress address) {
        return new Hop(address, null, PeerCheck.ANYONE);
    }

    Hop over(@Nullable Flow link) {
        return new Hop(address, link, check);
    }
}
