package org.crosspatch.core.settings;

import java.util.List;

/**
 * How to read one value, and which control a form shows for it.
 *
 * @param choices the words that a {@link Kind#CHOICE} allows; otherwise empty
 */
public record ValueType<T>(Kind kind, List<String> choices, Parser<T> parser) {
    public enum Kind {
        TEXT,
        SECRET,
        NUMBER,
        FLAG,
        DURATION,
        ADDRESS,
        CHOICE,
        SERIAL_PORT,
        SOUND_CARD
    }

    public interface Parser<T> {
        T parse(String text) throws BadValueException;
    }

    public ValueType(Kind kind, Parser<T> parser) {
        this(kind, List.of(), parser);
    }

    public T parse(String text) throws BadValueException {
        return parser.parse(text.strip());
    }
}
