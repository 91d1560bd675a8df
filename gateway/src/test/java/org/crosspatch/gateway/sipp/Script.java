package org.crosspatch.gateway.sipp;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A SIPp scenario file with its blanks filled in. {@code ${name}} stands for the value of that name, or else for the
 * file {@code parts/name.txt}; {@code ${name other=value}} also sets a value within that part.
 */
record Script(String file, Map<String, String> values) {
    private static final Pattern BLANK = Pattern.compile("\\$\\{([\\w-]+)((?: [\\w-]+=(?:\\$\\{[\\w-]+}|[^ }]+))*)}");
    private static final String NOTHING = "\0";
    private static final Map<String, String> USUAL = Map.ofEntries(
            Map.entry("target", "sip:iwf@lmr.example"),
            Map.entry("codec", "AMR-WB/16000"),
            Map.entry("other-type", "application/sdp"),
            Map.entry("other", "${sdp}"),
            Map.entry("body", "${info-body}"),
            Map.entry("answer", "${answer-at-once}"),
            Map.entry("notification", "${no-body}"),
            Map.entry("emergency-priority", "Resource-Priority: mcpttp.15"),
            Map.entry("normal-priority", "Resource-Priority: mcpttp.0"),
            Map.entry("headers", ""),
            Map.entry("focus", ""),
            Map.entry("new-tag", ""),
            Map.entry("doctype", ""));

    static Script of(String file) {
        return new Script(file, USUAL);
    }

    Script with(String name, Object value) {
        Map<String, String> more = new HashMap<>(values);
        more.put(name, value.toString());
        return new Script(file, more);
    }

    /** The same values in another scenario. */
    Script in(String otherFile) {
        return new Script(otherFile, values);
    }

    String text() {
        // An empty line would end a message's headers, so a blank that stays empty takes its line with it.
        return fill(resource(file + ".xml"))
                .replaceAll("(?m)^ *" + NOTHING + "\n", "")
                .replace(NOTHING, "");
    }

    static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Script.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String fill(String text) {
        return BLANK.matcher(text).replaceAll(blank -> {
            Script inner = this;
            for (String setting : blank.group(2).split(" ")) {
                if (!setting.isEmpty()) {
                    inner = inner.with(setting.split("=", 2)[0], setting.split("=", 2)[1]);
                }
            }
            String name = blank.group(1);
            String value = values.containsKey(name)
                    ? values.get(name)
                    : resource("parts/" + name + ".txt").strip();
            return Matcher.quoteReplacement(value.isEmpty() ? NOTHING : inner.fill(value));
        });
    }
}
