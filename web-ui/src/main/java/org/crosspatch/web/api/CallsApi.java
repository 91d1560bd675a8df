package org.crosspatch.web.api;

import static org.crosspatch.web.account.Role.TECHNICIAN;
import static org.crosspatch.web.account.Role.VIEWER;
import static org.crosspatch.web.http.Route.route;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.monitor.EmergencyReport;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.operations.history.CallHistory;
import org.crosspatch.operations.live.LiveState;
import org.crosspatch.operations.status.Live;
import org.crosspatch.web.http.Reply;
import org.crosspatch.web.http.Route;
import org.crosspatch.web.http.Services;
import org.crosspatch.web.http.WebRequest;
import org.jspecify.annotations.Nullable;

/** The call history. */
public final class CallsApi {
    private final CallHistory history;
    private final LiveState live;
    private final ZoneId zone;

    public record UncarriedKeyUps(List<Live.UncarriedKeyUp> keyUps) {}

    public CallsApi(Services services) {
        this.history = services.backend().history();
        this.live = services.backend().live();
        this.zone = services.clock().getZone();
    }

    public List<Route> routes() {
        return List.of(
                route("GET /api/v1/calls", VIEWER, "Search calls, newest first", this::search)
                        .query(
                                "group",
                                "talker",
                                "outcome",
                                "emergency",
                                "imminent-peril",
                                "alert",
                                "from",
                                "until",
                                "before",
                                "limit")
                        .gives(CallHistory.Page.class),
                route(
                                "GET /api/v1/calls/{id}",
                                VIEWER,
                                "Read a call with its ladder and overs",
                                request -> Reply.json(history.call(request.serial("id"))))
                        .gives(CallHistory.Detail.class),
                route("GET /api/v1/calls/{id}/pcap", TECHNICIAN, "Download a call's signalling", this::pcap)
                        .gives("application/vnd.tcpdump.pcap")
                        .audited(true),
                route(
                                "GET /api/v1/uncarried-key-ups",
                                VIEWER,
                                "List the key-ups that reached no group, the latest first",
                                request -> Reply.json(new UncarriedKeyUps(live.uncarriedKeyUps())))
                        .gives(UncarriedKeyUps.class));
    }

    /** The search that a request asks for. A time without an offset is in the gateway's zone. */
    public static CallHistory.Query query(WebRequest request, ZoneId zone, int limit) throws RefusedException {
        return new CallHistory.Query(
                time(request, "from", zone),
                time(request, "until", zone),
                request.text("group").strip(),
                request.text("talker").strip(),
                request.find("outcome", ValueTypes.choice(CallHistory.Outcome.class))
                        .orElse(null),
                urgencies(request),
                request.text("before").isEmpty() ? null : request.serial("before"),
                limit);
    }

    private static Set<EmergencyReport.Kind> urgencies(WebRequest request) throws RefusedException {
        Set<EmergencyReport.Kind> wanted = EnumSet.noneOf(EmergencyReport.Kind.class);
        for (EmergencyReport.Kind kind : EmergencyReport.Kind.values()) {
            if (request.find(ValueTypes.spell(kind), ValueTypes.flag()).orElse(false)) {
                wanted.add(kind);
            }
        }
        return wanted;
    }

    private Reply search(WebRequest request) throws RefusedException {
        return Reply.json(history.search(query(request, zone, request.limit(CallHistory.MAX_PAGE))));
    }

    private Reply pcap(WebRequest request) throws RefusedException {
        long id = request.serial("id");
        return Reply.download("call-" + id + ".pcap", "application/vnd.tcpdump.pcap", history.pcap(id));
    }

    static @Nullable Instant time(WebRequest request, String name, ZoneId zone) throws RefusedException {
        String text = request.text(name).strip();
        if (text.isEmpty()) {
            return null;
        }
        String whole = text.matches("\\d{4}-\\d\\d-\\d\\d") ? text + "T00:00" : text;
        try {
            if (whole.matches("\\d{4}-.*T[\\d:.]+")) {
                return LocalDateTime.parse(whole).atZone(zone).toInstant();
            }
            if (whole.matches("\\d{4}-.*")) {
                return OffsetDateTime.parse(whole).toInstant();
            }
        } catch (DateTimeParseException e) {
            throw notATime(name, text);
        }
        throw notATime(name, text);
    }

    private static RefusedException notATime(String name, String text) {
        return WebRequest.invalid(
                name + ": '" + text + "' is not a time. Write it like 2026-03-01T03:15, with Z after it for UTC.");
    }
}
