package org.crosspatch.web.page;

import static org.crosspatch.web.account.Role.ADMIN;
import static org.crosspatch.web.account.Role.TECHNICIAN;
import static org.crosspatch.web.account.Role.VIEWER;
import static org.crosspatch.web.http.Route.route;

import java.util.List;
import java.util.Map;
import org.crosspatch.config.edit.ConfigurationEditor;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.operations.backup.Backups;
import org.crosspatch.web.api.ConfigurationApi;
import org.crosspatch.web.http.Reply;
import org.crosspatch.web.http.Route;
import org.crosspatch.web.http.Services;
import org.crosspatch.web.http.WebRequest;

/** Earlier configurations, a file that was edited on disk, backups and the support bundle. */
public final class ChangeHistoryPages {
    private final ConfigurationEditor editor;
    private final Backups backups;
    private final Views views;

    public ChangeHistoryPages(Services services, Views views) {
        this.editor = services.backend().configuration();
        this.backups = services.backend().backups();
        this.views = views;
    }

    public List<Route> routes() {
        return List.of(
                route(
                        "GET /changes",
                        VIEWER,
                        "List earlier configurations",
                        request -> views.show(
                                request,
                                "config/history",
                                Map.of("versions", editor.history(), "current", editor.current()))),
                route(
                        "GET /changes/file",
                        TECHNICIAN,
                        "Show what applying the file on disk would do",
                        this::reviewFile),
                route("POST /changes/file", TECHNICIAN, "Apply the file as edited on disk", this::applyFile),
                route("GET /changes/{version}", TECHNICIAN, "Show what going back would do", this::reviewRollback),
                route("POST /changes/{version}", TECHNICIAN, "Go back to an earlier configuration", this::rollback),
                route(
                        "GET /maintenance",
                        TECHNICIAN,
                        "Show backup and support",
                        request -> views.show(request, "config/maintenance", Map.of())),
                route("POST /maintenance/restore", ADMIN, "Restore a backup", this::restore)
                        .maxBody(Backups.MAX_BYTES));
    }

    private Reply reviewFile(WebRequest request) throws RefusedException {
        ConfigurationEditor.Current current = editor.current();
        return review(
                request,
                "Apply the file as edited on disk",
                current.revision(),
                editor.preview(
                        current.revision(), current.tree(), request.caller().rights()));
    }

    private Reply applyFile(WebRequest request) throws RefusedException {
        return done(
                request,
                editor.apply(
                        request.text("revision"),
                        editor.current().tree(),
                        request.caller().name(),
                        request.caller().rights(),
                        request.all(ConfigurationApi.END_EMERGENCY)));
    }

    private Reply reviewRollback(WebRequest request) throws RefusedException {
        long version = request.serial("version");
        return review(
                request,
                "Go back to version " + version,
                editor.current().revision(),
                editor.previewRollback(version, request.caller().rights()));
    }

    private Reply rollback(WebRequest request) throws RefusedException {
        return done(
                request,
                editor.rollback(
                        request.text("revision"),
                        request.serial("version"),
                        request.caller().name(),
                        request.caller().rights(),
                        request.all(ConfigurationApi.END_EMERGENCY)));
    }

    private Reply restore(WebRequest request) throws RefusedException {
        return done(
                request,
                backups.restore(
                        request.file("backup"),
                        request.text("passphrase"),
                        request.caller().name(),
                        request.all(ConfigurationApi.END_EMERGENCY)));
    }

    private Reply review(WebRequest request, String title, String revision, ConfigurationEditor.Preview preview) {
        return views.show(request, "config/rollback", Map.of("title", title, "revision", revision, "preview", preview));
    }

    private static Reply done(WebRequest request, ConfigurationEditor.Applied applied) {
        request.note(String.join(" ", applied.done().changes()));
        return request.redirect("/changes", ConfigurationPages.done(applied.done()));
    }
}
