package org.crosspatch.web.api;

import static org.crosspatch.web.account.Role.TECHNICIAN;
import static org.crosspatch.web.http.Route.route;

import java.time.Duration;
import java.util.List;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.operations.live.ChannelTools;
import org.crosspatch.operations.status.ActionResult;
import org.crosspatch.web.http.Reply;
import org.crosspatch.web.http.Route;
import org.crosspatch.web.http.Services;
import org.crosspatch.web.http.WebRequest;
import org.jspecify.annotations.Nullable;

/** A channel's bench tools. They take their arguments from the query, so the pages' buttons use these same routes. */
public final class BenchApi {
    private static final String CHANNEL = "/api/v1/channels/{channel}";
    private static final Duration USUAL_TONE = Duration.ofSeconds(3);
    private static final Duration USUAL_PARROT = Duration.ofMinutes(5);

    private final ChannelTools bench;

    public BenchApi(Services services) {
        this.bench = services.backend().bench();
    }

    public List<Route> routes() {
        return List.of(
                tool(
                                "POST",
                                "tone",
                                "Send a test tone",
                                (channel, request) -> bench.sendTone(
                                        channel,
                                        talkgroup(request),
                                        length(request, USUAL_TONE, ChannelTools.MAX_TONE)))
                        .query("talkgroup", "length"),
                tool(
                                "POST",
                                "phrase",
                                "Send a test phrase",
                                (channel, request) -> bench.sendPhrase(channel, talkgroup(request)))
                        .query("talkgroup"),
                tool(
                                "PUT",
                                "parrot",
                                "Start parrot mode",
                                (channel, request) ->
                                        bench.parrot(channel, length(request, USUAL_PARROT, ChannelTools.MAX_PARROT)))
                        .query("length"),
                tool("DELETE", "parrot", "End parrot mode", (channel, request) -> bench.parrot(channel, Duration.ZERO)),
                tool("POST", "unkey", "Force a transmitter to unkey", (channel, request) -> bench.unkey(channel)),
                service("PUT", "Take a channel out of service", true),
                service("DELETE", "Put a channel back in service", false),
                route(
                                "GET " + CHANNEL + "/audio",
                                TECHNICIAN,
                                "Listen to a channel",
                                request ->
                                        new AudioStream(bench.listen(request.text("channel")), request::isStillAllowed))
                        .gives("audio/wav")
                        .audited(true));
    }

    private interface Tool {
        void use(String channel, WebRequest request) throws RefusedException;
    }

    private Route service(String method, String summary, boolean out) {
        return route(
                        method + " " + CHANNEL + "/out-of-service",
                        TECHNICIAN,
                        summary,
                        request -> request.report(bench.setOutOfService(request.text("channel"), out)))
                .gives(ActionResult.class);
    }

    private static Route tool(String method, String name, String summary, Tool tool) {
        return route(method + " " + CHANNEL + "/" + name, TECHNICIAN, summary, request -> {
            tool.use(request.text("channel"), request);
            return Reply.empty();
        });
    }

    private static @Nullable Integer talkgroup(WebRequest request) throws RefusedException {
        return request.find("talkgroup", ValueTypes.integer(0, Integer.MAX_VALUE))
                .orElse(null);
    }

    private static Duration length(WebRequest request, Duration usual, Duration most) throws RefusedException {
        return request.find("length", ValueTypes.duration(Duration.ofMillis(100), most))
                .orElse(usual);
    }
}
