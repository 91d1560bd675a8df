package org.crosspatch.operations.history;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Takes credentials and keys out of a SIP message. In the body they are overwritten, so that its length still holds. */
final class SipRedactor {
    /**
     * A pattern whose last group is a secret.
     *
     * @param keywords every match holds one of these in some letter case, and they are far quicker to look for
     */
    private record Secret(Pattern pattern, List<String> keywords) {
        Secret(String pattern, String... keywords) {
            this(Pattern.compile(pattern), List.of(keywords));
        }
    }

    private static final Pattern BODY_START = Pattern.compile("\\n\\r?\\n");
    private static final Pattern HEADER_START = Pattern.compile("(?<=\\n)(?![ \\t])");
    private static final List<String> SECRET_NAMES =
            List.of("authoriz", "authenticat", "security", "token", "secret", "passw", "cookie", "key", "credential");
    private static final Pattern SECRET_HEADER =
            Pattern.compile("(?i)(?=[\\w.-]*+[ \\t]*+:)[\\w.-]*(" + String.join("|", SECRET_NAMES) + ")");
    private static final Pattern ENCODED = Pattern.compile("(?im)^(content-encoding|e)[ \\t]*+:");

    private static final List<Secret> SECRETS = List.of(
            new Secret("sips?:[^:@\\s<>\"]{1,256}+:([^@\\s<>;,\"]{1,256}+)@", "@"),
            new Secret("(?i)[;?&][\\w-]{0,32}(?:token|password|secret)=([^;&\\s<>]++)", "token", "password", "secret"),
            new Secret("(?im)^(?:k=|a=crypto:|a=key-mgmt:)(.*)", "k=", "a=crypto:", "a=key-mgmt:"),
            new Secret(
                    "(?is)<(?:[\\w-]{1,64}:)?([\\w-]{0,64}(?:token|password|secret))\\b[^>]{0,512}+(?<!/)>(.*?)(?=</(?:[\\w-]{1,64}:)?\\1|\\z)",
                    "token",
                    "password",
                    "secret"),
            new Secret(
                    "(?is)\\n(?:content-type|c)[ \\t]*+:\\s*+application/mikey.*?(?:\\n\\r?\\n|\\z)(.*?)(?=\\r?\\n--|\\z)",
                    "application/mikey"));

    private SipRedactor() {}

    static byte[] redact(byte[] message) {
        String text = new String(message, StandardCharsets.ISO_8859_1);
        Matcher blankLine = BODY_START.matcher(text);
        int headEnd = blankLine.find() ? blankLine.start() + 1 : text.length();
        String head = withoutSecretHeaders(text.substring(0, headEnd));
        String rest = text.substring(headEnd);
        String original =
                head + (!rest.isBlank() && ENCODED.matcher(head).find() ? rest.replaceAll("[^\\r\\n]", "*") : rest);
        String lowerCase = original.toLowerCase(Locale.ROOT);
        char[] kept = original.toCharArray();
        for (Secret secret : SECRETS) {
            if (secret.keywords().stream().anyMatch(lowerCase::contains)) {
                secret.pattern().matcher(original).results().forEach(found -> overwrite(kept, found));
            }
        }
        return new String(kept).getBytes(StandardCharsets.ISO_8859_1);
    }

    private static String withoutSecretHeaders(String head) {
        if (SECRET_NAMES.stream().noneMatch(head.toLowerCase(Locale.ROOT)::contains)) {
            return head;
        }
        return HEADER_START
                .splitAsStream(head)
                .filter(header -> !SECRET_HEADER.matcher(header).lookingAt())
                .collect(Collectors.joining());
    }

    private static void overwrite(char[] text, MatchResult found) {
        Arrays.fill(text, found.start(found.groupCount()), found.end(found.groupCount()), '*');
    }
}
