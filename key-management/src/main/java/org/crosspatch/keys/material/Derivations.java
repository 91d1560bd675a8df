package org.crosspatch.keys.material;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.macs.HMac;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.util.BigIntegers;

/** The derivations of TS 33.180 annex F, and the MIKEY function that gives SRTP its keys (RFC 3830 4.1, RFC 6043 6.1). */
public final class Derivations {
    /** The crypto session (CS-ID) of group speech. */
    public static final int GROUP_SPEECH = 4;
    /** The crypto session of floor control. */
    public static final int FLOOR_CONTROL = 6;

    private static final int FC_UID = 0x00;
    private static final int FC_USER_SALT = 0x50;
    private static final int FC_XML_ENCRYPTION = 0x51;
    private static final int FC_XML_SIGNING = 0x52;
    private static final int FC_KEY_PARAMETERS = 0x53;
    private static final int MASTER_KEY_LABEL = 0x2AD01C64;
    private static final int MASTER_SALT_LABEL = 0x39A2C14B;
    private static final int SALT_BYTES = 12;
    private static final int HASH_BYTES = 32;
    private static final int FINGERPRINT_BYTES = 12;

    private Derivations() {}

    /** The identifier under which a user's identity keys are issued for one key period (F.2.1). */
    public static byte[] uid(String user, String kms, long periodSeconds, long offsetSeconds, long periodNumber) {
        return sha256(input(
                FC_UID,
                "MIKEY-SAKKE-UID".getBytes(UTF_8),
                user.getBytes(UTF_8),
                kms.getBytes(UTF_8),
                fewestOctets(periodSeconds),
                fewestOctets(offsetSeconds),
                fewestOctets(periodNumber)));
    }

    /** A user's GUK-ID from the GMK-ID, or the GMK-ID from that user's GUK-ID (F.1.3). */
    public static KeyId salted(KeyId id, Secret groupKey, String user) {
        byte[] salt = hmac(groupKey.reveal(), input(FC_USER_SALT, user.getBytes(UTF_8)));
        return new KeyId(id.value() ^ KeyId.lowBits(ByteBuffer.wrap(salt).getInt(HASH_BYTES - Integer.BYTES)));
    }

    /** The bundle is the CSB-ID: the talker's GUK-ID for group speech, and otherwise the key's own id */
    public static SrtpMaster srtp(SharedKey key, int cryptoSession, KeyId bundle) {
        return new SrtpMaster(
                prf(key, MASTER_KEY_LABEL, cryptoSession, bundle, SharedKey.BYTES),
                prf(key, MASTER_SALT_LABEL, cryptoSession, bundle, SALT_BYTES));
    }

    /** F.1.4. */
    public static XmlKeys xml(SharedKey key, String user) {
        byte[] name = user.getBytes(UTF_8);
        return new XmlKeys(
                key.id(),
                shortKey(key.key(), FC_XML_ENCRYPTION, name, key.id().octets()),
                shortKey(key.key(), FC_XML_SIGNING, name, key.id().octets()));
    }

    /** The key that hides a delivered key's parameters (F.1.5). */
    public static Secret parametersKey(Secret key, KeyId bundle) {
        return shortKey(key, FC_KEY_PARAMETERS, bundle.octets());
    }

    /** A name that follows the material, whatever id it is entered under, and gives nothing of it away. */
    public static String fingerprint(Secret key) {
        return HexFormat.of().formatHex(hmac(key.reveal(), "fingerprint".getBytes(UTF_8)), 0, FINGERPRINT_BYTES);
    }

    public static byte[] sha256(byte[]... parts) {
        SHA256Digest digest = new SHA256Digest();
        for (byte[] part : parts) {
            digest.update(part, 0, part.length);
        }
        byte[] hash = new byte[HASH_BYTES];
        digest.doFinal(hash, 0);
        return hash;
    }

    private static Secret prf(SharedKey key, int constant, int cryptoSession, KeyId bundle, int length) {
        byte[] label = ByteBuffer.allocate(2 * Integer.BYTES + 1 + key.rand().length())
                .putInt(constant)
                .put((byte) cryptoSession)
                .putInt(bundle.value())
                .put(key.rand().reveal())
                .array();
        byte[] secret = key.key().reveal();
        return new Secret(Arrays.copyOf(hmac(secret, hmac(secret, label), label), length));
    }

    private static Secret shortKey(Secret key, int function, byte[]... parameters) {
        byte[] whole = hmac(key.reveal(), input(function, parameters));
        return new Secret(Arrays.copyOfRange(whole, HASH_BYTES - SharedKey.BYTES, HASH_BYTES));
    }

    /** FC, then each parameter followed by its length (TS 33.220 B.2). */
    private static byte[] input(int function, byte[]... parameters) {
        ByteArrayOutputStream input = new ByteArrayOutputStream();
        input.write(function);
        for (byte[] parameter : parameters) {
            input.writeBytes(parameter);
            input.write(parameter.length >> Byte.SIZE);
            input.write(parameter.length);
        }
        return input.toByteArray();
    }

    private static byte[] fewestOctets(long number) {
        return BigIntegers.asUnsignedByteArray(BigInteger.valueOf(number));
    }

    private static byte[] hmac(byte[] key, byte[]... parts) {
        HMac mac = new HMac(new SHA256Digest());
        mac.init(new KeyParameter(key));
        for (byte[] part : parts) {
            mac.update(part, 0, part.length);
        }
        byte[] result = new byte[HASH_BYTES];
        mac.doFinal(result, 0);
        return result;
    }
}
