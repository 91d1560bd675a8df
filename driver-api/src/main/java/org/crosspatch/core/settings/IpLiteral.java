package org.crosspatch.core.settings;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads IP addresses without ever asking a name server. */
public final class IpLiteral {
    private static final Pattern V4 =
            Pattern.compile("((25[0-5]|2[0-4]\\d|[01]?\\d?\\d)\\.){3}(25[0-5]|2[0-4]\\d|[01]?\\d?\\d)");
    private static final Pattern V6 = Pattern.compile("(?i)\\[?([0-9a-f]{0,4}:[0-9a-f:.]{1,44})]?");

    private IpLiteral() {}

    @SuppressWarnings("AddressSelection") // A literal has exactly one address.
    public static Optional<InetAddress> parse(String text) {
        Matcher v6 = V6.matcher(text);
        try {
            if (v6.matches()) {
                // In brackets, a bad literal is refused instead of being looked up as a name.
                return Optional.of(InetAddress.getByName("[" + v6.group(1) + "]"));
            }
            return V4.matcher(text).matches() ? Optional.of(InetAddress.getByName(text)) : Optional.empty();
        } catch (UnknownHostException e) {
            return Optional.empty();
        }
    }
}
