package org.crosspatch.web.page;

import static org.crosspatch.web.account.Role.VIEWER;
import static org.crosspatch.web.http.Route.route;

import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.operations.Backend;
import org.crosspatch.web.api.AlarmsApi;
import org.crosspatch.web.api.EmergenciesApi;
import org.crosspatch.web.http.Reply;
import org.crosspatch.web.http.Route;
import org.crosspatch.web.http.Services;
import org.crosspatch.web.http.WebRequest;
import org.crosspatch.web.live.ListPage;

/** The histories of alarms and of emergencies. */
public final class HistoryPages {
    private static final int SHOWN = 50;

    private final Backend backend;
    private final ZoneId zone;
    private final Views views;

    public HistoryPages(Services services, Views views) {
        this.backend = services.backend();
        this.zone = services.clock().getZone();
        this.views = views;
    }

    public List<Route> routes() {
        return List.of(
                route(
                        "GET /alarms/history",
                        VIEWER,
                        "Search alarms past and standing",
                        request -> show(request, "history/alarms", AlarmsApi.search(backend.alarms(), request, zone))),
                route(
                        "GET /emergencies",
                        VIEWER,
                        "Search emergencies and alerts",
                        request -> show(
                                request,
                                "history/emergencies",
                                EmergenciesApi.search(backend.emergencies(), request, zone))));
    }

    private Reply show(WebRequest request, String template, List<?> found) throws RefusedException {
        return views.show(request, template, Map.of("found", ListPage.of(found, request.offset(), SHOWN)));
    }
}
