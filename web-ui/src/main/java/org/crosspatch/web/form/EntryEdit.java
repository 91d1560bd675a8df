package org.crosspatch.web.form;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.config.edit.ConfigurationEditor;
import org.crosspatch.config.edit.ConfigurationEditor.Preview;
import org.crosspatch.config.edit.Rights;
import org.crosspatch.config.problem.Problem;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.web.http.WebRequest;
import org.crosspatch.web.store.Json;
import org.jspecify.annotations.Nullable;

/**
 * One step in editing one entry. The server keeps nothing between steps: the form carries the entry as it was first shown,
 * so its changes can be laid over whatever somebody else has saved since.
 */
public final class EntryEdit {
    /** Nobody is called who is not affiliated, which would surprise whoever has just listed them. */
    private static final Map<String, String> NEW_MEMBER = Map.of("affiliated", "true");

    private final ConfigurationEditor editor;
    private final FormSection subject;
    private final ConfigurationEditor.Current current;
    private final List<Map<String, Object>> entries;
    private final Map<String, Object> entry;
    private final int index;
    private final String name;
    private final FormLayout savedLayout;
    private final FormValues saved;
    private FormValues draft;
    private String conflict = "";
    private List<Problem> mistakes = List.of();
    private @Nullable Preview preview;
    private boolean removing;

    /** Opens the entry with this name, or a new one if there is none. */
    public EntryEdit(ConfigurationEditor editor, FormSection subject, String name) throws RefusedException {
        this.editor = editor;
        this.subject = subject;
        this.current = editor.current();
        this.entries = subject == FormSection.SETTINGS
                ? List.of(current.tree())
                : ConfigTree.entries(current.tree(), subject.key());
        this.index = IntStream.range(0, entries.size())
                .filter(i -> subject == FormSection.SETTINGS
                        || (!name.isEmpty()
                                && ConfigTree.text(entries.get(i), subject.nameKey())
                                        .equalsIgnoreCase(name)))
                .findFirst()
                .orElse(entries.size());
        this.entry = index < entries.size() ? entries.get(index) : new LinkedHashMap<>();
        this.name = index < entries.size() ? name : "";
        this.savedLayout = FormLayout.of(editor.schema(), subject, ConfigTree.text(entry, FormLayout.DRIVER));
        this.saved = FormValues.of(entry, savedLayout);
        this.draft = saved;
    }

    /** Gives a new entry one row in each list, to show what belongs there. */
    public void suggestRows() {
        savedLayout.lists().forEach(list -> addRow(list.key()));
    }

    /** Takes what was typed. */
    public void take(WebRequest request) throws RefusedException {
        FormValues typed = FormValues.posted(
                request, FormLayout.of(editor.schema(), subject, request.text("f." + FormLayout.DRIVER)));
        draft = typed;
        if (request.text("revision").equals(current.revision())) {
            return;
        }
        if (isNew() && !request.text("name").isEmpty()) {
            conflict = "Somebody else removed or renamed this " + subject.noun()
                    + " while you were editing it. Applying adds it again, as you have it here.";
            return;
        }
        Set<String> clashes = new TreeSet<>();
        FormValues base = base(request);
        draft = typed.over(saved, base, clashes);
        conflict = "Somebody else changed the configuration while you were editing. "
                + (clashes.isEmpty()
                        ? "Their changes are kept, and yours are added to them."
                        : "You both changed: "
                                + clashes.stream()
                                        .map(key -> FormLabels.label(subject.key(), key))
                                        .collect(Collectors.joining(", "))
                                + ". Applying puts yours in place of theirs there, and keeps the rest of their work.");
    }

    public void addRow(String list) {
        List<Map<String, Object>> channels = ConfigTree.entries(current.tree(), FormSection.CHANNELS.key());
        Map<String, String> row = switch (list) {
            case "talkgroups" ->
                channels.size() == 1 ? Map.of("channel", ConfigTree.text(channels.get(0), "name")) : Map.of();
            case "members" -> NEW_MEMBER;
            default -> Map.of();
        };
        draft = draft.withRows(list, rows -> rows.add(row));
    }

    public void removeRow(String list, int row) {
        if (conflict.isEmpty() && row < draft.rowsOf(list).size()) {
            draft = draft.withRows(list, rows -> rows.remove(row));
        }
    }

    /** Finds the mistakes or, if there are none, what applying would do. */
    public void review(boolean remove, Rights rights) throws RefusedException {
        removing = remove && !isNew() && subject != FormSection.SETTINGS;
        draft = draft.withoutRows(Set.of(Map.of(), NEW_MEMBER));
        Preview found = editor.preview(current.revision(), changedTree(), rights);
        Stream<Problem> unreadable = layout().fields().stream()
                .flatMap(field -> FieldText.mistake(field, draft.value(field.key()))
                        .map(text -> new Problem(path() + field.key(), 0, text, ""))
                        .stream());
        mistakes = Stream.concat(unreadable, found.mistakes().stream()).toList();
        preview = mistakes.isEmpty() ? found : null;
    }

    /** Applies what {@link #review} found, unless it has mistakes, is not what the user was shown, or ends an emergency unconfirmed. */
    public Optional<Preview> apply(String author, Rights rights, List<String> confirmed) throws RefusedException {
        return preview == null
                        || !preview.endedEmergencies().stream().allMatch(ended -> confirmed.contains(ended.group()))
                        || !conflict.isEmpty()
                ? Optional.empty()
                : Optional.of(editor.apply(current.revision(), current.tree(), author, rights, confirmed)
                        .done());
    }

    public FormView view() {
        // Once an entry is removed, its place in a mistake's path is its successor's.
        return FormView.of(
                subject,
                layout(),
                draft,
                new ControlFactory(
                        editor.schema(), editor.devices(), current.tree(), mistakes, removing ? "removed." : path()));
    }

    public FormSection subject() {
        return subject;
    }

    /** Its name as saved; empty for a new entry. */
    public String name() {
        return name;
    }

    public boolean isNew() {
        return index == entries.size();
    }

    public boolean isRemoving() {
        return removing;
    }

    /** The state of the file; its tree is changed by a review. */
    public ConfigurationEditor.Current current() {
        return current;
    }

    public String revision() {
        return current.revision();
    }

    public String base() {
        return Json.write(saved);
    }

    /** What to tell the user if somebody else has changed the configuration meanwhile; otherwise empty. */
    public String conflict() {
        return conflict;
    }

    public int mistakeCount() {
        return mistakes.size();
    }

    public @Nullable Preview preview() {
        return preview;
    }

    private static FormValues base(WebRequest request) throws RefusedException {
        try {
            return Json.read(request.text("base").getBytes(StandardCharsets.UTF_8), FormValues.class);
        } catch (IOException e) {
            throw WebRequest.invalid("The form was garbled. Load the page again and repeat your change.");
        }
    }

    private Map<String, Object> changedTree() {
        draft.writeTo(entry, savedLayout, layout());
        if (subject != FormSection.SETTINGS) {
            List<Map<String, Object>> next = new ArrayList<>(entries);
            if (removing) {
                next.remove(index);
            } else if (isNew()) {
                next.add(entry);
            }
            ConfigTree.put(current.tree(), subject.key(), next.isEmpty() ? null : next);
        }
        return current.tree();
    }

    private FormLayout layout() {
        return FormLayout.of(editor.schema(), subject, draft.value(FormLayout.DRIVER));
    }

    private String path() {
        return subject == FormSection.SETTINGS ? "" : subject.key() + "[" + index + "].";
    }
}
