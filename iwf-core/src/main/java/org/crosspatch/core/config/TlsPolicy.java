package org.crosspatch.core.config;

import java.util.List;
import java.util.Optional;
import org.crosspatch.core.network.PeerCertificate;
import org.jspecify.annotations.Nullable;

/**
 * How a partner system must prove who it is. If it has names or fingerprints, its certificate must have one of them.
 *
 * @param required whether nothing of it is sent or believed in clear
 */
public record TlsPolicy(boolean required, List<String> names, List<String> fingerprints) {
    public static final TlsPolicy NONE = new TlsPolicy(false, List.of(), List.of());

    public boolean isBound() {
        return !names.isEmpty() || !fingerprints.isEmpty();
    }

    /**
     * Why a peer is not taken for the system, as a clause that starts with "it".
     *
     * @param shown absent if the peer does not use TLS
     */
    public Optional<String> objection(@Nullable PeerCertificate shown) {
        if (shown == null) {
            return required ? Optional.of("it did not use TLS, which is required") : Optional.empty();
        }
        boolean fits =
                !isBound() || names.stream().anyMatch(shown::isFor) || fingerprints.contains(shown.fingerprint());
        return fits
                ? Optional.empty()
                : Optional.of("it showed the certificate of " + shown
                        + ", which is not among the system's tls.names or tls.fingerprints");
    }
}
