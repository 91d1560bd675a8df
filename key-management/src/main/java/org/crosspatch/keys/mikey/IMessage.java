package org.crosspatch.keys.mikey;

import java.time.Instant;
import java.util.Map;
import org.crosspatch.keys.material.KeyId;
import org.crosspatch.keys.material.PublicOctets;
import org.crosspatch.keys.material.Secret;
import org.jspecify.annotations.Nullable;

/**
 * An I_MESSAGE, without its signature.
 *
 * @param bundle the CSB-ID: the key's id, or for a group key the recipient's GUK-ID
 * @param identities by role (RFC 6043 6.6)
 * @param encapsulated the SAKKE data
 * @param parameters the key parameters extension, as it is on the wire
 */
public record IMessage(
        KeyId bundle,
        Instant time,
        Secret rand,
        Map<Integer, PublicOctets> identities,
        PublicOctets encapsulated,
        @Nullable PublicOctets parameters) {
    static final int INITIATOR_URI = 1;
    static final int RESPONDER_URI = 2;
    static final int INITIATOR_KMS = 6;
    static final int RESPONDER_KMS = 7;
    static final int INITIATOR_UID = 8;
    static final int RESPONDER_UID = 9;

    /** A message as it was read: {@code covered} is what the signature is over. */
    public record Signed(IMessage message, PublicOctets covered, PublicOctets signature) {}
}
