package org.crosspatch.sip.stack.transport;

import java.util.Optional;
import org.crosspatch.core.network.PeerCertificate;
import org.jspecify.annotations.Nullable;

/** Who may be at the far end of a request or a dialog. */
public interface PeerCheck {
    PeerCheck ANYONE = shown -> Optional.empty();

    /**
     * Why a peer is neither sent to nor believed, as a clause for a technician.
     *
     * @param shown absent if the peer does not use TLS
     */
    Optional<String> objection(@Nullable PeerCertificate shown);

    /** Whether a server with this certificate is the one meant, although it does not name the host that we dialled. */
    default boolean recognises(PeerCertificate shown) {
        return false;
    }
}
