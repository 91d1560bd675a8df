package org.crosspatch.web.form;

import java.util.List;

/**
 * One field as it is drawn.
 *
 * @param path its place in the entry, such as {@code members[2].id}
 * @param options what may be chosen or, for text, what is suggested
 * @param hint what the empty control shows: the default, or an example
 */
public record Control(
        String path,
        String label,
        String help,
        Style style,
        String value,
        List<Option> options,
        String hint,
        boolean required,
        boolean needsRestart,
        List<String> mistakes) {
    public enum Style {
        TEXT,
        SECRET,
        LINES,
        SELECT,
        CHECKBOXES,
        CARDS
    }

    public record Option(String value, String label, boolean chosen) {}

    public String name() {
        return "f." + path;
    }

    public String id() {
        return "f-" + path.replaceAll("[^A-Za-z0-9]+", "-");
    }
}
