package org.crosspatch.keys.identity;

import java.time.Instant;
import org.crosspatch.keys.material.Derivations;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.PublicOctets;

/**
 * What a KMS publishes (TS 33.180 D.3.2).
 *
 * @param periodSeconds how long its identity keys last
 * @param offsetSeconds when the first period began, counted from 1900
 * @param encryptionKey Z, for SAKKE
 * @param authenticationKey KPAK, for ECCSI
 */
public record KmsCertificate(
        String uri,
        long periodSeconds,
        long offsetSeconds,
        PublicOctets encryptionKey,
        PublicOctets authenticationKey) {
    /** The seconds from 1900, where NTP counts from, to 1970. */
    public static final long NTP_EPOCH = 2_208_988_800L;

    public long periodAt(Instant time) {
        return Math.floorDiv(time.getEpochSecond() + NTP_EPOCH - offsetSeconds, periodSeconds);
    }

    public Instant startOf(long period) {
        return Instant.ofEpochSecond(period * periodSeconds + offsetSeconds - NTP_EPOCH);
    }

    public byte[] uid(String user, long period) {
        return Derivations.uid(user, uri, periodSeconds, offsetSeconds, period);
    }

    public Sakke sakke() throws KeyException {
        return new Sakke(encryptionKey.bytes());
    }

    public Eccsi eccsi() throws KeyException {
        return new Eccsi(authenticationKey.bytes());
    }
}
