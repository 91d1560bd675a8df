package org.crosspatch.web.form;

import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.config.edit.Schema;

/** The keys of one form: its own, and those of each row of its lists. */
public record FormLayout(List<Schema.Field> fields, List<Schema.Section> lists) {
    static final String DRIVER = "driver";

    static FormLayout of(Schema schema, FormSection subject, String driver) {
        if (subject == FormSection.SETTINGS) {
            return new FormLayout(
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
        return new FormLayout(Stream.concat(section.fields().stream(), ofDriver).toList(), section.lists());
    }
}
