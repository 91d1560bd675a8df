package org.crosspatch.sip.protection;

import org.crosspatch.core.signalling.part.Warning;

/** XML that cannot be trusted or opened. The message is a clause for a technician, and quotes nothing that was encrypted. */
public final class ProtectionException extends Exception {
    private final transient Warning warning;

    ProtectionException(Warning warning, String reason) {
        super(reason);
        this.warning = warning;
    }

    /** What the peer is told, with a 403. */
    public Warning warning() {
        return warning;
    }
}
