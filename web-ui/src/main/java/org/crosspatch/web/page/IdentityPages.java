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
import org.crosspatch.config.schema.IdentitySettings;
import org.crosspatch.core.address.Fleet;
import org.crosspatch.core.address.RadioAddress;
import org.crosspatch.core.settings.BadValueException;
import org.crosspatch.operations.status.Live;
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
            String revision,
            String fleet,
            String radio,
            String mcptt,
            String alias,
            boolean isNew,
            List<String> knownFleets,
            List<Problem> mistakes) {
        public String name() {
            return Live.Party.spell(radio, fleet);
        }

        public List<Control> controls() {
            return List.of(
                    control("radio", "Radio number", "The number that radios send and show.", radio, "e.g. 43981"),
                    control(
                            "mcptt",
                            "MCPTT ID",
                            "The same party on the MCPTT side.",
                            mcptt,
                            "e.g. sip:engine7@lmr.example"),
                    control("alias", "Alias", "What people call it.", alias, "e.g. Engine 7"),
                    control(
                            "fleet",
                            "Fleet",
                            "The fleet of the channels that use this number. Leave it empty if they name none.",
                            fleet,
                            ""));
        }

        public List<Problem> elsewhere() {
            return mistakes.stream()
                    .filter(mistake ->
                            !Set.of("radio", "mcptt", "alias", "fleet").contains(mistake.path()))
                    .toList();
        }

        private Control control(String key, String label, String help, String value, String hint) {
            return new Control(
                    key,
                    label,
                    help,
                    Control.Style.TEXT,
                    value,
                    key.equals("fleet")
                            ? knownFleets.stream()
                                    .map(name -> new Control.Option(name, name, false))
                                    .toList()
                            : List.of(),
                    hint,
                    key.equals("radio") || key.equals("mcptt"),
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
                        request -> views.show(request, "identities/import", Map.of("fleets", book.namedFleets()))),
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
                Map.of(
                        "rows",
                        new ListPage<>(found.rows(), request.offset(), ROWS_SHOWN, found.total()),
                        "hasFleets",
                        !book.namedFleets().isEmpty()));
    }

    private Reply form(WebRequest request) throws RefusedException {
        String radio = request.text("radio");
        String fleet = request.text("fleet");
        IdentityBook.Page found = find(fleet, radio);
        IdentityForm typed = found.rows().stream()
                .findAny()
                .map(row -> new IdentityForm(
                        found.revision(), row.fleet(), radio, row.mcptt(), row.alias(), false, List.of(), List.of()))
                .orElseGet(() ->
                        new IdentityForm(found.revision(), fleet, radio, "", "", true, book.namedFleets(), List.of()));
        return views.show(request, "identities/edit", Map.of("typed", typed));
    }

    /** What is no radio's address finds nothing. Saving it says what is wrong. */
    private IdentityBook.Page find(String fleet, String radio) {
        try {
            return book.find(new RadioAddress(
                    IdentitySettings.FLEET.type().parse(fleet),
                    IdentitySettings.RADIO.type().parse(radio)));
        } catch (BadValueException e) {
            return book.search("", 0, 0);
        }
    }

    private Reply save(WebRequest request) throws RefusedException {
        String fleet = request.text("f.fleet").strip();
        String radio = request.text("f.radio").strip();
        String mcptt = request.text("f.mcptt");
        String alias = request.text("f.alias");
        boolean isNew = request.text("new").equals("true");
        String name = Live.Party.spell(radio, fleet);
        request.note(name + " as " + mcptt);
        try {
            if (isNew && !find(fleet, radio).rows().isEmpty()) {
                throw new RefusedException(
                        RefusedException.Reason.INVALID,
                        "",
                        List.of(new Problem(
                                "radio",
                                0,
                                "Radio " + name + " is listed already.",
                                "Open it from the list to change it. If this is another radio, give its fleet.")));
            }
            book.put(
                    request.text("revision"),
                    fleet,
                    radio,
                    mcptt,
                    alias,
                    request.caller().name());
            return request.redirect("/identities", "Radio " + name + " is saved.");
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
                            new IdentityForm(
                                    book.search("", 0, 1).revision(),
                                    fleet,
                                    radio,
                                    mcptt,
                                    alias,
                                    isNew,
                                    book.namedFleets(),
                                    mistakes)));
        }
    }

    private Reply remove(WebRequest request) throws RefusedException {
        int radio = request.number("radio");
        Fleet fleet = IdentitiesApi.fleet(request);
        String name = Live.Party.spell(String.valueOf(radio), fleet.name());
        request.note(name);
        book.remove(request.text("revision"), fleet, radio, request.caller().name());
        return request.redirect("/identities", "Radio " + name + " is removed. The change history can bring it back.");
    }

    private Reply preview(WebRequest request) throws RefusedException {
        return views.show(
                request,
                "identities/preview",
                Map.of(
                        "found",
                        book.preview(request.file("csv"), IdentitiesApi.fleet(request), IdentitiesApi.mode(request))));
    }

    private Reply importCsv(WebRequest request) throws RefusedException {
        String done = IdentitiesApi.summary(book.importCsv(
                request.text("revision"),
                request.file("csv"),
                IdentitiesApi.fleet(request),
                IdentitiesApi.mode(request),
                request.caller().name()));
        request.note(done);
        return request.redirect("/identities", "Imported: " + done);
    }
}
