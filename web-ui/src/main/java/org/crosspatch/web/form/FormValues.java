package org.crosspatch.web.form;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.config.edit.Schema;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.web.http.WebRequest;
import org.crosspatch.web.store.Json;

/**
 * What a form holds, as text by key. Blank values are left out, so two drafts are equal when they mean the same.
 *
 * @param rows the rows of each of its lists
 */
public record FormValues(Map<String, String> values, Map<String, List<Map<String, String>>> rows) {
    static final int MAX_ROWS = 10_000;

    public FormValues {
        values = Map.copyOf(values);
        rows = Map.copyOf(rows);
    }

    static FormValues of(Map<String, Object> entry, FormLayout layout) {
        Map<String, List<Map<String, String>>> rows = new HashMap<>();
        for (Schema.Section list : layout.lists()) {
            rows.put(
                    list.key(),
                    ConfigTree.entries(entry, list.key()).stream()
                            .map(row -> read(row, list.fields()))
                            .toList());
        }
        return new FormValues(read(entry, layout.fields()), rows);
    }

    static FormValues posted(WebRequest request, FormLayout layout) throws RefusedException {
        Map<String, List<Map<String, String>>> rows = new HashMap<>();
        for (Schema.Section list : layout.lists()) {
            int count = request.find("rows." + list.key(), ValueTypes.integer(0, MAX_ROWS))
                    .orElse(0);
            rows.put(
                    list.key(),
                    IntStream.range(0, count)
                            .mapToObj(i -> texts(
                                    list.fields(), field -> typed(request, rowPrefix(list.key(), i) + field.key())))
                            .toList());
        }
        FormValues draft = new FormValues(texts(layout.fields(), field -> typed(request, field.key())), rows);
        if (draft.separators() > Json.MAX_TOKENS) {
            throw WebRequest.invalid(
                    "The form's lists have more than " + Json.MAX_TOKENS + " items. Check what was pasted into them.");
        }
        return draft;
    }

    /** How the keys of a row begin, in a control's name and in a mistake's path alike. */
    static String rowPrefix(String list, int index) {
        return list + "[" + index + "].";
    }

    String value(String key) {
        return values.getOrDefault(key, "");
    }

    List<Map<String, String>> rowsOf(String list) {
        return rows.getOrDefault(list, List.of());
    }

    FormValues withRows(String list, Consumer<List<Map<String, String>>> edit) {
        List<Map<String, String>> edited = new ArrayList<>(rowsOf(list));
        edit.accept(edited);
        Map<String, List<Map<String, String>>> all = new HashMap<>(rows);
        all.put(list, edited);
        return new FormValues(values, all);
    }

    FormValues withoutRows(Set<Map<String, String>> unfilled) {
        FormValues tidy = this;
        for (String list : rows.keySet()) {
            tidy = tidy.withRows(list, each -> each.removeIf(unfilled::contains));
        }
        return tidy;
    }

    /** This draft's changes to {@code base}, laid over somebody else's. The keys that both changed are added to {@code clashes}. */
    FormValues over(FormValues theirs, FormValues base, Set<String> clashes) {
        return new FormValues(
                merge(base.values, values, theirs.values, clashes), merge(base.rows, rows, theirs.rows, clashes));
    }

    /** Writes only what differs, so that everything else keeps its spelling and its place in the file. */
    void writeTo(Map<String, Object> entry, FormLayout before, FormLayout after) {
        Set<String> kept = after.fields().stream().map(Schema.Field::key).collect(Collectors.toSet());
        before.fields().stream()
                .filter(field -> !kept.contains(field.key()))
                .forEach(field -> ConfigTree.put(entry, field.key(), null));
        write(entry, after.fields(), values);
        for (Schema.Section list : after.lists()) {
            List<Map<String, Object>> old = ConfigTree.entries(entry, list.key());
            Map<Map<String, String>, Map<String, Object>> unchanged = new HashMap<>();
            old.forEach(row -> unchanged.put(read(row, list.fields()), row));
            List<Map<String, Object>> next = new ArrayList<>();
            for (Map<String, String> row : rowsOf(list.key())) {
                Map<String, Object> written = new LinkedHashMap<>(unchanged.getOrDefault(row, Map.of()));
                write(written, list.fields(), row);
                next.add(written);
            }
            if (!next.equals(old)) {
                ConfigTree.put(entry, list.key(), next.isEmpty() ? null : next);
            }
        }
    }

    private static void write(Map<String, Object> entry, List<Schema.Field> fields, Map<String, String> texts) {
        for (Schema.Field field : fields) {
            String text = texts.getOrDefault(field.key(), "");
            if (!text.equals(FieldText.read(entry, field))) {
                FieldText.write(entry, field, text.equals(FieldText.STORED) ? "" : text);
            }
        }
    }

    private static <V> Map<String, V> merge(
            Map<String, V> base, Map<String, V> mine, Map<String, V> theirs, Set<String> clashes) {
        Map<String, V> merged = new HashMap<>(theirs);
        Stream.concat(base.keySet().stream(), mine.keySet().stream())
                .filter(key -> !Objects.equals(base.get(key), mine.get(key)))
                .forEach(key -> {
                    if (!Objects.equals(theirs.get(key), base.get(key))
                            && !Objects.equals(theirs.get(key), mine.get(key))) {
                        clashes.add(key);
                    }
                    merged.compute(key, (same, old) -> mine.get(key));
                });
        return merged;
    }

    private static Map<String, String> read(Map<String, Object> entry, List<Schema.Field> fields) {
        return texts(fields, field -> FieldText.read(entry, field));
    }

    private static Map<String, String> texts(List<Schema.Field> fields, Function<Schema.Field, String> text) {
        Map<String, String> texts = new HashMap<>();
        fields.forEach(field -> texts.put(field.key(), text.apply(field)));
        texts.values().removeIf(String::isEmpty);
        return texts;
    }

    private long separators() {
        return Stream.concat(Stream.of(values), rows.values().stream().flatMap(List::stream))
                .flatMap(texts -> texts.values().stream())
                .flatMapToInt(String::chars)
                .filter(letter -> letter == ',' || letter == '\n' || letter == '\r')
                .count();
    }

    private static String typed(WebRequest request, String name) {
        return String.join(", ", request.all("f." + name)).replace("\r\n", "\n").strip();
    }
}
