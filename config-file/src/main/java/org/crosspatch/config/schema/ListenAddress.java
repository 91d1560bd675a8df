package org.crosspatch.config.schema;

import java.net.InetSocketAddress;

/** Where the gateway is asked to listen for SIP. */
public record ListenAddress(Scheme scheme, InetSocketAddress address) {
    public enum Scheme {
        UDP,
        TCP,
        TLS
    }
}
