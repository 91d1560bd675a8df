package org.crosspatch.web.form;

import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.config.edit.Schema;

/** The keys of one form: its own, and those of each row of its lists. */
public record Layout(List<Schema.Field> fields, List<Schema.Section> lists) {
    static final String DRIVER = "driver";

    static Layout of(Schema schema, Subject subject, String driver) {
        if (subject == Subject.SETTINGS) {
            return new Layout(
                    schema.top().fields().stream()
                            .filter(field -> !field.key().equals("version"))
                            .toList(),
                    List.of());
        }
        Schema.Section section = schema.top().lists().stream()
                .filter(list -> list.key().equals(subject.key()))
                .findAny()
                .orElseThrow();
        Stream<Schema.Field> ofDriver = schema.drivers().stream()
                .filter(form -> form.name().equalsIgnoreCase(driver))
                .flatMap(form -> form.fields().stream());
        return new Layout(Stream.concat(section.fields().stream(), ofDriver).toList(), section.lists());
    }
}
