package org.crosspatch.web.http;

import io.vertx.core.MultiMap;
import io.vertx.core.http.Cookie;
import io.vertx.ext.web.RoutingContext;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** What is known of a request before its body, copied so that workers need not touch the connection. */
record RequestHead(
        String method,
        String path,
        String query,
        Map<String, String> parameters,
        MultiMap headers,
        String sessionId,
        String address) {
    static RequestHead of(RoutingContext context) {
        var request = context.request();
        Cookie cookie = request.getCookie(AccessControl.COOKIE);
        return new RequestHead(
                request.method().name(),
                context.normalizedPath(),
                Objects.requireNonNullElse(request.query(), ""),
                new TreeMap<>(context.pathParams()),
                request.headers(),
                cookie == null ? "" : cookie.getValue(),
                request.remoteAddress().hostAddress());
    }

    String header(String name) {
        return Objects.requireNonNullElse(headers.get(name), "");
    }

    /** Whether a page's script made the request, and will show the answer within that page. */
    boolean isFromScript() {
        return headers.contains("HX-Request");
    }

    Reply redirect(String location) {
        return isFromScript()
                ? Reply.empty().header("HX-Redirect", location)
                : Reply.text(303, "").header("Location", location);
    }
}
