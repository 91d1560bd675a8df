package org.crosspatch.keys.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.text.Normalizer;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.Secret;

/** Encrypts a file under a passphrase: a title line, a salt, a nonce, then AES-256-GCM under a key from Argon2id. */
public final class PassphraseCipher {
    public static final int MIN_PASSPHRASE = 12;

    private static final String TITLE = "Crosspatch encrypted backup, format ";
    private static final byte[] HEADING = (TITLE + "1\n").getBytes(US_ASCII);
    private static final int SALT_BYTES = 16;
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BYTES = 16;
    private static final int HEADER_BYTES = HEADING.length + SALT_BYTES + NONCE_BYTES;
    private static final int KEY_BYTES = 32;
    private static final int MEMORY_KIB = 32 * 1024;
    private static final int PASSES = 3;

    private PassphraseCipher() {}

    public static boolean isOne(byte[] file) {
        return new String(file, 0, Math.min(file.length, TITLE.length()), US_ASCII).equals(TITLE);
    }

    public static byte[] seal(byte[] content, String passphrase) throws KeyException {
        if (passphrase.strip().length() < MIN_PASSPHRASE) {
            throw new KeyException(
                    "The passphrase is too short. Choose one of at least " + MIN_PASSPHRASE + " characters.");
        }
        byte[] file = ByteBuffer.allocate(HEADER_BYTES + content.length + TAG_BYTES)
                .put(HEADING)
                .put(Secret.random(SALT_BYTES + NONCE_BYTES).reveal())
                .array();
        try {
            cipher(Cipher.ENCRYPT_MODE, file, passphrase).doFinal(content, 0, content.length, file, HEADER_BYTES);
            return file;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This Java has no AES-GCM", e);
        }
    }

    public static byte[] open(byte[] file, String passphrase) throws KeyException {
        if (file.length < HEADER_BYTES + TAG_BYTES
                || !Arrays.equals(file, 0, HEADING.length, HEADING, 0, HEADING.length)) {
            throw new KeyException("The backup is cut short, or a later Crosspatch made it. Choose another.");
        }
        if (passphrase.isBlank()) {
            throw new KeyException("This backup holds keys, and is encrypted. Give its passphrase.");
        }
        try {
            return cipher(Cipher.DECRYPT_MODE, file, passphrase)
                    .doFinal(file, HEADER_BYTES, file.length - HEADER_BYTES);
        } catch (GeneralSecurityException e) {
            throw new KeyException("The passphrase is wrong, or the backup is damaged. Type the passphrase again.");
        }
    }

    private static Cipher cipher(int mode, byte[] header, String passphrase) throws GeneralSecurityException {
        Argon2BytesGenerator argon = new Argon2BytesGenerator();
        argon.init(new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                .withVersion(Argon2Parameters.ARGON2_VERSION_13)
                .withSalt(Arrays.copyOfRange(header, HEADING.length, HEADING.length + SALT_BYTES))
                .withMemoryAsKB(MEMORY_KIB)
                .withIterations(PASSES)
                .withParallelism(1)
                .build());
        byte[] key = new byte[KEY_BYTES];
        // Keyboards compose accented letters in different ways.
        argon.generateBytes(
                Normalizer.normalize(passphrase.strip(), Normalizer.Form.NFKC).getBytes(UTF_8), key);
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(
                mode,
                new SecretKeySpec(key, "AES"),
                new GCMParameterSpec(TAG_BYTES * Byte.SIZE, header, HEADER_BYTES - NONCE_BYTES, NONCE_BYTES));
        cipher.updateAAD(header, 0, HEADER_BYTES);
        return cipher;
    }
}
