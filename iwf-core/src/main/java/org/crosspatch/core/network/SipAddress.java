package org.crosspatch.core.network;

import java.util.Locale;

/** A transport, host and port; an IPv6 host is kept without brackets. A peer with port 0 is a name to look up by SRV. */
public record SipAddress(Transport transport, String host, int port) {
    public enum Transport {
        UDP,
        TCP,
        TLS;

        public int usualPort() {
            return this == TLS ? 5061 : 5060;
        }
    }

    @Override
    public String toString() {
        return transport.name().toLowerCase(Locale.ROOT) + "://" + (host.contains(":") ? "[" + host + "]" : host)
                + (port == 0 ? "" : ":" + port);
    }
}
