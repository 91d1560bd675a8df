package org.crosspatch.web.page;

import static org.crosspatch.web.account.Role.TECHNICIAN;
import static org.crosspatch.web.account.Role.VIEWER;
import static org.crosspatch.web.http.Route.route;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.crosspatch.config.identities.IdentityBook;
import org.crosspatch.config.problem.Problem;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.web.api.IdentitiesApi;
import org.crosspatch.web.form.Control;
import org.crosspatch.web.http.Reply;
import org.crosspatch.web.http.Route;
import org.crosspatch.web.http.Services;
import org.crosspatch.web.http.WebRequest;
import org.crosspatch.web.live.ListPage;

/** Radios and users: the list, one entry, and import from a CSV file. */
public final class IdentityPages {
    private static final int ROWS_SHOWN = 50;
    private static final int MAX_UPLOAD = IdentityBook.MAX_CSV_BYTES + (64 << 10);

    private final IdentityBook book;
    private final Views views;

    /** One entry as it was typed, with its mistakes. */
    public record IdentityForm(
            String revision, String radio, String mcptt, String alias, boolean isNew, List<Problem> mistakes) {
        public List<Control> controls() {
            return List.of(
                    control("radio", "Radio number", "The number that radios send and show.", radio, "e.g. 43981"),
                    control(
                            "mcptt",
                            "MCPTT ID",
                            "The same party on the MCPTT side.",
                            mcptt,
                            "e.g. sip:engine7@lmr.example"),
                    control("alias", "Alias", "What people call it.", alias, "e.g. Engine 7"));
        }

        public List<Problem> elsewhere() {
            return mistakes.stream()
                    .filter(mistake -> !Set.of("radio", "mcptt", "alias").contains(mistake.path()))
                    .toList();
        }

        private Control control(String key, String label, String help, String value, String hint) {
            return new Control(
                    key,
                    label,
                    help,
                    Control.Style.TEXT,
                    value,
                    List.of(),
                    hint,
                    !key.equals("alias"),
                    false,
                    mistakes.stream()
                            .filter(mistake -> mistake.path().equals(key))
                            .map(mistake -> mistake.problem() + " " + mistake.remedy())
                            .toList());
        }
    }

    public IdentityPages(Services services, Views views) {
        this.book = services.backend().identities();
        this.views = views;
    }

    public List<Route> routes() {
        return List.of(
                route("GET /identities", VIEWER, "List identities", this::list),
                route("GET /identities/edit", TECHNICIAN, "Show an identity's form", this::form),
                route("POST /identities/edit", TECHNICIAN, "Save an identity", this::save),
                route("POST /identities/remove", TECHNICIAN, "Remove an identity", this::remove),
                route(
                        "GET /identities/import",
                        TECHNICIAN,
                        "Show the import form",
                        request -> views.show(request, "identities/import", Map.of())),
                route("POST /identities/preview", TECHNICIAN, "See what importing a CSV file would do", this::preview)
                        .maxBody(MAX_UPLOAD)
                        .audited(false),
                route("POST /identities/import", TECHNICIAN, "Import identities", this::importCsv)
                        .maxBody(MAX_UPLOAD));
    }

    private Reply list(WebRequest request) throws RefusedException {
        IdentityBook.Page found = book.search(request.text("q").strip(), request.offset(), ROWS_SHOWN);
        return views.show(
                request,
                "identities/list",
                Map.of("rows", new ListPage<>(found.rows(), request.offset(), ROWS_SHOWN, found.total())));
    }

    private Reply form(WebRequest request) throws RefusedException {
        String radio = request.text("radio");
        IdentityBook.Page found = book.search(radio, 0, radio.isEmpty() ? 1 : Integer.MAX_VALUE);
        IdentityForm typed = found.rows().stream()
                .filter(row -> String.valueOf(row.radio()).equals(radio))
                .findAny()
                .map(row -> new IdentityForm(found.revision(), radio, row.mcptt(), row.alias(), false, List.of()))
                .orElse(new IdentityForm(found.revision(), radio, "", "", true, List.of()));
        return views.show(request, "identities/edit", Map.of("typed", typed));
    }

    private Reply save(WebRequest request) throws RefusedException {
        String radio = request.text("f.radio").strip();
        String mcptt = request.text("f.mcptt");
        String alias = request.text("f.alias");
        boolean isNew = request.text("new").equals("true");
        request.note(radio + " as " + mcptt);
        try {
            if (isNew
                    && book.search(radio, 0, Integer.MAX_VALUE).rows().stream()
                            .anyMatch(row -> String.valueOf(row.radio()).equals(radio))) {
                throw new RefusedException(
                        RefusedException.Reason.INVALID,
                        "",
                        List.of(new Problem(
                                "radio",
                                0,
                                "Radio " + radio + " is listed already.",
                                "Open it from the list to change it.")));
            }
            book.put(
                    request.text("revision"),
                    radio,
                    mcptt,
                    alias,
                    request.caller().name());
            return request.redirect("/identities", "Radio " + radio + " is saved.");
        } catch (RefusedException e) {
            request.changedNothing();
            String sentence = e.reason() == RefusedException.Reason.CONFLICT
                    ? "Somebody else changed the configuration while you were typing. Check your entry, then save it again."
                    : String.valueOf(e.getMessage());
            List<Problem> mistakes = e.mistakes().isEmpty() ? List.of(new Problem("", 0, sentence, "")) : e.mistakes();
            return views.show(
                    request,
                    "identities/form",
                    Map.of(
                            "typed",
                            new IdentityForm(book.search("", 0, 1).revision(), radio, mcptt, alias, isNew, mistakes)));
        }
    }

    private Reply remove(WebRequest request) throws RefusedException {
        int radio = request.number("radio");
        request.note(String.valueOf(radio));
        book.remove(request.text("revision"), radio, request.caller().name());
        return request.redirect("/identities", "Radio " + radio + " is removed. The change history can bring it back.");
    }

    private Reply preview(WebRequest request) throws RefusedException {
        return views.show(
                request,
                "identities/preview",
                Map.of("found", book.preview(request.file("csv"), IdentitiesApi.mode(request))));
    }

    private Reply importCsv(WebRequest request) throws RefusedException {
        String done = IdentitiesApi.summary(book.importCsv(
                request.text("revision"),
                request.file("csv"),
                IdentitiesApi.mode(request),
                request.caller().name()));
        request.note(done);
        return request.redirect("/identities", "Imported: " + done);
    }
}
