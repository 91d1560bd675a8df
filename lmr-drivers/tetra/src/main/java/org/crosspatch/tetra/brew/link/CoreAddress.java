package org.crosspatch.tetra.brew.link;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import org.crosspatch.core.settings.BadValueException;

/** Where a Brew core takes logins. The host may be a name, as public cores have no fixed address. */
public record CoreAddress(boolean tls, String host, int port, String path) {
    private static final String USUAL_PATH = "/brew/";
    private static final int HTTP_PORT = 80;
    private static final int HTTPS_PORT = 443;
    private static final int MAX_PORT = 65_535;
    private static final int MAX_LENGTH = 1000;

    /** The text is never quoted in an error, since people do write passwords into addresses. */
    public static CoreAddress parse(String text) throws BadValueException {
        if (text.contains("@")) {
            throw new BadValueException(
                    "The address holds a login.", "Write the login under user and password instead.");
        }
        if (text.length() > MAX_LENGTH) {
            throw notAnAddress();
        }
        URI uri;
        try {
            uri = new URI(new URI(text.contains("://") ? text : "http://" + text).toASCIIString());
        } catch (URISyntaxException e) {
            throw notAnAddress();
        }
        boolean tls = switch (String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT)) {
            case "https", "wss" -> true;
            case "http", "ws" -> false;
            default -> throw notAnAddress();
        };
        if (uri.getHost() == null || uri.getPort() == 0 || uri.getPort() > MAX_PORT || uri.getRawQuery() != null) {
            throw notAnAddress();
        }
        int usualPort = tls ? HTTPS_PORT : HTTP_PORT;
        return new CoreAddress(
                tls,
                uri.getHost(),
                uri.getPort() < 0 ? usualPort : uri.getPort(),
                uri.getRawPath().length() <= 1 ? USUAL_PATH : uri.getRawPath());
    }

    /** The host and port, as the Host header and the technician write them. */
    public String authority() {
        return host + ":" + port;
    }

    /** The host without the brackets of an IPv6 address. */
    String bareHost() {
        return host.startsWith("[") ? host.substring(1, host.length() - 1) : host;
    }

    private static BadValueException notAnAddress() {
        return new BadValueException(
                "This is not the address of a Brew core.",
                "Write it like https://core.example/brew/ or, without TLS, like http://192.0.2.10:8080/brew/.");
    }
}
