package org.crosspatch.keys.identity;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Optional;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.crypto.CryptoException;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.params.ECCSIPrivateKeyParameters;
import org.bouncycastle.crypto.params.ECCSIPublicKeyParameters;
import org.bouncycastle.crypto.params.ParametersWithRandom;
import org.bouncycastle.crypto.signers.ECCSISigner;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.util.BigIntegers;
import org.crosspatch.keys.material.Derivations;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.PublicOctets;
import org.crosspatch.keys.material.Secret;

/** Identity-based signatures on P-256 under one KMS (RFC 6507), by Bouncy Castle. */
public final class Eccsi {
    private static final int NUMBER_BYTES = 32;
    private static final int POINT_BYTES = 1 + 2 * NUMBER_BYTES;

    /** r, s and the signer's token. */
    public static final int SIGNATURE_BYTES = 2 * NUMBER_BYTES + POINT_BYTES;

    private static final X9ECParameters P256 = CustomNamedCurves.getByName("secp256r1");

    /**
     * What a user signs with.
     *
     * @param secret the secret signing key (SSK)
     * @param token the public validation token (PVT)
     */
    public record SigningKey(Secret secret, PublicOctets token) {}

    private final ECPoint kmsKey;

    /** @param kmsKey KPAK, the KMS's public authentication key */
    public Eccsi(byte[] kmsKey) throws KeyException {
        this.kmsKey = point(kmsKey)
                .orElseThrow(() -> new KeyException(
                        "The KMS's public authentication key (PubAuthKey) is not valid. Get its certificate again."));
    }

    /** What a KMS with this master secret (KSAK) publishes. */
    public static byte[] publicKey(Secret master) {
        return P256.getG().multiply(number(master)).getEncoded(false);
    }

    /** The key that a KMS issues for an identifier (5.1.1), from a random number (v) that it uses only once. */
    public static SigningKey signingKey(Secret master, byte[] identifier, Secret once) {
        byte[] token = publicKey(once);
        BigInteger secret = number(master)
                .add(binding(publicKey(master), identifier, token).multiply(number(once)))
                .mod(P256.getN());
        return new SigningKey(
                new Secret(BigIntegers.asUnsignedByteArray(NUMBER_BYTES, secret)), new PublicOctets(token));
    }

    /** Whether this KMS issued the key for the identifier (5.1.2). */
    public boolean issued(byte[] identifier, SigningKey key) {
        // The multiplication refuses a huge number with an unchecked exception.
        if (key.secret().length() > SIGNATURE_BYTES) {
            return false;
        }
        BigInteger binding =
                binding(kmsKey.getEncoded(false), identifier, key.token().bytes());
        return point(key.token().bytes())
                .filter(token ->
                        token.multiply(binding).add(kmsKey).equals(P256.getG().multiply(number(key.secret()))))
                .isPresent();
    }

    /** The key must be one that this KMS {@link #issued}. */
    public byte[] sign(byte[] message, byte[] identifier, SigningKey key, SecureRandom random) {
        ECCSIPublicKeyParameters token =
                new ECCSIPublicKeyParameters(point(key.token().bytes()).orElseThrow());
        ECCSISigner signer = new ECCSISigner(kmsKey, P256, new SHA256Digest(), identifier);
        signer.init(true, new ParametersWithRandom(new ECCSIPrivateKeyParameters(number(key.secret()), token), random));
        signer.update(message, 0, message.length);
        try {
            return signer.generateSignature();
        } catch (CryptoException e) {
            throw new IllegalStateException("ECCSI could not sign", e);
        }
    }

    public boolean verify(byte[] message, byte[] signature, byte[] identifier) {
        if (signature.length != SIGNATURE_BYTES) {
            return false;
        }
        ECPoint token = point(Arrays.copyOfRange(signature, 2 * NUMBER_BYTES, SIGNATURE_BYTES))
                .orElse(null);
        if (token == null || isZero(signature, 0) || isZero(signature, NUMBER_BYTES)) {
            return false;
        }
        ECCSISigner verifier = new ECCSISigner(kmsKey, P256, new SHA256Digest(), identifier);
        verifier.init(false, new ECCSIPublicKeyParameters(token));
        verifier.update(message, 0, message.length);
        return verifier.verifySignature(signature);
    }

    /** With r or s zero, the check would be made on the point at infinity. */
    private static boolean isZero(byte[] signature, int offset) {
        return new BigInteger(1, signature, offset, NUMBER_BYTES)
                        .mod(P256.getN())
                        .signum()
                == 0;
    }

    /** HS. */
    private static BigInteger binding(byte[] kmsKey, byte[] identifier, byte[] token) {
        return new BigInteger(1, Derivations.sha256(P256.getG().getEncoded(false), kmsKey, identifier, token));
    }

    private static Optional<ECPoint> point(byte[] octets) {
        return Points.decode(P256.getCurve(), octets, POINT_BYTES);
    }

    private static BigInteger number(Secret secret) {
        return new BigInteger(1, secret.reveal());
    }
}
