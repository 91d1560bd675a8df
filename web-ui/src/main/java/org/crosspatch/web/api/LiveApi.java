package org.crosspatch.web.api;

import static org.crosspatch.web.account.Role.TECHNICIAN;
import static org.crosspatch.web.account.Role.VIEWER;
import static org.crosspatch.web.http.Route.route;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.monitor.SystemStatus;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.operations.Backend;
import org.crosspatch.operations.maintenance.Maintenance;
import org.crosspatch.operations.status.ActionResult;
import org.crosspatch.operations.status.Live;
import org.crosspatch.web.http.Reply;
import org.crosspatch.web.http.Route;
import org.crosspatch.web.http.Services;
import org.crosspatch.web.http.WebRequest;
import org.crosspatch.web.live.DisplayOrder;

/** The live state, health and metrics. */
public final class LiveApi {
    private static final int MAX_PAGE = 5000;

    private final Backend backend;

    public record Status(
            String version,
            Instant startedAt,
            boolean healthy,
            int groups,
            int calls,
            int urgentGroups,
            int channels,
            int channelsLinked,
            int alarms) {}

    public record Groups(int total, List<Live.Group> groups) {}

    public LiveApi(Services services) {
        this.backend = services.backend();
    }

    public List<Route> routes() {
        return List.of(
                route("GET /healthz", null, "Check that the gateway's loops answer", this::health)
                        .gives("text/plain"),
                route("GET /metrics", VIEWER, "Read every metric, for Prometheus", this::metrics)
                        .gives("text/plain"),
                route("GET /api/v1/status", VIEWER, "Read the gateway's state in figures", this::status)
                        .gives(Status.class),
                route("GET /api/v1/groups", VIEWER, "List groups, urgent and active ones first", this::groups)
                        .query("q", "show", "offset", "limit")
                        .gives(Groups.class),
                route(
                                "GET /api/v1/channels",
                                VIEWER,
                                "List channels with their links, levels and counters",
                                request -> Reply.json(now().channels()))
                        .gives(Live.Channel[].class),
                route(
                                "GET /api/v1/channels/{channel}",
                                VIEWER,
                                "Read one channel",
                                request -> Reply.json(DisplayOrder.channel(now(), request.text("channel"))))
                        .gives(Live.Channel.class),
                route(
                                "GET /api/v1/systems",
                                VIEWER,
                                "List MCPTT systems, and whether each answers",
                                request -> Reply.json(now().systems()))
                        .gives(SystemStatus[].class),
                route(
                                "POST /api/v1/systems/{name}/test",
                                TECHNICIAN,
                                "Send a request to an MCPTT system, and say how far it gets",
                                request -> Reply.json(backend.systems().test(request.text("name"))))
                        .gives(ActionResult.class),
                route(
                                "GET /api/v1/events",
                                VIEWER,
                                "List the latest events in groups",
                                request -> Reply.json(now().events()))
                        .gives(Live.Event[].class),
                route(
                                "GET /api/v1/notices",
                                VIEWER,
                                "List what drivers found odd lately",
                                request -> Reply.json(now().notices()))
                        .gives(Live.Notice[].class));
    }

    private Reply health(WebRequest request) {
        return backend.live().isHealthy() ? Reply.text(200, "ok\n") : Reply.text(503, "stuck\n");
    }

    private Reply metrics(WebRequest request) {
        return Reply.of(
                200, Maintenance.METRICS_TYPE, backend.maintenance().metrics().getBytes(StandardCharsets.UTF_8));
    }

    private Reply status(WebRequest request) {
        Live.Snapshot now = now();
        return Reply.json(new Status(
                now.version(),
                now.startedAt(),
                now.healthy(),
                now.groups().size(),
                (int) now.groups().stream().filter(DisplayOrder::isInCall).count(),
                DisplayOrder.urgent(now).size(),
                now.channels().size(),
                (int) now.channels().stream().filter(Live.Channel::linked).count(),
                now.alarms().size()));
    }

    private Reply groups(WebRequest request) throws RefusedException {
        List<Live.Group> found = DisplayOrder.groups(
                now(),
                request.text("q"),
                request.find("show", ValueTypes.choice(DisplayOrder.Show.class)).orElse(DisplayOrder.Show.ALL));
        return Reply.json(new Groups(
                found.size(),
                found.stream()
                        .skip(request.offset())
                        .limit(request.limit(MAX_PAGE))
                        .toList()));
    }

    private Live.Snapshot now() {
        return backend.live().snapshot();
    }
}
