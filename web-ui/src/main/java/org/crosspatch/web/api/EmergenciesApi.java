package org.crosspatch.web.api;

import static org.crosspatch.web.account.Role.TECHNICIAN;
import static org.crosspatch.web.account.Role.VIEWER;
import static org.crosspatch.web.http.Route.route;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.monitor.EmergencyReport;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.operations.emergency.EmergencyHistory;
import org.crosspatch.operations.live.LiveState;
import org.crosspatch.operations.records.RecordFilter;
import org.crosspatch.operations.status.ActionResult;
import org.crosspatch.operations.status.Emergency;
import org.crosspatch.web.http.Reply;
import org.crosspatch.web.http.Route;
import org.crosspatch.web.http.Services;
import org.crosspatch.web.http.WebRequest;

/** Emergencies, imminent perils and alerts: their records, and cancelling them. */
public final class EmergenciesApi {
    private static final int MAX_PAGE = 500;

    private final LiveState live;
    private final EmergencyHistory history;
    private final ZoneId zone;

    public record Found(int total, List<Emergency> emergencies) {}

    public EmergenciesApi(Services services) {
        this.live = services.backend().live();
        this.history = services.backend().emergencies();
        this.zone = services.clock().getZone();
    }

    public List<Route> routes() {
        return List.of(
                route("GET /api/v1/emergencies", VIEWER, "Search emergencies and alerts, past and standing", this::list)
                        .query("q", "kind", "from", "until", "offset", "limit")
                        .gives(Found.class),
                route(
                                "DELETE /api/v1/groups/{group}/emergency",
                                TECHNICIAN,
                                "Cancel an emergency",
                                request -> request.report(live.cancelEmergency(
                                        request.text("group"), request.caller().name())))
                        .gives(ActionResult.class),
                route(
                                "DELETE /api/v1/groups/{group}/alerts/{user}",
                                TECHNICIAN,
                                "Cancel an emergency alert",
                                request -> request.report(live.cancelAlert(
                                        request.text("group"),
                                        request.text("user"),
                                        request.caller().name())))
                        .gives(ActionResult.class));
    }

    /** All that a request's search finds. */
    public static List<Emergency> search(EmergencyHistory history, WebRequest request, ZoneId zone)
            throws RefusedException {
        Optional<EmergencyReport.Kind> kind = request.find("kind", ValueTypes.choice(EmergencyReport.Kind.class));
        return history
                .search(new RecordFilter(
                        request.text("q"), CallsApi.time(request, "from", zone), CallsApi.time(request, "until", zone)))
                .stream()
                .filter(found -> kind.isEmpty() || found.kind() == kind.get())
                .toList();
    }

    private Reply list(WebRequest request) throws RefusedException {
        List<Emergency> found = search(history, request, zone);
        return Reply.json(new Found(
                found.size(),
                found.stream()
                        .skip(request.offset())
                        .limit(request.limit(MAX_PAGE))
                        .toList()));
    }
}
