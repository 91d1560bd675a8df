package org.crosspatch.web.page;

import static org.crosspatch.web.account.Role.VIEWER;
import static org.crosspatch.web.http.Route.route;

import java.util.List;
import java.util.Map;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.operations.live.LiveState;
import org.crosspatch.operations.status.Live;
import org.crosspatch.web.http.Reply;
import org.crosspatch.web.http.Route;
import org.crosspatch.web.http.Services;
import org.crosspatch.web.http.WebRequest;
import org.crosspatch.web.live.DisplayOrder;
import org.crosspatch.web.live.ListPage;

/** The overview, alarms and a channel's bench. Each has a part under /live that the page fetches again and again. */
public final class LivePages {
    private static final int GROUPS_SHOWN = 25;
    private static final int ALARMS_SHOWN = 50;

    private final LiveState live;
    private final Views views;

    public LivePages(Services services, Views views) {
        this.live = services.backend().live();
        this.views = views;
    }

    public List<Route> routes() {
        return List.of(
                route("GET /", VIEWER, "Show the overview", request -> overview(request, "live/overview")),
                route("GET /live/overview", VIEWER, "Refresh the overview", request -> overview(request, "live/board"))
                        .polled(),
                route(
                                "GET /live/banner",
                                VIEWER,
                                "Refresh the emergency banner",
                                request -> views.show(request, "live/banner", Map.of()))
                        .polled(),
                route("GET /alarms", VIEWER, "Show alarms", request -> alarms(request, "live/alarms")),
                route("GET /live/alarms", VIEWER, "Refresh alarms", request -> alarms(request, "live/alarmList"))
                        .polled(),
                route(
                        "GET /channels/{channel}",
                        VIEWER,
                        "Show a channel's bench",
                        request -> channel(request, "live/channel")),
                route(
                                "GET /live/channels/{channel}",
                                VIEWER,
                                "Refresh a channel",
                                request -> channel(request, "live/channelState"))
                        .polled());
    }

    private Reply overview(WebRequest request, String template) throws RefusedException {
        DisplayOrder.Show show =
                request.find("show", ValueTypes.choice(DisplayOrder.Show.class)).orElse(DisplayOrder.Show.ALL);
        List<Live.Group> groups = DisplayOrder.groups(live.snapshot(), request.text("q"), show);
        return views.show(request, template, Map.of("groups", ListPage.of(groups, request.offset(), GROUPS_SHOWN)));
    }

    private Reply alarms(WebRequest request, String template) throws RefusedException {
        return views.show(
                request,
                template,
                Map.of("alarms", ListPage.of(live.snapshot().alarms(), request.offset(), ALARMS_SHOWN)));
    }

    private Reply channel(WebRequest request, String template) throws RefusedException {
        return views.show(
                request, template, Map.of("channel", DisplayOrder.channel(live.snapshot(), request.text("channel"))));
    }
}
