package org.crosspatch.sip.stack.message;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crosspatch.core.network.SipAddress;

/**
 * What routing needs of a SIP URI.
 *
 * @param host without the brackets of an IPv6 address
 * @param parameters by lower-case name
 */
public record SipUri(String user, String host, OptionalInt port, Map<String, String> parameters) {
    private static final Pattern FORM = Pattern.compile(
            "(?i)sips?:(?:([^@\\s<>\"]+)@)?(?:\\[([0-9a-f:.]+)]|([\\w.-]+))(?::(\\d{1,5}))?(;[^?\\s<>\"]*)?(?:\\?[^\\s<>\"]*)?");
    private static final int MAX_PORT = 65_535;

    public static Optional<SipUri> parse(String text) {
        Matcher uri = FORM.matcher(text);
        if (!uri.matches()) {
            return Optional.empty();
        }
        OptionalInt port = uri.group(4) == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(uri.group(4)));
        if (port.orElse(0) > MAX_PORT) {
            return Optional.empty();
        }
        return Optional.of(new SipUri(
                Objects.requireNonNullElse(uri.group(1), ""),
                uri.group(2) == null ? uri.group(3) : uri.group(2),
                port,
                HeaderValue.parse(Objects.requireNonNullElse(uri.group(5), "")).parameters()));
    }

    /** The host and port of an address as Via and URIs write them. */
    public static String hostPort(SipAddress address) {
        return (address.host().contains(":") ? "[" + address.host() + "]" : address.host()) + ":" + address.port();
    }

    /** The URI at which a user is reached at an address. */
    public static String at(String user, SipAddress address) {
        return "sip:" + (user.isEmpty() ? "" : user + "@") + hostPort(address) + ";transport="
                + address.transport().name().toLowerCase(Locale.ROOT);
    }

    public Optional<String> parameter(String name) {
        return Optional.ofNullable(parameters.get(name));
    }
}
