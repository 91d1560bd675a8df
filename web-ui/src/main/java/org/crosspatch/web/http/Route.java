package org.crosspatch.web.http;

import java.util.List;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.web.account.Role;
import org.crosspatch.web.account.ThrottledException;
import org.jspecify.annotations.Nullable;

/**
 * One line of the route table.
 *
 * @param path with {@code {name}} for each parameter
 * @param least the least role that may use it; absent if it needs no login
 * @param summary what it does, as the API's description and the audit log say it
 */
public record Route(String method, String path, @Nullable Role least, String summary, Handler handler, Traits traits) {
    private static final int SMALL_BODY = 64 << 10;

    /** Runs on a worker thread, so it may block. */
    public interface Handler {
        Reply handle(WebRequest request) throws RefusedException, ThrottledException;
    }

    /**
     * The rest of a route's description.
     *
     * @param takes the body: a record's class for JSON, or a media type
     * @param gives the same for the answer
     * @param audited whether each use is written to the audit log
     * @param polled whether pages ask for it by themselves, which is no sign that anybody is there
     */
    public record Traits(
            @Nullable Object takes,
            @Nullable Object gives,
            List<String> query,
            int maxBody,
            boolean audited,
            boolean polled) {}

    /** A route from its request line, such as {@code GET /calls/{id}}. All but GET are audited. */
    public static Route route(String line, @Nullable Role least, String summary, Handler handler) {
        String method = line.substring(0, line.indexOf(' '));
        return new Route(
                method,
                line.substring(method.length() + 1),
                least,
                summary,
                handler,
                new Traits(null, null, List.of(), SMALL_BODY, !method.equals("GET"), false));
    }

    public Route takes(Object body) {
        return with(new Traits(body, traits.gives, traits.query, traits.maxBody, traits.audited, traits.polled));
    }

    public Route gives(Object answer) {
        return with(new Traits(traits.takes, answer, traits.query, traits.maxBody, traits.audited, traits.polled));
    }

    public Route query(String... names) {
        return with(
                new Traits(traits.takes, traits.gives, List.of(names), traits.maxBody, traits.audited, traits.polled));
    }

    public Route maxBody(int bytes) {
        return with(new Traits(traits.takes, traits.gives, traits.query, bytes, traits.audited, traits.polled));
    }

    public Route audited(boolean audited) {
        return with(new Traits(traits.takes, traits.gives, traits.query, traits.maxBody, audited, traits.polled));
    }

    public Route polled() {
        return with(new Traits(traits.takes, traits.gives, traits.query, traits.maxBody, traits.audited, true));
    }

    /** Whether a path is for programs, which get JSON and never a redirect to the sign-in page. */
    public static boolean isForPrograms(String path) {
        return path.equals("/api")
                || path.startsWith("/api/")
                || path.startsWith("/metrics")
                || path.equals("/healthz");
    }

    @Override
    public String toString() {
        return method + " " + path;
    }

    private Route with(Traits next) {
        return new Route(method, path, least, summary, handler, next);
    }
}
