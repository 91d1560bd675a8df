package org.crosspatch.sip.stack;

import org.crosspatch.core.signalling.SipAddress;
import org.crosspatch.sip.stack.transport.Link;
import org.jspecify.annotations.Nullable;

/**
 * Where a request is sent first, whatever its Request-URI and Route say.
 *
 * @param connection used instead of the address for as long as it is open
 */
public record Hop(SipAddress address, @Nullable Link connection) {
    public static Hop to(SipAddress address) {
        return new Hop(address, null);
    }
}
