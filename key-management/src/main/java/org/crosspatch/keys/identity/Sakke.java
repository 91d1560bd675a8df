package org.crosspatch.keys.identity;

import static org.crosspatch.keys.identity.SakkeCurve.BASE;
import static org.crosspatch.keys.identity.SakkeCurve.FIELD_BYTES;
import static org.crosspatch.keys.identity.SakkeCurve.ORDER;
import static org.crosspatch.keys.identity.SakkeCurve.PAIRED_BASE;
import static org.crosspatch.keys.identity.SakkeCurve.POINT_BYTES;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.util.BigIntegers;
import org.crosspatch.keys.material.Derivations;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.Secret;
import org.crosspatch.keys.material.SharedKey;

/**
 * Sakai-Kasahara key encryption under one KMS (RFC 6508). Every integer is hashed at its full width; Bouncy Castle's
 * SAKKE drops leading zeros and adds sign octets, and so disagrees with other implementations for most keys.
 */
public final class Sakke {
    /** R, then H. */
    public static final int ENCAPSULATED_BYTES = POINT_BYTES + SharedKey.BYTES;

    private static final int HASH_BYTES = 32;
    private static final BigInteger KEY_RANGE = BigInteger.ONE.shiftLeft(SharedKey.BYTES * Byte.SIZE);

    private final ECPoint kmsKey;

    /** @param kmsKey Z, the KMS's public encryption key */
    public Sakke(byte[] kmsKey) throws KeyException {
        this.kmsKey = SakkeCurve.point(kmsKey)
                .orElseThrow(() -> new KeyException(
                        "The KMS's public encryption key (PubEncKey) is not valid. Get its certificate again."));
    }

    /** What a KMS with this master secret (z) publishes. */
    public static byte[] publicKey(Secret master) {
        return BASE.multiply(number(master.reveal())).getEncoded(false);
    }

    /** The receiver secret key (RSK) that a KMS issues for an identifier (6.1.1). */
    public static Secret receiverKey(Secret master, byte[] identifier) {
        BigInteger sum = number(identifier).add(number(master.reveal()));
        return new Secret(BASE.multiply(sum.modInverse(ORDER)).getEncoded(false));
    }

    /** Whether this KMS issued the key for the identifier (6.1.2). */
    public boolean issued(byte[] identifier, Secret receiverKey) {
        ECPoint receiver = pointOf(identifier);
        return !receiver.isInfinity()
                && SakkeCurve.point(receiverKey.reveal())
                        .filter(key -> Pairing.of(receiver, key).equals(PAIRED_BASE))
                        .isPresent();
    }

    /** 6.2.1. */
    public byte[] encapsulate(Secret key, byte[] identifier) {
        BigInteger exponent = exponent(key.reveal(), identifier);
        return ByteBuffer.allocate(ENCAPSULATED_BYTES)
                .put(pointOf(identifier).multiply(exponent).getEncoded(false))
                .put(mask(key.reveal(), Pairing.power(PAIRED_BASE, exponent)))
                .array();
    }

    /** 6.2.2. Empty if the data is damaged, or was made for another identifier or KMS. */
    public Optional<Secret> decapsulate(byte[] data, byte[] identifier, Secret receiverKey) {
        if (data.length != ENCAPSULATED_BYTES) {
            return Optional.empty();
        }
        ECPoint sent = SakkeCurve.point(Arrays.copyOf(data, POINT_BYTES)).orElse(null);
        ECPoint own = SakkeCurve.point(receiverKey.reveal()).orElse(null);
        if (sent == null || own == null) {
            return Optional.empty();
        }
        byte[] key = mask(Arrays.copyOfRange(data, POINT_BYTES, data.length), Pairing.of(sent, own));
        boolean consistent =
                pointOf(identifier).multiply(exponent(key, identifier)).equals(sent);
        return consistent ? Optional.of(new Secret(key)) : Optional.empty();
    }

    private ECPoint pointOf(byte[] identifier) {
        return BASE.multiply(number(identifier)).add(kmsKey);
    }

    /** r. */
    private static BigInteger exponent(byte[] key, byte[] identifier) {
        return hashToRange(Derivations.sha256(key, identifier), ORDER);
    }

    private static byte[] mask(byte[] octets, BigInteger paired) {
        byte[] digest = Derivations.sha256(BigIntegers.asUnsignedByteArray(FIELD_BYTES, paired));
        return BigIntegers.asUnsignedByteArray(SharedKey.BYTES, number(octets).xor(hashToRange(digest, KEY_RANGE)));
    }

    /** HashToIntegerRange (5.1), from the digest of its input. */
    private static BigInteger hashToRange(byte[] digest, BigInteger range) {
        int blocks = (range.bitLength() - 1) / (HASH_BYTES * Byte.SIZE) + 1;
        ByteBuffer stream = ByteBuffer.allocate(blocks * HASH_BYTES);
        byte[] chain = new byte[HASH_BYTES];
        while (stream.hasRemaining()) {
            chain = Derivations.sha256(chain);
            stream.put(Derivations.sha256(chain, digest));
        }
        return number(stream.array()).mod(range);
    }

    private static BigInteger number(byte[] octets) {
        return new BigInteger(1, octets);
    }
}
