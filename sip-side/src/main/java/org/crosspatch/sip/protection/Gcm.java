package org.crosspatch.sip.protection;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import org.crosspatch.core.signalling.part.Warning;

/** AES-128-GCM as XML Encryption 1.1 lays it out: a random IV, the ciphertext, the tag. */
final class Gcm {
    static final int IV_BYTES = 12;

    private static final int TAG_BYTES = 16;
    private static final SecureRandom RANDOM = new SecureRandom();

    private Gcm() {}

    static byte[] seal(XmlKey key, String text) {
        byte[] iv = new byte[IV_BYTES];
        RANDOM.nextBytes(iv);
        try {
            byte[] sealed = cipher(Cipher.ENCRYPT_MODE, key, iv).doFinal(text.getBytes(StandardCharsets.UTF_8));
            return ByteBuffer.allocate(IV_BYTES + sealed.length)
                    .put(iv)
                    .put(sealed)
                    .array();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    static String open(List<XmlKey> keys, byte[] sealed) throws ProtectionException {
        return keys.stream()
                .filter(key -> sealed.length >= IV_BYTES + TAG_BYTES)
                .flatMap(key -> open(key, sealed).stream())
                .findFirst()
                .orElseThrow(() -> new ProtectionException(
                        Warning.CANNOT_DECRYPT,
                        "its XML does not open with the system key " + keys.get(0)
                                + ". Check that both ends have the same key, and that the system's PSIs are right"));
    }

    private static Optional<String> open(XmlKey key, byte[] sealed) {
        try {
            byte[] plain = cipher(Cipher.DECRYPT_MODE, key, sealed).doFinal(sealed, IV_BYTES, sealed.length - IV_BYTES);
            return Optional.of(new String(plain, StandardCharsets.UTF_8));
        } catch (GeneralSecurityException e) {
            return Optional.empty();
        }
    }

    private static Cipher cipher(int mode, XmlKey key, byte[] startsWithIv) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, key.encryption(), new GCMParameterSpec(TAG_BYTES * Byte.SIZE, startsWithIv, 0, IV_BYTES));
        return cipher;
    }
}
