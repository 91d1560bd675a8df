package org.crosspatch.core.network;

import java.util.List;
import java.util.Locale;

/**
 * The certificate that a peer has proved to be its own over TLS, and that the gateway trusts.
 *
 * @param names the host names, SIP domains and IP addresses that it is made out to, in lower case
 * @param fingerprint its SHA-256 as upper-case pairs of digits between colons
 */
public record PeerCertificate(List<String> names, String fingerprint) {
    public PeerCertificate {
        names = List.copyOf(names);
    }

    /** A wildcard stands only for itself (RFC 5922 7.2). */
    public boolean isFor(String name) {
        return names.contains(name.toLowerCase(Locale.ROOT));
    }

    @Override
    public String toString() {
        return (names.isEmpty() ? "no name" : String.join(", ", names)) + " (SHA-256 " + fingerprint + ")";
    }
}
