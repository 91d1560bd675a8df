package org.crosspatch.keys.material;

import java.security.MessageDigest;
import java.security.SecureRandom;
import org.jspecify.annotations.Nullable;

/** Octets that must never be shown. */
public final class Secret {
    private static final SecureRandom RANDOM = new SecureRandom();

    private final byte[] octets;

    public Secret(byte[] octets) {
        this.octets = octets.clone();
    }

    public static Secret random(int length) {
        byte[] octets = new byte[length];
        RANDOM.nextBytes(octets);
        return new Secret(octets);
    }

    /** A copy, for a cipher or the key store and for nothing else. */
    public byte[] reveal() {
        return octets.clone();
    }

    public int length() {
        return octets.length;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Secret secret && MessageDigest.isEqual(octets, secret.octets);
    }

    /** It says nothing of the octets, as hash codes end up in logs. */
    @Override
    public int hashCode() {
        return octets.length;
    }

    @Override
    public String toString() {
        return "(secret)";
    }
}
