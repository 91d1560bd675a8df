package org.crosspatch.web.page;

import static org.crosspatch.web.account.Role.TECHNICIAN;
import static org.crosspatch.web.http.Route.route;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.operations.Backend;
import org.crosspatch.web.form.ConfigTree;
import org.crosspatch.web.form.FormSection;
import org.crosspatch.web.http.Reply;
import org.crosspatch.web.http.Route;
import org.crosspatch.web.http.Services;
import org.crosspatch.web.http.WebRequest;

/** The guided set-up: the ordinary forms one after another, and then a test whose checks pass as calls are made. */
public final class GuidePages {

    private final Backend backend;
    private final Views views;

    public GuidePages(Services services, Views views) {
        this.backend = services.backend();
        this.views = views;
    }

    public List<Route> routes() {
        return List.of(
                route("GET /guide", TECHNICIAN, "Go to the first step of the set-up that is not done", this::resume),
                route(
                        "GET /guide/test",
                        TECHNICIAN,
                        "Show the test of the patch",
                        request -> views.show(
                                request,
                                "guide/test",
                                Map.of(
                                        "result",
                                        PatchTest.of(backend),
                                        "current",
                                        backend.configuration().current()))),
                route(
                                "GET /live/test",
                                TECHNICIAN,
                                "Refresh the test of the patch",
                                request -> views.show(request, "guide/checks", Map.of("result", PatchTest.of(backend))))
                        .polled(),
                route("GET /guide/{subject}", TECHNICIAN, "Show a step of the set-up", this::step));
    }

    /** Where the set-up goes on after a step. */
    public static String after(FormSection subject) {
        return switch (subject) {
            case SETTINGS -> "/guide/systems";
            case SYSTEMS -> "/guide/channels";
            case CHANNELS -> "/guide/groups";
            case GROUPS -> "/guide/test";
        };
    }

    private Reply resume(WebRequest request) throws RefusedException {
        Map<String, Object> tree = backend.configuration().current().tree();
        List<FormSection> missing = Stream.of(FormSection.SYSTEMS, FormSection.CHANNELS, FormSection.GROUPS)
                .filter(subject -> ConfigTree.entries(tree, subject.key()).isEmpty())
                .toList();
        return request.redirect("/guide/"
                + (missing.isEmpty()
                        ? "test"
                        : missing.size() == 3 ? "settings" : missing.get(0).key()));
    }

    /** Going back to a step opens what was made there. */
    private Reply step(WebRequest request) throws RefusedException {
        FormSection subject = ConfigurationPages.subject(request);
        String first = ConfigTree.entries(backend.configuration().current().tree(), subject.key()).stream()
                .findFirst()
                .map(entry -> ConfigTree.text(entry, subject.nameKey()))
                .orElse("");
        return views.show(
                request,
                "config/edit",
                Map.of("edit", ConfigurationPages.open(backend.configuration(), subject, first), "guided", true));
    }
}
