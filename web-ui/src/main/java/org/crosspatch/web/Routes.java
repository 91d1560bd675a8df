package org.crosspatch.web;

import java.util.List;
import org.crosspatch.web.http.Reply;
import org.crosspatch.web.http.Route;
import org.crosspatch.web.http.Services;

/** The table of everything that the server answers. A new subject adds its routes here. */
final class Routes {
    private Routes() {}

    static List<Route> all(Services services) {
        return List.of(Route.route(
                "GET /healthz",
                null,
                "Check that the gateway's loops answer",
                request ->
                        services.backend().live().isHealthy() ? Reply.text(200, "ok\n") : Reply.text(503, "stuck\n")));
    }
}
