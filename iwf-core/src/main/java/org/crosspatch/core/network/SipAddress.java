package org.crosspatch.core.network;

import java.util.Locale;

/** A transport, host and port; an IPv6 host is kept without brackets. */
public record SipAddress(Transport transport, String host, int port) {
    public enum Transport {
        UDP,
        TCP,
        TLS
    }

    @Override
    public String toString() {
        return transport.name().toLowerCase(Locale.ROOT) + "://" + (host.contains(":") ? "[" + host + "]" : host) + ":"
                + port;
    }
}
