package org.crosspatch.sip.stack.message;

import java.net.InetAddress;

/** IP addresses as SIP and SDP write them. */
public final class IpText {
    private IpText() {}

    /** The literal without an IPv6 scope, which means nothing to a peer. */
    public static String of(InetAddress address) {
        return address.getHostAddress().split("%", 2)[0];
    }
}
