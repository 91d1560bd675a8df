package org.crosspatch.sip.routing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.crosspatch.core.config.SipAccess;
import org.crosspatch.sip.stack.message.Header;
import org.crosspatch.sip.stack.message.HeaderValue;
import org.crosspatch.sip.stack.message.SipMessage;

/**
 * One demand for a password (RFC 7616, and RFC 8760 for SIP).
 *
 * @param answerName the header that answers it
 * @param parameters by lower-case name, unquoted
 */
record DigestChallenge(String answerName, Map<String, String> parameters) {
    private static final String SCHEME = "Digest ";
    private static final String SESSION = "-SESS";
    private static final Map<String, String> JAVA_NAMES =
            Map.of("MD5", "MD5", "SHA-256", "SHA-256", "SHA-512-256", "SHA-512/256");

    /** In the server's order of preference. */
    static List<DigestChallenge> allIn(SipMessage response) {
        return Stream.concat(
                        response.headers("Proxy-Authenticate").stream()
                                .flatMap(header -> parse("Proxy-Authorization", header.value()).stream()),
                        response.headers("WWW-Authenticate").stream()
                                .flatMap(header -> parse("Authorization", header.value()).stream()))
                .toList();
    }

    private static Optional<DigestChallenge> parse(String answerName, String text) {
        if (!text.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            return Optional.empty();
        }
        Map<String, String> parameters = new HashMap<>();
        HeaderValue.parseList(text.substring(SCHEME.length()))
                .forEach(item ->
                        HeaderValue.parse(";" + item.text()).parameters().forEach(parameters::putIfAbsent));
        return Optional.of(new DigestChallenge(answerName, Map.copyOf(parameters)))
                .filter(any -> parameters.containsKey("nonce"));
    }

    /** Who asks. One request may have to answer a proxy and a server. */
    String asker() {
        return answerName + " " + get("realm");
    }

    String algorithm() {
        return parameters.getOrDefault("algorithm", "MD5");
    }

    /** Whether the password was right, and only the nonce too old. */
    boolean isStale() {
        return get("stale").equalsIgnoreCase("true");
    }

    boolean isSupported() {
        return JAVA_NAMES.containsKey(hashName())
                && (get("qop").isEmpty() || !protection().isEmpty());
    }

    /** @param count how often this nonce has been used, this time included */
    Header answer(SipAccess.Login login, SipMessage request, String clientNonce, int count) {
        String nonce = get("nonce");
        String qop = protection();
        String nc = "%08x".formatted(count);
        boolean session = algorithm().toUpperCase(Locale.ROOT).endsWith(SESSION);
        String secret = hash(login.user(), get("realm"), login.password());
        String ha1 = session ? hash(secret, nonce, clientNonce) : secret;
        String ha2 = qop.equals("auth-int")
                ? hash(request.method(), request.requestUri(), hash(request.bodyBytes()))
                : hash(request.method(), request.requestUri());
        String response = qop.isEmpty() ? hash(ha1, nonce, ha2) : hash(ha1, nonce, nc, clientNonce, qop, ha2);
        return new Header(
                answerName,
                SCHEME + "username=" + Header.quoted(login.user()) + ", realm=" + Header.quoted(get("realm"))
                        + ", nonce=" + Header.quoted(nonce) + ", uri=" + Header.quoted(request.requestUri())
                        + ", response=" + Header.quoted(response)
                        + ", algorithm=" + algorithm()
                        + (qop.isEmpty() ? "" : ", qop=" + qop + ", nc=" + nc)
                        + (qop.isEmpty() && !session ? "" : ", cnonce=" + Header.quoted(clientNonce))
                        + (parameters.containsKey("opaque") ? ", opaque=" + Header.quoted(get("opaque")) : ""));
    }

    /** {@code auth} where there is a choice, since an SBC rewrites bodies. */
    private String protection() {
        List<String> offered = Stream.of(get("qop").toLowerCase(Locale.ROOT).split(",", -1))
                .map(String::strip)
                .toList();
        return Stream.of("auth", "auth-int")
                .filter(offered::contains)
                .findFirst()
                .orElse("");
    }

    private String hashName() {
        String name = algorithm().toUpperCase(Locale.ROOT);
        return name.endsWith(SESSION) ? name.substring(0, name.length() - SESSION.length()) : name;
    }

    private String get(String name) {
        return parameters.getOrDefault(name, "");
    }

    private String hash(String... fields) {
        return hash(String.join(":", fields).getBytes(UTF_8));
    }

    private String hash(byte[] bytes) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance(Objects.requireNonNull(JAVA_NAMES.get(hashName())))
                            .digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
