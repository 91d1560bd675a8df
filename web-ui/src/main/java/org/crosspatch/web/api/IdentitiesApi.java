package org.crosspatch.web.api;

import static org.crosspatch.web.account.Role.TECHNICIAN;
import static org.crosspatch.web.account.Role.VIEWER;
import static org.crosspatch.web.http.Route.route;

import java.util.List;
import java.util.Objects;
import org.crosspatch.config.identities.IdentityBook;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.config.schema.IdentitySettings;
import org.crosspatch.core.address.Fleet;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.operations.status.Live;
import org.crosspatch.web.http.Reply;
import org.crosspatch.web.http.Route;
import org.crosspatch.web.http.Services;
import org.crosspatch.web.http.WebRequest;
import org.jspecify.annotations.Nullable;

/** The pairs of radio numbers and MCPTT IDs. */
public final class IdentitiesApi {
    private static final int MAX_PAGE = 5000;

    private final IdentityBook book;

    public record Identity(
            String revision, String mcptt, @Nullable String alias) {}

    public record Revision(String revision) {}

    public IdentitiesApi(Services services) {
        this.book = services.backend().identities();
    }

    public List<Route> routes() {
        return List.of(
                route("GET /api/v1/identities", VIEWER, "Search identities", this::search)
                        .query("q", "offset", "limit")
                        .gives(IdentityBook.Page.class),
                route("GET /api/v1/identities.csv", VIEWER, "Export identities", this::export)
                        .gives("text/csv"),
                route(
                                "POST /api/v1/identities/preview",
                                TECHNICIAN,
                                "See what importing a CSV file would do",
                                this::preview)
                        .query("mode", "fleet")
                        .takes("text/csv")
                        .gives(IdentityBook.Import.class)
                        .maxBody(IdentityBook.MAX_CSV_BYTES)
                        .audited(false),
                route("POST /api/v1/identities/import", TECHNICIAN, "Import identities", this::importCsv)
                        .query("revision", "mode", "fleet")
                        .takes("text/csv")
                        .gives(IdentityBook.Import.class)
                        .maxBody(IdentityBook.MAX_CSV_BYTES),
                route("PUT /api/v1/identities/{radio}", TECHNICIAN, "Save an identity", this::put)
                        .query("fleet")
                        .takes(Identity.class)
                        .gives(Revision.class),
                route("DELETE /api/v1/identities/{radio}", TECHNICIAN, "Remove an identity", this::remove)
                        .query("revision", "fleet")
                        .gives(Revision.class));
    }

    public static IdentityBook.Mode mode(WebRequest request) throws RefusedException {
        return request.find("mode", ValueTypes.choice(IdentityBook.Mode.class)).orElse(IdentityBook.Mode.MERGE);
    }

    public static Fleet fleet(WebRequest request) throws RefusedException {
        return request.find("fleet", IdentitySettings.FLEET.type()).orElse(Fleet.UNNAMED);
    }

    public static String summary(IdentityBook.Import done) {
        return "%d added, %d changed, %d removed.".formatted(done.added(), done.changed(), done.removed());
    }

    private Reply search(WebRequest request) throws RefusedException {
        return Reply.json(book.search(request.text("q"), request.offset(), request.limit(MAX_PAGE)));
    }

    private Reply export(WebRequest request) throws RefusedException {
        return Reply.download("identities.csv", "text/csv; charset=utf-8", book.exportCsv());
    }

    private Reply preview(WebRequest request) throws RefusedException {
        return Reply.json(book.preview(request.body(), fleet(request), mode(request)));
    }

    private Reply importCsv(WebRequest request) throws RefusedException {
        IdentityBook.Import done = book.importCsv(
                revision(request),
                request.body(),
                fleet(request),
                mode(request),
                request.caller().name());
        request.note(summary(done));
        return Reply.json(done);
    }

    private Reply put(WebRequest request) throws RefusedException {
        Identity identity = request.json(Identity.class);
        note(request);
        return Reply.json(new Revision(book.put(
                identity.revision(),
                request.text("fleet"),
                request.text("radio"),
                identity.mcptt(),
                Objects.requireNonNullElse(identity.alias(), ""),
                request.caller().name())));
    }

    private Reply remove(WebRequest request) throws RefusedException {
        note(request);
        return Reply.json(new Revision(book.remove(
                revision(request),
                fleet(request),
                request.number("radio"),
                request.caller().name())));
    }

    private static void note(WebRequest request) {
        request.note(Live.Party.spell(request.text("radio"), request.text("fleet")));
    }

    private static String revision(WebRequest request) throws RefusedException {
        return request.get("revision", ValueTypes.text());
    }
}
