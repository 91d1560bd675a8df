package org.crosspatch.sip.content;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.sdp.SdpMedia;
import org.jspecify.annotations.Nullable;

/** The parameters of an {@code a=fmtp} line, by lower-case name. */
record FormatParameters(Map<String, String> values) {
    private static final Pattern PARAMETER = Pattern.compile("([\\w-]++)(?: *+= *+([\\w, ]*\\d|\\w++))?");
    private static final Pattern NEXT_NAME = Pattern.compile(" (?=[a-zA-Z])");

    /** Semicolons, colons and spaces all separate. */
    static FormatParameters of(SdpMedia line, String format) {
        Map<String, String> values = new HashMap<>();
        Matcher parameter = PARAMETER.matcher(
                NEXT_NAME.matcher(line.attribute("fmtp", format).orElse("")).replaceAll(";"));
        while (parameter.find()) {
            values.put(parameter.group(1).toLowerCase(Locale.ROOT), Objects.requireNonNullElse(parameter.group(2), ""));
        }
        return new FormatParameters(values);
    }

    boolean has(String name) {
        return values.containsKey(name);
    }

    /** Present, and not switched off by {@code =0}. */
    boolean isOn(String name) {
        return has(name) && !"0".equals(values.get(name));
    }

    Optional<String> text(String name) {
        return Optional.ofNullable(values.get(name));
    }

    /** A number up to a limit, as 32 bits. */
    @Nullable
    Integer unsigned(String name, long max) {
        return text(name)
                .flatMap(SipMessage::parseNumber)
                .filter(number -> number <= max)
                .map(Long::intValue)
                .orElse(null);
    }
}
