package org.crosspatch.web.api;

import static org.crosspatch.web.account.Role.ADMIN;
import static org.crosspatch.web.account.Role.TECHNICIAN;
import static org.crosspatch.web.account.Role.VIEWER;
import static org.crosspatch.web.http.Route.route;

import java.time.Clock;
import java.time.LocalDate;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.crosspatch.config.edit.ConfigurationEditor;
import org.crosspatch.config.edit.ConfigurationEditor.Applied;
import org.crosspatch.config.edit.ConfigurationEditor.Preview;
import org.crosspatch.config.edit.Schema;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.operations.backup.Backups;
import org.crosspatch.operations.maintenance.Maintenance;
import org.crosspatch.web.http.Reply;
import org.crosspatch.web.http.Route;
import org.crosspatch.web.http.Services;
import org.crosspatch.web.http.WebRequest;

/** The configuration with its history, and backups. */
public final class ConfigurationApi {
    /** Names a group that a change may remove although it has an emergency or an alert. */
    public static final String END_EMERGENCY = "end-emergency";

    private static final int MAX_BODY = 32 << 20;
    private static final int MAX_ENCRYPTED_BODY = 16 << 20;
    private static final String BYTES = "application/octet-stream";

    private final ConfigurationEditor editor;
    private final Backups backups;
    private final Maintenance maintenance;
    private final Clock clock;

    public record Change(String revision, Map<String, Object> tree) {}

    public record Rollback(String revision) {}

    public record Passphrase(String passphrase) {}

    /** An encrypted backup, in Base64. */
    public record EncryptedBackup(String passphrase, String backup) {}

    public ConfigurationApi(Services services) {
        this.editor = services.backend().configuration();
        this.backups = services.backend().backups();
        this.maintenance = services.backend().maintenance();
        this.clock = services.clock();
    }

    public List<Route> routes() {
        return Stream.concat(editing().stream(), maintenance().stream()).toList();
    }

    private List<Route> editing() {
        return List.of(
                route(
                                "GET /api/v1/config",
                                VIEWER,
                                "Read the configuration, without secrets or identities",
                                request -> Reply.json(editor.current()))
                        .gives(ConfigurationEditor.Current.class),
                route("PUT /api/v1/config", TECHNICIAN, "Change the configuration", this::apply)
                        .query(END_EMERGENCY)
                        .takes(Change.class)
                        .gives(Applied.class)
                        .maxBody(MAX_BODY),
                route("POST /api/v1/config/preview", TECHNICIAN, "See what a change would do", this::preview)
                        .takes(Change.class)
                        .gives(Preview.class)
                        .maxBody(MAX_BODY)
                        .audited(false),
                route(
                                "GET /api/v1/config/schema",
                                VIEWER,
                                "List every key, and those of each driver",
                                request -> Reply.json(editor.schema()))
                        .gives(Schema.class),
                route(
                                "GET /api/v1/config/devices",
                                VIEWER,
                                "List serial ports, sound cards and addresses",
                                request -> Reply.json(editor.devices()))
                        .gives(ConfigurationEditor.Devices.class),
                route(
                                "GET /api/v1/config/history",
                                VIEWER,
                                "List earlier versions",
                                request -> Reply.json(editor.history()))
                        .gives(ConfigurationEditor.Version[].class),
                route(
                                "GET /api/v1/config/history/{version}",
                                TECHNICIAN,
                                "See what going back to a version would do",
                                request -> Reply.json(editor.previewRollback(
                                        request.serial("version"),
                                        request.caller().rights())))
                        .gives(Preview.class),
                route(
                                "POST /api/v1/config/history/{version}/rollback",
                                TECHNICIAN,
                                "Go back to an earlier configuration",
                                this::rollback)
                        .query(END_EMERGENCY)
                        .takes(Rollback.class)
                        .gives(Applied.class));
    }

    private List<Route> maintenance() {
        return List.of(
                route("GET /api/v1/backup", ADMIN, "Download a backup", request -> zip("backup", backups.make()))
                        .gives("application/zip")
                        .audited(true),
                route(
                                "POST /api/v1/restore",
                                ADMIN,
                                "Restore a backup",
                                request -> Reply.json(backups.restore(
                                        request.body(), "", request.caller().name(), request.all(END_EMERGENCY))))
                        .query(END_EMERGENCY)
                        .takes("application/zip")
                        .gives(Applied.class)
                        .maxBody(Backups.MAX_BYTES),
                route("POST /api/v1/backup/encrypted", ADMIN, "Download a backup with the keys", this::encryptedBackup)
                        .takes(Passphrase.class)
                        .gives(BYTES),
                route("POST /api/v1/restore/encrypted", ADMIN, "Restore a backup with the keys", this::restoreEncrypted)
                        .query(END_EMERGENCY)
                        .takes(EncryptedBackup.class)
                        .gives(Applied.class)
                        .maxBody(MAX_ENCRYPTED_BODY),
                route("POST /api/v1/restart", TECHNICIAN, "Restart the gateway", this::restart),
                route(
                                "GET /api/v1/support-bundle",
                                TECHNICIAN,
                                "Download a support bundle",
                                request -> zip("support", maintenance.supportBundle()))
                        .gives("application/zip")
                        .audited(true));
    }

    private Reply preview(WebRequest request) throws RefusedException {
        Change change = request.json(Change.class);
        return Reply.json(editor.preview(
                change.revision(), change.tree(), request.caller().rights()));
    }

    private Reply apply(WebRequest request) throws RefusedException {
        Change change = request.json(Change.class);
        Applied applied = editor.apply(
                change.revision(),
                change.tree(),
                request.caller().name(),
                request.caller().rights(),
                request.all(END_EMERGENCY));
        request.note(String.join(" ", applied.done().changes()));
        return Reply.json(applied);
    }

    private Reply rollback(WebRequest request) throws RefusedException {
        return Reply.json(editor.rollback(
                request.json(Rollback.class).revision(),
                request.serial("version"),
                request.caller().name(),
                request.caller().rights(),
                request.all(END_EMERGENCY)));
    }

    private Reply encryptedBackup(WebRequest request) throws RefusedException {
        return Reply.download(
                "crosspatch-backup-" + LocalDate.now(clock) + ".encrypted",
                BYTES,
                backups.make(request.json(Passphrase.class).passphrase()));
    }

    private Reply restoreEncrypted(WebRequest request) throws RefusedException {
        EncryptedBackup given = request.json(EncryptedBackup.class);
        return Reply.json(backups.restore(
                fromBase64(given.backup()), given.passphrase(), request.caller().name(), request.all(END_EMERGENCY)));
    }

    private static byte[] fromBase64(String text) throws RefusedException {
        try {
            return Base64.getMimeDecoder().decode(text);
        } catch (IllegalArgumentException e) {
            throw WebRequest.invalid("The backup is not Base64. Encode the file, for example with the base64 command.");
        }
    }

    private Reply restart(WebRequest request) throws RefusedException {
        maintenance.restart();
        return Reply.empty();
    }

    private Reply zip(String kind, byte[] content) {
        return Reply.download("crosspatch-" + kind + "-" + LocalDate.now(clock) + ".zip", "application/zip", content);
    }
}
