package org.crosspatch.web.http;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.web.account.AuditLog;
import org.crosspatch.web.account.Caller;
import org.crosspatch.web.account.Logins;
import org.crosspatch.web.account.Role;
import org.crosspatch.web.account.ThrottledException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes every request the same way: rate limit, access control, body, handler, audit log. Only the workers ever block. */
public final class Dispatcher {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
                    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
                            + "form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
            "X-Content-Type-Options", "nosniff",
            "Referrer-Policy", "same-origin",
            "Cross-Origin-Resource-Policy", "same-origin",
            "Cache-Control", "no-store");
    private static final Route UNKNOWN = Route.route("GET /", Role.VIEWER, "", request -> {
        throw new RefusedException(
                RefusedException.Reason.NOT_FOUND,
                "There is nothing at this address. Check its spelling and the request's method.");
    });

    private final AccessControl access;
    private final AuditLog audit;
    private final RateLimiter rate;
    private final Semaphore uploadMemory = new Semaphore(BodyReader.SHARED_BYTES);
    private final Executor workers;
    private final Function<Failure, Reply> errorPage;

    public Dispatcher(
            Logins logins, AuditLog audit, Clock clock, Executor workers, Function<Failure, Reply> errorPage) {
        this.access = new AccessControl(logins);
        this.audit = audit;
        this.rate = new RateLimiter(clock);
        this.workers = workers;
        this.errorPage = errorPage;
    }

    public Router router(Vertx vertx, List<Route> routes) {
        Router router = Router.router(vertx);
        for (Route route : routes) {
            router.route(HttpMethod.valueOf(route.method()), route.path().replaceAll("\\{(\\w+)}", ":$1"))
                    .handler(context -> serve(route, context));
        }
        router.route().handler(context -> serve(UNKNOWN, context));
        return router.errorHandler(
                400,
                context -> Reply.text(400, "The address is garbled. Check its spelling.")
                        .send(context.response()));
    }

    private void serve(Route route, RoutingContext context) {
        HttpServerRequest http = context.request().pause();
        RequestHead head = RequestHead.of(context);
        BodyReader upload = new BodyReader(uploadMemory, route.traits().maxBody());
        Future<Reply> reply = !rate.admits(head.address())
                ? Future.failedFuture(
                        new Failure(429, "Too many requests from your address. Slow down to 50 a second."))
                : work(() -> admit(route, head))
                        .compose(caller -> upload.read(http)
                                .compose(body -> work(() -> handle(route, head, caller.orElse(null), body))));
        reply.recover(error -> Future.succeededFuture(explain(head, error))).onSuccess(answer -> {
            upload.release();
            HttpServerResponse response = context.response();
            HEADERS.forEach(response::putHeader);
            // What is left of a refused body is thrown away, so that its sender gets to read the answer.
            if (!http.isEnded()) {
                http.handler(null).resume();
            }
            answer.send(response);
        });
    }

    private Optional<Caller> admit(Route route, RequestHead head) throws Failure, RefusedException {
        Optional<Caller> caller = access.identify(route, head);
        try {
            AccessControl.check(route, head, caller.orElse(null));
        } catch (Failure e) {
            if (caller.isPresent() && route.traits().audited()) {
                audit.record(
                        caller.get().name(),
                        head.address(),
                        route.summary(),
                        e.body().error(),
                        false);
            }
            throw e;
        }
        return caller;
    }

    private Reply handle(Route route, RequestHead head, @Nullable Caller caller, byte[] body)
            throws RefusedException, ThrottledException {
        WebRequest request = new WebRequest(head, caller, body, () -> access.stillAllows(route, head));
        BiConsumer<Boolean, String> record = (done, why) -> request.auditNote()
                .filter(note -> route.traits().audited())
                .ifPresent(note -> {
                    // On a sign-in route, the note is the name that was tried.
                    String who = caller == null || route.least() == null ? note : caller.name();
                    String about = route.least() == null ? "" : note;
                    audit.record(
                            who,
                            head.address(),
                            route.summary(),
                            about.isEmpty() || why.isEmpty() ? about + why : about + ": " + why,
                            done);
                });
        try {
            Reply reply = route.handler().handle(request);
            record.accept(true, "");
            return reply;
        } catch (RefusedException e) {
            record.accept(false, String.valueOf(e.getMessage()));
            throw e;
        }
    }

    private <T> Future<T> work(Callable<T> task) {
        CompletableFuture<T> result = new CompletableFuture<>();
        try {
            workers.execute(() -> {
                try {
                    result.complete(task.call());
                } catch (Exception | OutOfMemoryError | StackOverflowError e) {
                    result.completeExceptionally(e);
                }
            });
        } catch (RejectedExecutionException e) {
            result.completeExceptionally(
                    new Failure(503, "The web server is busy. Calls are not affected; try again in a moment."));
        }
        return Future.fromCompletionStage(result, Vertx.currentContext());
    }

    private Reply explain(RequestHead head, Throwable error) {
        if (error instanceof ThrottledException throttled) {
            return explain(head, new Failure(429, String.valueOf(error.getMessage())))
                    .header("Retry-After", String.valueOf(throttled.seconds()));
        }
        if (error instanceof RefusedException refusal) {
            return explain(head, Failure.of(refusal));
        }
        if (!(error instanceof Failure failure)) {
            LOG.error("{} {} failed.", head.method(), head.path(), error);
            return explain(
                    head,
                    new Failure(
                            500,
                            "The web server hit a fault of its own. Calls are not affected. Please report it, with a support bundle."));
        }
        if (Route.isForPrograms(head.path()) && !head.isFromScript()) {
            Reply reply = Reply.json(failure.status(), failure.body());
            return failure.status() == 401 ? reply.header("WWW-Authenticate", "Bearer") : reply;
        }
        if (failure.status() == 401 && Route.isForPrograms(head.path())) {
            return Reply.text(401, failure.body().error()).header("HX-Redirect", "/login");
        }
        if (failure.status() == 401) {
            boolean returnable = head.method().equals("GET")
                    && !head.isFromScript()
                    && !head.path().equals("/");
            String here = head.path() + (head.query().isEmpty() ? "" : "?" + head.query());
            return head.redirect(
                    returnable ? "/login?next=" + URLEncoder.encode(here, StandardCharsets.UTF_8) : "/login");
        }
        return head.isFromScript() ? Reply.text(failure.status(), inWords(failure.body())) : errorPage.apply(failure);
    }

    private static String inWords(Failure.Body body) {
        return body.error()
                + body.mistakes().stream()
                        .limit(10)
                        .map(mistake -> "\n" + mistake.problem() + " " + mistake.remedy())
                        .filter(sentence -> !body.error().contains(sentence.strip()))
                        .collect(Collectors.joining());
    }
}
