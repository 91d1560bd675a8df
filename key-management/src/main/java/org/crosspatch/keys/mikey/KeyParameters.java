package org.crosspatch.keys.mikey;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.crosspatch.keys.material.Derivations;
import org.crosspatch.keys.material.KeyId;
import org.crosspatch.keys.material.Secret;
import org.jspecify.annotations.Nullable;

/**
 * What the sender says of a key (TS 33.180 E.6). Its text and its list of groups are not read.
 *
 * @param activation absent if the key is in use from the time of its message
 */
public record KeyParameters(
        boolean revoked,
        @Nullable Instant activation,
        @Nullable Instant expiry) {
    public static final KeyParameters NONE = new KeyParameters(false, null, null);

    private static final byte PROTECTED_PAYLOAD = 0x43;
    private static final byte AES_128_GCM = 1;
    private static final int NOT_REVOKED = 1;
    private static final int TIME_BYTES = 5;
    private static final int IV_OFFSET = 12;
    private static final int IV_BYTES = 16;
    private static final int HEADER_BYTES = 32;
    private static final int CIPHERTEXT_OFFSET = HEADER_BYTES + 3;
    private static final int TAG_BYTES = 16;
    private static final int PLAIN_BYTES = 17;
    private static final byte[] NO_GROUPS = {0, 1, 0};

    /** Empty for the older form, which is not encrypted, and for any other that cannot be read. */
    static Optional<KeyParameters> open(byte[] extension, Secret key, KeyId bundle) {
        if (extension.length < CIPHERTEXT_OFFSET + TAG_BYTES || extension[0] != PROTECTED_PAYLOAD) {
            return Optional.empty();
        }
        try {
            ByteBuffer plain = ByteBuffer.wrap(cipher(Cipher.DECRYPT_MODE, extension, key, bundle)
                    .doFinal(extension, CIPHERTEXT_OFFSET, extension.length - CIPHERTEXT_OFFSET));
            if (plain.get() != bundle.tag()) {
                return Optional.empty();
            }
            return Optional.of(new KeyParameters((plain.getInt() & NOT_REVOKED) == 0, time(plain), time(plain)));
        } catch (GeneralSecurityException | BufferUnderflowException e) {
            return Optional.empty();
        }
    }

    byte[] seal(Secret key, KeyId bundle, Instant now) {
        ByteBuffer plain = ByteBuffer.allocate(PLAIN_BYTES + (bundle.tag() == KeyId.GROUP ? NO_GROUPS.length : 0));
        plain.put((byte) bundle.tag())
                .putInt(revoked ? 0 : NOT_REVOKED)
                .put(octets(activation))
                .put(octets(expiry));
        plain.putShort((short) 0).put(NO_GROUPS, 0, plain.remaining());
        int sealedBytes = plain.capacity() + TAG_BYTES;
        ByteBuffer out = ByteBuffer.allocate(CIPHERTEXT_OFFSET + sealedBytes);
        out.put(PROTECTED_PAYLOAD).put(octets(now)).putInt(0).put((byte) 0).put(AES_128_GCM);
        out.put(Secret.random(IV_BYTES).reveal()).putInt(bundle.value());
        out.put((byte) 0).putShort((short) sealedBytes);
        try {
            return out.put(cipher(Cipher.ENCRYPT_MODE, out.array(), key, bundle).doFinal(plain.array()))
                    .array();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This Java has no AES-GCM", e);
        }
    }

    private static Cipher cipher(int mode, byte[] header, Secret key, KeyId bundle) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(
                mode,
                new SecretKeySpec(Derivations.parametersKey(key, bundle).reveal(), "AES"),
                new GCMParameterSpec(TAG_BYTES * Byte.SIZE, header, IV_OFFSET, IV_BYTES));
        cipher.updateAAD(header, 0, HEADER_BYTES);
        return cipher;
    }

    /** Seconds since 1970 in five octets; zero is no time. */
    private static @Nullable Instant time(ByteBuffer in) {
        long seconds = Byte.toUnsignedLong(in.get()) << Integer.SIZE | Integer.toUnsignedLong(in.getInt());
        return seconds == 0 ? null : Instant.ofEpochSecond(seconds);
    }

    private static byte[] octets(@Nullable Instant time) {
        long seconds = time == null ? 0 : time.getEpochSecond();
        return ByteBuffer.allocate(TIME_BYTES)
                .put((byte) (seconds >> Integer.SIZE))
                .putInt((int) seconds)
                .array();
    }
}
