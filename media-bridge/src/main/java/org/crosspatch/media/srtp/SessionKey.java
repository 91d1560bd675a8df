package org.crosspatch.media.srtp;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** AEAD_AES_128_GCM under one session key and salt, for one thread. */
final class SessionKey {
    static final int TAG_BYTES = 16;

    private static final int KEY_BYTES = 16;
    private static final int SALT_BYTES = 12;
    private static final int LABEL_OCTET = 7;
    /** In every pair of labels, the salt's is two above the key's. */
    private static final int SALT_LABEL = 2;

    private final SecretKeySpec key;
    private final byte[] salt;
    private final Cipher gcm;

    SessionKey(byte[] key, byte[] salt) {
        this.key = new SecretKeySpec(key, "AES");
        this.salt = salt.clone();
        try {
            gcm = Cipher.getInstance("AES/GCM/NoPadding");
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This Java has no AES-GCM", e);
        }
    }

    /** RFC 3711 4.3, with a derivation rate of zero. */
    static SessionKey derive(MasterKey master, int keyLabel) {
        return new SessionKey(
                keystream(master, keyLabel, KEY_BYTES), keystream(master, keyLabel + SALT_LABEL, SALT_BYTES));
    }

    /** The ciphertext of {@code packet[from, to)}, then the tag. */
    byte[] seal(int ssrc, long index, byte[] associated, byte[] packet, int from, int to) {
        try {
            return start(Cipher.ENCRYPT_MODE, ssrc, index, associated).doFinal(packet, from, to - from);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("A packet could not be encrypted", e);
        }
    }

    /** Null if the tag at the end of {@code packet[from, to)} is wrong. */
    byte @Nullable [] open(int ssrc, long index, byte[] associated, byte[] packet, int from, int to) {
        try {
            return start(Cipher.DECRYPT_MODE, ssrc, index, associated).doFinal(packet, from, to - from);
        } catch (AEADBadTagException e) {
            return null;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("A packet could not be decrypted", e);
        }
    }

    /** The nonce is the salt XOR (two zero octets, the SSRC, and the index in six octets). */
    private Cipher start(int mode, int ssrc, long index, byte[] associated) throws GeneralSecurityException {
        byte[] nonce = ByteBuffer.allocate(SALT_BYTES)
                .putLong(4, index)
                .putInt(2, ssrc)
                .array();
        for (int i = 0; i < SALT_BYTES; i++) {
            nonce[i] ^= salt[i];
        }
        gcm.init(mode, key, new GCMParameterSpec(TAG_BYTES * Byte.SIZE, nonce));
        gcm.updateAAD(associated);
        return gcm;
    }

    private static byte[] keystream(MasterKey master, int label, int length) {
        byte[] counter = Arrays.copyOf(master.salt(), KEY_BYTES);
        counter[LABEL_OCTET] ^= (byte) label;
        try {
            Cipher aes = Cipher.getInstance("AES/CTR/NoPadding");
            aes.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(master.key(), "AES"), new IvParameterSpec(counter));
            return aes.doFinal(new byte[length]);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This Java has no AES in counter mode", e);
        }
    }
}
