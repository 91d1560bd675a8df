package org.crosspatch.web.form;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.crosspatch.config.edit.Schema;
import org.crosspatch.config.problem.Problem;

/**
 * A form as it is drawn: the essentials, then its lists, then the rest folded away.
 *
 * @param elsewhere mistakes that belong to none of its controls
 */
public record FormView(List<Control> essentials, List<Table> tables, List<Fold> folds, List<Problem> elsewhere) {
    /** A list, such as a group's members. */
    public record Table(String key, String heading, String purpose, List<Row> rows) {}

    public record Row(List<Control> essentials, Fold more) {}

    public record Fold(String heading, List<Control> controls) {
        public boolean hasMistake() {
            return controls.stream().anyMatch(control -> !control.mistakes().isEmpty());
        }

        public long setCount() {
            return controls.stream()
                    .filter(control -> !control.value().isEmpty())
                    .count();
        }
    }

    static FormView of(FormSection subject, FormLayout layout, FormValues draft, ControlFactory controls) {
        String section = subject.key();
        List<Control> essentials = controls.of(section, "", fields(section, layout.fields(), true), draft.values());
        List<Table> tables = layout.lists().stream()
                .map(list -> table(list, draft, controls))
                .toList();
        Map<String, List<Schema.Field>> folded = fields(section, layout.fields(), false).stream()
                .collect(Collectors.groupingBy(
                        field -> subject == FormSection.SETTINGS
                                ? FormLabels.heading(field.key().replaceAll("\\..*", ""))
                                : "More settings",
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<Fold> folds = folded.entrySet().stream()
                .map(fold -> new Fold(fold.getKey(), controls.of(section, "", fold.getValue(), draft.values())))
                .toList();
        return new FormView(essentials, tables, folds, controls.unplaced());
    }

    private static Table table(Schema.Section list, FormValues draft, ControlFactory controls) {
        List<Row> rows = new ArrayList<>();
        for (Map<String, String> values : draft.rowsOf(list.key())) {
            String prefix = FormValues.rowPrefix(list.key(), rows.size());
            rows.add(new Row(
                    controls.of(list.key(), prefix, fields(list.key(), list.fields(), true), values),
                    new Fold(
                            "More",
                            controls.of(list.key(), prefix, fields(list.key(), list.fields(), false), values))));
        }
        return new Table(list.key(), FormLabels.heading(list.key()), FormLabels.purpose(list.key()), rows);
    }

    private static List<Schema.Field> fields(String section, List<Schema.Field> fields, boolean essential) {
        return fields.stream()
                .filter(field -> FormLabels.isEssential(section, field) == essential)
                .toList();
    }
}
