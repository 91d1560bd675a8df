package org.crosspatch.config.tls;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.testing.fuzz.FuzzTarget;
import org.crosspatch.testing.fuzz.Packets;

/**
 * An uploaded certificate and key. Two packets are their DER, and are wrapped as PEM first, since a mutation of Base64
 * seldom leaves a structure whole.
 */
class PemFuzzTest extends FuzzTarget {
    @Override
    protected List<byte[]> seeds() throws GeneralSecurityException, IOException {
        Credential made = SelfSigned.make(Instant.EPOCH);
        return List.of(
                made.pem(),
                Packets.join(List.of(made.own().getEncoded(), made.key().getEncoded())));
    }

    @Override
    protected boolean read(byte[] input) throws IOException {
        List<byte[]> parts = Packets.split(input);
        try {
            Credential credential = Credential.parse(
                    parts.size() == 2 ? List.of(parts.get(0), pem("PRIVATE KEY", parts.get(1))) : List.of(input));
            return credential.pem().length > 0;
        } catch (RefusedException refused) {
            return false;
        }
    }

    @Override
    protected int stretchedBytes() {
        return 1 << 19;
    }

    static byte[] pem(String kind, byte[] der) {
        return utf8("-----BEGIN %s-----\n%s\n-----END %1$s-----\n"
                        .formatted(kind, Base64.getMimeEncoder().encodeToString(der)))
                .get(0);
    }
}
