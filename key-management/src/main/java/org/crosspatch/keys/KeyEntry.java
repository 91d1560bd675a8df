package org.crosspatch.keys;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crosspatch.keys.document.KeyText;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.KeyId;
import org.crosspatch.keys.material.Secret;
import org.crosspatch.keys.material.SharedKey;
import org.jspecify.annotations.Nullable;

/**
 * A group key or a system key as an administrator gives it.
 *
 * @param validFrom when the gateway starts to send with it; absent for at once
 * @param validUntil absent for never
 */
public record KeyEntry(
        SharedKey key,
        @Nullable Instant validFrom,
        @Nullable Instant validUntil) {
    private static final List<String> FIELDS = List.of("id", "key", "rand", "from", "until");
    private static final Pattern LINE = Pattern.compile("([a-zA-Z]+)\\h*+[:=]\\h*+(.*)");

    /** From what was typed into a form. The first three are hexadecimal; the times are ISO 8601, or empty. */
    public static KeyEntry of(String id, String key, String rand, String from, String until) throws KeyException {
        KeyId keyId = new KeyId(ByteBuffer.wrap(hex("id", id, Integer.BYTES)).getInt());
        return new KeyEntry(
                new SharedKey(
                        keyId,
                        new Secret(hex("key", key, SharedKey.BYTES)),
                        new Secret(hex("rand", rand, SharedKey.BYTES))),
                time("from", from),
                time("until", until));
    }

    /** From a file with the lines {@code id:}, {@code key:} and {@code rand:}, and perhaps {@code from:} and {@code until:}. */
    public static KeyEntry read(byte[] file) throws KeyException {
        Map<String, String> fields = new HashMap<>();
        int number = 0;
        for (String line : KeyText.of(file).lines().toList()) {
            number++;
            String content = line.replaceFirst("#.*", "").replace('\u00A0', ' ').strip();
            if (content.isEmpty()) {
                continue;
            }
            Matcher field = LINE.matcher(content);
            String name = field.matches() ? field.group(1).toLowerCase(Locale.ROOT) : "";
            if (!FIELDS.contains(name) || fields.put(name, field.group(2).replaceAll("[\"']", "")) != null) {
                throw new KeyException(
                        "Line " + number
                                + " cannot be used. Write each of id, key and rand once, like 'id: 0df9bc39'; from and until may follow.");
            }
        }
        UnaryOperator<String> value = name -> fields.getOrDefault(name, "");
        return of(
                value.apply("id"), value.apply("key"), value.apply("rand"), value.apply("from"), value.apply("until"));
    }

    private static byte[] hex(String name, String text, int length) throws KeyException {
        String digits = text.replaceAll("[\\h\\s:-]", "").replaceFirst("^0[xX]", "");
        if (!digits.matches("[0-9a-fA-F]{" + 2 * length + "}")) {
            throw new KeyException(
                    "The " + name + " must be " + 2 * length + " hexadecimal digits (0-9, a-f). Copy it again.");
        }
        return HexFormat.of().parseHex(digits);
    }

    private static @Nullable Instant time(String name, String text) throws KeyException {
        String time = text.strip().toUpperCase(Locale.ROOT).replace(' ', 'T');
        try {
            if (time.isEmpty()) {
                return null;
            }
            return time.contains("T")
                    ? OffsetDateTime.parse(time).toInstant()
                    : LocalDate.parse(time).atStartOfDay(ZoneOffset.UTC).toInstant();
        } catch (DateTimeParseException e) {
            throw new KeyException("Write '" + name
                    + "' as a day in UTC, like 2027-03-01, or as a time with its zone, like 2027-03-01T06:00Z.");
        }
    }
}
