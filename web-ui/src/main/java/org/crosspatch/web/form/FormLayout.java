package org.crosspatch.web.form;

import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.config.edit.Schema;
import org.crosspatch.config.schema.CommonChannelSettings;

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
        List<Schema.Field> ofDriver = schema.drivers().stream()
                .filter(form -> form.name().equalsIgnoreCase(driver))
                .flatMap(form -> form.fields().stream())
                .toList();
        Stream<Schema.Field> common = section.fields().stream()
                .filter(field ->
                        ofDriver.stream().noneMatch(own -> CommonChannelSettings.displaces(own.key(), field.key())));
        return new FormLayout(Stream.concat(common, ofDriver.stream()).toList(), section.lists());
    }
}
