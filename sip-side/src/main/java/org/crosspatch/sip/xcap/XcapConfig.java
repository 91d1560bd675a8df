package org.crosspatch.sip.xcap;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * A group management server.
 *
 * @param root its XCAP root, an http or https URL
 * @param token the bearer token; empty to send none
 * @param refresh how often each document is checked for a change
 * @param cache the folder that keeps the last good documents
 * @param tls verifies an https server's certificate; absent to trust what the Java runtime does
 */
public record XcapConfig(
        URI root,
        String token,
        Duration refresh,
        Path cache,
        @Nullable SSLContext tls) {

    public XcapConfig(URI root, String token, Duration refresh, Path cache) {
        this(root, token, refresh, cache, null);
    }

    /** Throws {@link IllegalArgumentException} with a message for the user, which never shows the token. */
    public XcapConfig {
        boolean web = "http".equalsIgnoreCase(root.getScheme()) || "https".equalsIgnoreCase(root.getScheme());
        if (!web
                || root.getHost() == null
                || root.getRawUserInfo() != null
                || root.getRawQuery() != null
                || root.getRawFragment() != null) {
            throw new IllegalArgumentException(
                    "Write the group server's address like https://gms.example/xcap-root, with no user name and nothing after the path.");
        }
        token = token.replace("\uFEFF", "").strip();
        if (!token.chars().allMatch(c -> c > ' ' && c <= '~')) {
            throw new IllegalArgumentException(
                    "The group server's token has a space or a special character in it. Copy it again, on one line.");
        }
        if (refresh.compareTo(Duration.ZERO) <= 0) {
            throw new IllegalArgumentException(
                    "The time between checks of the group documents must be more than zero.");
        }
    }

    @Override
    public String toString() {
        return root.toString();
    }
}
