package org.crosspatch.gateway.history;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes credentials and keys out of a SIP message. In the body they are overwritten, so that its length still holds. */
final class SipSecrets {
    private static final Pattern BODY_START = Pattern.compile("\\n\\r?\\n");
    private static final Pattern HEADER_START = Pattern.compile("(?<=\\n)(?![ \\t])");
    private static final Pattern SECRET_HEADER = Pattern.compile(
            "(?i)(?=[\\w.-]*+[ \\t]*+:)[\\w.-]*(authoriz|authenticat|security|token|secret|passw|cookie|key|credential)");
    private static final Pattern ENCODED = Pattern.compile("(?im)^(content-encoding|e)[ \\t]*+:");

    /** In each, the last group is the secret. */
    private static final List<Pattern> SECRETS = Stream.of(
                    "\\bsips?:[^:@\\s<>\"]{1,256}+:([^@\\s<>;,\"]{1,256}+)@",
                    "(?i)[;?&][\\w-]{0,32}(?:token|password|secret)=([^;&\\s<>]++)",
                    "(?im)^(?:k=|a=crypto:|a=key-mgmt:)(.*)",
                    "(?is)<(?:[\\w-]{1,64}:)?([\\w-]{0,64}(?:token|password|secret))\\b[^>]{0,512}+(?<!/)>(.*?)(?=</(?:[\\w-]{1,64}:)?\\1|\\z)",
                    "(?is)\\n(?:content-type|c)[ \\t]*+:\\s*+application/mikey.*?(?:\\n\\r?\\n|\\z)(.*?)(?=\\r?\\n--|\\z)")
            .map(Pattern::compile)
            .toList();

    private SipSecrets() {}

    static byte[] removed(byte[] message) {
        String text = new String(message, StandardCharsets.ISO_8859_1);
        Matcher blankLine = BODY_START.matcher(text);
        int headEnd = blankLine.find() ? blankLine.start() + 1 : text.length();
        String head = HEADER_START
                .splitAsStream(text.substring(0, headEnd))
                .filter(header -> !SECRET_HEADER.matcher(header).lookingAt())
                .collect(Collectors.joining());
        String rest = text.substring(headEnd);
        char[] kept = (head + (ENCODED.matcher(head).find() ? rest.replaceAll("[^\\r\\n]", "*") : rest)).toCharArray();
        String original = new String(kept);
        SECRETS.forEach(secret -> secret.matcher(original).results().forEach(found -> overwrite(kept, found)));
        return new String(kept).getBytes(StandardCharsets.ISO_8859_1);
    }

    private static void overwrite(char[] text, MatchResult found) {
        Arrays.fill(text, found.start(found.groupCount()), found.end(found.groupCount()), '*');
    }
}
