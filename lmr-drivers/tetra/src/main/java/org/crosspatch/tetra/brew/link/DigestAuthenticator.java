package org.crosspatch.tetra.brew.link;

import java.net.InetAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;

/** The server's rules for logging in. A right answer to a challenge is given a path, which opens one WebSocket. */
final class DigestAuthenticator {
    static final int MAX_FAILURES = 5;
    static final Duration LOCK_OUT = Duration.ofMinutes(1);
    static final Duration TOKEN_LIFE = Duration.ofSeconds(30);

    private static final String REALM = "Crosspatch";
    private static final int MAX_REMEMBERED = 4096;
    /** So that no one address can push the others' tokens out. */
    private static final int MAX_TOKENS_PER_ADDRESS = 128;

    sealed interface Verdict {}

    /** @param wrong whether it follows a wrong user or password */
    record Challenge(String header, boolean wrong) implements Verdict {}

    record Admitted(String path) implements Verdict {}

    record LockedOut() implements Verdict {}

    /** A nonce or a path, which is good once, for a short time, and from the address that it was given to. */
    private record Token(InetAddress holder, long issuedNanos) {}

    private record Failures(int count, long lastNanos) {}

    private final Credentials login;
    private final LongSupplier nanoTime;
    private final SecureRandom random = new SecureRandom();
    private final Map<String, Token> nonces = new LinkedHashMap<>();
    private final Map<String, Token> paths = new LinkedHashMap<>();
    private final Map<InetAddress, Failures> failures = new LinkedHashMap<>();

    DigestAuthenticator(Credentials login, LongSupplier nanoTime) {
        this.login = login;
        this.nanoTime = nanoTime;
    }

    /** @param authorization the header, or empty text */
    Verdict logIn(InetAddress from, String uri, String authorization) {
        int failed = recentFailures(from);
        if (failed >= MAX_FAILURES) {
            return new LockedOut();
        }
        Optional<Digest> answer =
                Digest.parse(authorization).filter(digest -> spend(nonces, digest.get("nonce"), from));
        if (answer.isEmpty()) {
            return challenge(from, false);
        }
        failures.remove(from);
        if (answer.get().proves(login, uri)) {
            return new Admitted(issue(paths, "/brew/", from));
        }
        remember(failures, from, new Failures(failed + 1, nanoTime.getAsLong()));
        return challenge(from, true);
    }

    /** Whether a WebSocket may be opened on this path, which is then used up. */
    boolean redeem(InetAddress from, String path) {
        return spend(paths, path, from);
    }

    private Challenge challenge(InetAddress to, boolean wrong) {
        return new Challenge(Digest.challenge(REALM, issue(nonces, "", to)), wrong);
    }

    private int recentFailures(InetAddress from) {
        Failures known = failures.get(from);
        return known != null && isWithin(LOCK_OUT, known.lastNanos()) ? known.count() : 0;
    }

    private String issue(Map<String, Token> tokens, String prefix, InetAddress to) {
        List<String> held = tokens.entrySet().stream()
                .filter(entry -> entry.getValue().holder().equals(to))
                .map(Map.Entry::getKey)
                .toList();
        if (held.size() >= MAX_TOKENS_PER_ADDRESS) {
            tokens.remove(held.get(0));
        }
        byte[] secret = new byte[16];
        random.nextBytes(secret);
        String text = prefix + HexFormat.of().formatHex(secret);
        remember(tokens, text, new Token(to, nanoTime.getAsLong()));
        return text;
    }

    private boolean spend(Map<String, Token> tokens, String text, InetAddress from) {
        Token token = tokens.get(text);
        if (token == null || !token.holder().equals(from)) {
            return false;
        }
        tokens.remove(text);
        return isWithin(TOKEN_LIFE, token.issuedNanos());
    }

    private boolean isWithin(Duration time, long sinceNanos) {
        return nanoTime.getAsLong() - sinceNanos < time.toNanos();
    }

    private static <K, V> void remember(Map<K, V> map, K key, V value) {
        map.put(key, value);
        if (map.size() > MAX_REMEMBERED) {
            map.remove(map.keySet().iterator().next());
        }
    }
}
