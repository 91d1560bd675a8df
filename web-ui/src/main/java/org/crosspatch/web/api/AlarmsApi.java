package org.crosspatch.web.api;

import static org.crosspatch.web.account.Role.TECHNICIAN;
import static org.crosspatch.web.account.Role.VIEWER;
import static org.crosspatch.web.http.Route.route;

import java.time.ZoneId;
import java.util.List;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.operations.alarm.AlarmHistory;
import org.crosspatch.operations.alarm.AlarmRecord;
import org.crosspatch.operations.live.LiveState;
import org.crosspatch.operations.records.RecordFilter;
import org.crosspatch.operations.status.Live;
import org.crosspatch.web.http.Reply;
import org.crosspatch.web.http.Route;
import org.crosspatch.web.http.Services;
import org.crosspatch.web.http.WebRequest;

/** Alarms: those that stand, acknowledging one, and their history. */
public final class AlarmsApi {
    private static final int MAX_PAGE = 5000;

    private final LiveState live;
    private final AlarmHistory history;
    private final ZoneId zone;

    public record History(int total, List<AlarmRecord> alarms) {}

    public AlarmsApi(Services services) {
        this.live = services.backend().live();
        this.history = services.backend().alarms();
        this.zone = services.clock().getZone();
    }

    public List<Route> routes() {
        return List.of(
                route(
                                "GET /api/v1/alarms",
                                VIEWER,
                                "List what is wrong now, most urgent first",
                                request -> Reply.json(live.snapshot().alarms()))
                        .gives(Live.Alarm[].class),
                route("GET /api/v1/alarms/history", VIEWER, "Search alarms past and standing", this::history)
                        .query("q", "severity", "from", "until", "offset", "limit")
                        .gives(History.class),
                route(
                                "POST /api/v1/alarms/{alarm}/acknowledgement",
                                TECHNICIAN,
                                "Acknowledge an alarm",
                                this::acknowledge)
                        .gives(Live.Alarm.class));
    }

    /** All that a request's search finds. */
    public static List<AlarmRecord> search(AlarmHistory history, WebRequest request, ZoneId zone)
            throws RefusedException {
        Severity least =
                request.find("severity", ValueTypes.choice(Severity.class)).orElse(Severity.WARNING);
        return history
                .search(new RecordFilter(
                        request.text("q"), CallsApi.time(request, "from", zone), CallsApi.time(request, "until", zone)))
                .stream()
                .filter(alarm -> alarm.severity().compareTo(least) <= 0)
                .toList();
    }

    private Reply history(WebRequest request) throws RefusedException {
        List<AlarmRecord> found = search(history, request, zone);
        return Reply.json(new History(
                found.size(),
                found.stream()
                        .skip(request.offset())
                        .limit(request.limit(MAX_PAGE))
                        .toList()));
    }

    private Reply acknowledge(WebRequest request) throws RefusedException {
        Live.Alarm alarm =
                live.acknowledge(request.serial("alarm"), request.caller().name());
        request.note(alarm.subject() + ": " + alarm.problem());
        return Reply.json(alarm);
    }
}
