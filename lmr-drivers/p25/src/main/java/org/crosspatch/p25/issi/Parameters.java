package org.crosspatch.p25.issi;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;

/** The {@code name:value} lines of a group profile or a call. Most names have a long and a short form. */
record Parameters(Map<String, String> values) {
    static final String TYPE = "application/x-tia-p25-issi";

    /** One real home sends its profile with no Content-Type. */
    static Parameters of(SipMessage message) throws MalformedException {
        SipMessage typed = message.header("Content-Type").isPresent() ? message : message.with("Content-Type", TYPE);
        return new Parameters(typed.bodies().stream()
                .filter(body -> body.type().equals(TYPE))
                .flatMap(body -> body.text().lines())
                .map(line -> line.split(":", 2))
                .filter(pair -> pair.length == 2)
                .collect(Collectors.toMap(
                        pair -> pair[0].strip().toLowerCase(Locale.ROOT),
                        pair -> pair[1].strip(),
                        (first, later) -> first)));
    }

    static Body body(String... lines) {
        return Body.of(TYPE, String.join("\r\n", lines) + "\r\n");
    }

    /** Whether any of these names has the value. */
    boolean says(String value, String... names) {
        return Stream.of(names).anyMatch(name -> value.equals(values.get(name)));
    }
}
