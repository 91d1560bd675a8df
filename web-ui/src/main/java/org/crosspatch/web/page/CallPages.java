package org.crosspatch.web.page;

import static org.crosspatch.web.account.Role.VIEWER;
import static org.crosspatch.web.http.Route.route;

import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.crosspatch.operations.history.CallHistory;
import org.crosspatch.operations.live.LiveState;
import org.crosspatch.web.api.CallsApi;
import org.crosspatch.web.http.Route;
import org.crosspatch.web.http.Services;

/** The call history, and one call. */
public final class CallPages {
    private static final int CALLS_SHOWN = 50;

    private final CallHistory history;
    private final LiveState live;
    private final ZoneId zone;
    private final Views views;

    public CallPages(Services services, Views views) {
        this.history = services.backend().history();
        this.live = services.backend().live();
        this.zone = services.clock().getZone();
        this.views = views;
    }

    public List<Route> routes() {
        return List.of(
                route(
                        "GET /calls",
                        VIEWER,
                        "Search calls",
                        request -> views.show(
                                request,
                                "calls/list",
                                Map.of(
                                        "found",
                                        history.search(CallsApi.query(request, zone, CALLS_SHOWN)),
                                        "uncarried",
                                        live.uncarriedKeyUps()))),
                route(
                        "GET /calls/{id}",
                        VIEWER,
                        "Show a call",
                        request ->
                                views.show(request, "calls/call", Map.of("call", history.call(request.serial("id"))))));
    }
}
