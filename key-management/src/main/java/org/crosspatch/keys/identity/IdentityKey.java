package org.crosspatch.keys.identity;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.PublicOctets;
import org.crosspatch.keys.material.Secret;

/**
 * One user's keys for one key period, with the KMS that issued them.
 *
 * @param receiverKey the RSK, which opens what is sent to the user
 */
public record IdentityKey(
        KmsCertificate kms, String user, long period, Secret receiverKey, Eccsi.SigningKey signingKey) {
    public byte[] uid() {
        return kms.uid(user, period);
    }

    public Instant validFrom() {
        return kms.startOf(period);
    }

    public Instant validUntil() {
        return kms.startOf(period + 1);
    }

    /** Checks both keys against the KMS's public ones, which takes a pairing. */
    public void validate() throws KeyException {
        byte[] spelt = new PublicOctets(uid()).hex().getBytes(StandardCharsets.US_ASCII);
        if (kms.eccsi().issued(spelt, signingKey)) {
            throw new KeyException(
                    "The KMS " + kms.uri()
                            + " issues keys for the hexadecimal text of a user's identifier, and the gateway needs them for its octets. Ask its maker for that form.");
        }
        if (!kms.eccsi().issued(uid(), signingKey) || !kms.sakke().issued(uid(), receiverKey)) {
            throw new KeyException("The identity keys of " + user + " for period " + period
                    + " do not fit the certificate of the KMS " + kms.uri() + ". Get both from that KMS again.");
        }
    }
}
