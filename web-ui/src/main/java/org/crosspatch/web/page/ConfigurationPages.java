package org.crosspatch.web.page;

import static org.crosspatch.web.account.Role.TECHNICIAN;
import static org.crosspatch.web.account.Role.VIEWER;
import static org.crosspatch.web.http.Route.route;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.config.edit.ConfigurationEditor;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.operations.status.ActionResult;
import org.crosspatch.web.api.ConfigurationApi;
import org.crosspatch.web.form.ConfigTree;
import org.crosspatch.web.form.EntryEdit;
import org.crosspatch.web.form.FormSection;
import org.crosspatch.web.http.Reply;
import org.crosspatch.web.http.Route;
import org.crosspatch.web.http.Services;
import org.crosspatch.web.http.WebRequest;
import org.crosspatch.web.live.ListPage;

/** The lists of systems, channels and groups, and the form for each. */
public final class ConfigurationPages {
    private static final int ENTRIES_SHOWN = 50;
    private static final int MAX_FORM = 16 << 20;
    private static final Pattern ROW_ACTION = Pattern.compile("(add|drop) ([a-z-]+) ?(\\d{0,6})");

    private final ConfigurationEditor editor;
    private final Views views;

    public ConfigurationPages(Services services, Views views) {
        this.editor = services.backend().configuration();
        this.views = views;
    }

    public List<Route> routes() {
        return List.of(
                route("GET /config/{subject}", VIEWER, "List a part of the configuration", this::list),
                route("GET /config/{subject}/edit", VIEWER, "Show an entry's form", this::form),
                route("POST /config/{subject}/edit", TECHNICIAN, "Change the configuration", this::step)
                        .maxBody(MAX_FORM));
    }

    static FormSection subject(WebRequest request) throws RefusedException {
        return Stream.of(FormSection.values())
                .filter(subject -> subject.key().equals(request.text("subject")))
                .findAny()
                .orElseThrow(() -> new RefusedException(
                        RefusedException.Reason.NOT_FOUND, "There is no such page. Start from the overview."));
    }

    static EntryEdit open(ConfigurationEditor editor, FormSection subject, String name) throws RefusedException {
        EntryEdit edit = new EntryEdit(editor, subject, name);
        if (edit.isNew() && !name.isEmpty()) {
            throw new RefusedException(
                    RefusedException.Reason.NOT_FOUND,
                    "There is no " + subject.noun() + " " + name + ". It may have been renamed or removed.");
        }
        if (edit.isNew()) {
            edit.suggestRows();
        }
        return edit;
    }

    /** What was done, for the next page to say. */
    static ActionResult done(ConfigurationEditor.Preview done) {
        String changes = switch (done.changes().size()) {
            case 0 -> "";
            case 1 -> " " + done.changes().get(0);
            default -> " " + DisplayText.count(done.changes().size(), "change") + " made.";
        };
        return new ActionResult(
                done.needsRestart().isEmpty(),
                "Saved." + changes
                        + done.needsRestart().stream()
                                .map(sentence -> " " + sentence)
                                .collect(Collectors.joining()));
    }

    private Reply list(WebRequest request) throws RefusedException {
        FormSection subject = subject(request);
        if (subject == FormSection.SETTINGS) {
            return form(request);
        }
        ConfigurationEditor.Current current = editor.current();
        String wanted = request.text("q").strip().toLowerCase(Locale.ROOT);
        List<Map<String, Object>> entries = ConfigTree.entries(current.tree(), subject.key()).stream()
                .filter(entry -> wanted.isEmpty()
                        || entry.values().toString().toLowerCase(Locale.ROOT).contains(wanted))
                .toList();
        return views.show(
                request,
                "config/list",
                Map.of(
                        "subject",
                        subject,
                        "current",
                        current,
                        "entries",
                        ListPage.of(entries, request.offset(), ENTRIES_SHOWN)));
    }

    private Reply form(WebRequest request) throws RefusedException {
        return views.show(
                request,
                "config/edit",
                Map.of("edit", open(editor, subject(request), request.text("name")), "guided", false));
    }

    private Reply step(WebRequest request) throws RefusedException {
        FormSection subject = subject(request);
        EntryEdit edit = new EntryEdit(editor, subject, request.text("name"));
        edit.take(request);
        String action = request.text("action");
        boolean guided = request.text("guided").equals("true");
        Matcher row = ROW_ACTION.matcher(action);
        if (row.matches() && row.group(3).isEmpty()) {
            edit.addRow(row.group(2));
        } else if (row.matches()) {
            edit.removeRow(row.group(2), Integer.parseInt(row.group(3)));
        } else if (action.startsWith("review") || action.startsWith("apply")) {
            edit.review(action.endsWith("-removal"), request.caller().rights());
        }
        Optional<ConfigurationEditor.Preview> applied = action.startsWith("apply")
                ? edit.apply(
                        request.caller().name(), request.caller().rights(), request.all(ConfigurationApi.END_EMERGENCY))
                : Optional.empty();
        if (applied.isPresent()) {
            request.note(String.join(" ", applied.get().changes()));
            return request.redirect(guided ? GuidePages.after(subject) : subject.path(), done(applied.get()));
        }
        request.changedNothing();
        return views.show(request, "config/form", Map.of("edit", edit, "guided", guided));
    }
}
