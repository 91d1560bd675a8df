package org.crosspatch.sip.stack.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Bytes cut into start line, headers and body. Cutting never fails, so that even a broken request can be answered.
 *
 * @param fault the first thing found wrong, if any
 */
public record WireMessage(SipMessage message, @Nullable String fault) {
    public static final int MAX_HEAD_BYTES = 32 * 1024;
    public static final int MAX_HEADERS = 256;

    private static final Pattern FOLD = Pattern.compile("\r?\n[ \t]+");
    private static final Map<String, String> COMPACT_NAMES = Map.ofEntries(
            Map.entry("a", "Accept-Contact"),
            Map.entry("b", "Referred-By"),
            Map.entry("c", "Content-Type"),
            Map.entry("e", "Content-Encoding"),
            Map.entry("f", "From"),
            Map.entry("i", "Call-ID"),
            Map.entry("k", "Supported"),
            Map.entry("l", "Content-Length"),
            Map.entry("m", "Contact"),
            Map.entry("o", "Event"),
            Map.entry("s", "Subject"),
            Map.entry("t", "To"),
            Map.entry("u", "Allow-Events"),
            Map.entry("v", "Via"),
            Map.entry("x", "Session-Expires"));

    public static WireMessage parse(byte[] bytes) {
        List<String> faults = new ArrayList<>();
        int bodyStart = headLength(ByteBuffer.wrap(bytes), 0).orElse(bytes.length);
        if (bodyStart > MAX_HEAD_BYTES) {
            faults.add("The headers are longer than " + MAX_HEAD_BYTES + " bytes");
        }
        String text = new String(bytes, 0, Math.min(bodyStart, MAX_HEAD_BYTES), UTF_8).strip();
        boolean folded = text.contains("\n ") || text.contains("\n\t");
        List<String> lines =
                (folded ? FOLD.matcher(text).replaceAll(" ") : text).lines().toList();
        String startLine = lines.isEmpty() ? "" : lines.get(0);
        if (lines.size() > MAX_HEADERS + 1) {
            faults.add("There are more than " + MAX_HEADERS + " headers");
        }
        List<Header> headers = new ArrayList<>();
        lines.stream()
                .skip(1)
                .limit(MAX_HEADERS)
                .forEach(line -> header(line)
                        .ifPresentOrElse(headers::add, () -> faults.add("A header line has no name and colon")));

        SipMessage head = new SipMessage(startLine, headers, new byte[0]);
        int present = bytes.length - bodyStart;
        long declared = head.number("Content-Length").orElse((long) present);
        if (head.header("Content-Length").isPresent()
                && head.number("Content-Length").isEmpty()) {
            faults.add("Content-Length is not a number");
        } else if (declared > present) {
            faults.add("Content-Length is " + declared + " but the body has " + present + " bytes");
        }
        byte[] body = Arrays.copyOfRange(bytes, bodyStart, bodyStart + (int) Math.min(declared, present));
        return new WireMessage(new SipMessage(startLine, headers, body), faults.isEmpty() ? null : faults.get(0));
    }

    /** The length of the head with its empty line, which is looked for from an index on. */
    public static OptionalInt headLength(ByteBuffer bytes, int from) {
        for (int i = Math.max(from, 2); i < bytes.limit(); i++) {
            if (bytes.get(i) == '\n' && bytes.get(bytes.get(i - 1) == '\r' ? i - 2 : i - 1) == '\n') {
                return OptionalInt.of(i + 1);
            }
        }
        return OptionalInt.empty();
    }

    private static Optional<Header> header(String line) {
        int colon = line.indexOf(':');
        String name = colon < 0 ? "" : line.substring(0, colon).strip();
        return Header.isToken(name)
                ? Optional.of(new Header(
                        COMPACT_NAMES.getOrDefault(name.toLowerCase(Locale.ROOT), name), line.substring(colon + 1)))
                : Optional.empty();
    }
}
