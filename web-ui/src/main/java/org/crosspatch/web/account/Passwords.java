package org.crosspatch.web.account;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.text.Normalizer;
import java.util.Base64;
import java.util.concurrent.Semaphore;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.crosspatch.config.problem.RefusedException;

/** Hashes passwords with Argon2id, one at a time, so that a flood of sign-ins cannot take memory or processors from calls. */
public final class Passwords {
    public static final int MIN_LENGTH = 10;
    private static final int MAX_LENGTH = 200;
    private static final int MIN_DISTINCT = 4;
    private static final int MEMORY_KIB = 19 * 1024;
    private static final int PASSES = 2;
    private static final Pattern ENCODED = Pattern.compile(
            "\\$argon2id\\$v=19\\$m=(\\d{1,6}),t=(\\d{1,2}),p=1\\$([A-Za-z0-9+/]{22})\\$([A-Za-z0-9+/]{43})");
    private static final Semaphore WAITING = new Semaphore(4);
    private static final Object RUNNING = new Object();

    private Passwords() {}

    /** The password in the usual {@code $argon2id$} notation, if it is good enough. */
    static String hash(String password) throws RefusedException {
        if (password.length() < MIN_LENGTH
                || password.length() > MAX_LENGTH
                || password.chars().distinct().count() < MIN_DISTINCT) {
            throw new RefusedException(
                    RefusedException.Reason.INVALID,
                    "Choose a password of %d to %d characters, with at least %d different ones. A few unrelated words make a good one."
                            .formatted(MIN_LENGTH, MAX_LENGTH, MIN_DISTINCT));
        }
        byte[] salt = Secrets.bytes(16);
        Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
        return "$argon2id$v=19$m=%d,t=%d,p=1$%s$%s"
                .formatted(
                        MEMORY_KIB,
                        PASSES,
                        base64.encodeToString(salt),
                        base64.encodeToString(argon2(password, salt, MEMORY_KIB, PASSES)));
    }

    /** Takes as long without a hash as with one, so that timing does not tell which names exist. */
    static boolean matches(String encoded, String password) throws RefusedException {
        Matcher parts = ENCODED.matcher(encoded);
        if (!parts.matches()) {
            argon2(password, new byte[16], MEMORY_KIB, PASSES);
            return false;
        }
        Base64.Decoder base64 = Base64.getDecoder();
        return MessageDigest.isEqual(
                base64.decode(parts.group(4)),
                argon2(
                        password,
                        base64.decode(parts.group(3)),
                        Integer.parseInt(parts.group(1)),
                        Integer.parseInt(parts.group(2))));
    }

    private static byte[] argon2(String password, byte[] salt, int memory, int passes) throws RefusedException {
        if (!WAITING.tryAcquire()) {
            throw new RefusedException(
                    RefusedException.Reason.UNAVAILABLE, "Many people are signing in just now. Try again in a moment.");
        }
        try {
            synchronized (RUNNING) {
                Argon2BytesGenerator generator = new Argon2BytesGenerator();
                generator.init(new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                        .withSalt(salt)
                        .withMemoryAsKB(memory)
                        .withIterations(passes)
                        .withParallelism(1)
                        .build());
                byte[] hash = new byte[32];
                generator.generateBytes(
                        Normalizer.normalize(password, Normalizer.Form.NFKC).getBytes(StandardCharsets.UTF_8), hash);
                return hash;
            }
        } finally {
            WAITING.release();
        }
    }
}
