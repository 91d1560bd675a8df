package org.crosspatch.keys.material;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * All that may be shown of a key.
 *
 * @param id eight hexadecimal digits, or for an identity key the number of its period
 * @param owner the group's MCPTT ID, the partner system's name, or the identity's URI
 * @param inUse whether it is the one that the gateway sends with now
 */
public record KeyInfo(
        Purpose purpose,
        String owner,
        String id,
        Source source,
        Instant validFrom,
        @Nullable Instant validUntil,
        boolean inUse) {
    public enum Purpose {
        /** A GMK: it protects one group's speech. */
        GROUP,
        /** An SPK: it protects floor control and XML on the hop to one partner system. */
        SYSTEM,
        /** It opens the key messages that are sent to the gateway. */
        IDENTITY
    }

    public enum Source {
        /** From an administrator, typed or in a file. */
        ENTERED,
        /** From a MIKEY-SAKKE I_MESSAGE. */
        KEY_MESSAGE,
        KMS
    }
}
