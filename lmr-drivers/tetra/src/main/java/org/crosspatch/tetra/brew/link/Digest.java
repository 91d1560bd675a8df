package org.crosspatch.tetra.brew.link;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The parameters of a WWW-Authenticate or Authorization header of HTTP Digest with MD5 (RFC 2617). */
record Digest(Map<String, String> parameters) {
    private static final Pattern SCHEME = Pattern.compile("(?i)\\s*Digest\\s");
    private static final Pattern PARAMETER =
            Pattern.compile("\\G[\\s,]*+([\\w-]++)\\s*+=\\s*+(?:\"([ !#-\\[\\]-~]*+)\"|([\\w.+/=-]++))");
    private static final String QOP = "auth";
    private static final String FIRST_USE = "00000001";

    /** Empty for another scheme. Reading stops at a value with an escape or a control character, so none is echoed. */
    static Optional<Digest> parse(String header) {
        Matcher scheme = SCHEME.matcher(header);
        if (!scheme.lookingAt()) {
            return Optional.empty();
        }
        Map<String, String> parameters = new HashMap<>();
        Matcher parameter = PARAMETER.matcher(header.substring(scheme.end()));
        while (parameter.find()) {
            parameters.putIfAbsent(
                    parameter.group(1).toLowerCase(Locale.ROOT),
                    parameter.group(2) != null ? parameter.group(2) : parameter.group(3));
        }
        return Optional.of(new Digest(parameters));
    }

    static String challenge(String realm, String nonce) {
        return "Digest realm=\"%s\", qop=\"%s\", nonce=\"%s\"".formatted(realm, QOP, nonce);
    }

    /** Empty text if the parameter is absent. */
    String get(String name) {
        return parameters.getOrDefault(name, "");
    }

    boolean usesMd5() {
        return get("algorithm").isEmpty() || get("algorithm").equalsIgnoreCase("MD5");
    }

    /** The Authorization header that answers this challenge, for a GET. */
    String answer(Credentials login, String uri, String clientNonce) {
        boolean withQop =
                Stream.of(get("qop").split(",", -1)).map(String::strip).anyMatch(QOP::equals);
        String response = response(login, uri, withQop ? List.of(FIRST_USE, clientNonce, QOP) : List.of());
        return "Digest username=\"%s\", realm=\"%s\", nonce=\"%s\", uri=\"%s\", response=\"%s\""
                        .formatted(login.user(), get("realm"), get("nonce"), uri, response)
                + (withQop ? ", qop=%s, nc=%s, cnonce=\"%s\"".formatted(QOP, FIRST_USE, clientNonce) : "")
                + (parameters.containsKey("opaque") ? ", opaque=\"" + get("opaque") + "\"" : "");
    }

    /** Whether this Authorization header was made with the given login, for a GET of the given address. */
    boolean proves(Credentials login, String uri) {
        String expected =
                response(login, uri, get("qop").isEmpty() ? List.of() : List.of(get("nc"), get("cnonce"), get("qop")));
        return MessageDigest.isEqual(bytes(expected), bytes(get("response").toLowerCase(Locale.ROOT)))
                && get("username").equals(login.user());
    }

    private String response(Credentials login, String uri, List<String> protection) {
        List<String> parts = new ArrayList<>();
        parts.add(md5(String.join(":", login.user(), get("realm"), login.password())));
        parts.add(get("nonce"));
        parts.addAll(protection);
        parts.add(md5("GET:" + uri));
        return md5(String.join(":", parts));
    }

    private static String md5(String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(bytes(text)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("This Java has no MD5, which a Brew login needs.", e);
        }
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
