package org.crosspatch.web.http;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import java.nio.charset.StandardCharsets;
import org.crosspatch.web.account.Session;
import org.crosspatch.web.store.Json;
import org.jspecify.annotations.Nullable;

/** An answer, which is written on the event loop without ever waiting for the browser. */
public interface Reply {
    void send(HttpServerResponse response);

    static Reply of(int status, String type, byte[] body) {
        return response ->
                response.setStatusCode(status).putHeader("Content-Type", type).end(Buffer.buffer(body));
    }

    static Reply text(int status, String text) {
        return of(status, "text/plain; charset=utf-8", text.getBytes(StandardCharsets.UTF_8));
    }

    static Reply json(Object value) {
        return json(200, value);
    }

    static Reply json(int status, Object value) {
        return of(status, "application/json", Json.write(value).getBytes(StandardCharsets.UTF_8));
    }

    static Reply empty() {
        return response -> response.setStatusCode(204).end();
    }

    static Reply download(String name, String type, byte[] content) {
        return of(200, type, content).header("Content-Disposition", "attachment; filename=\"" + name + "\"");
    }

    default Reply header(String name, String value) {
        return response -> send(response.putHeader(name, value));
    }

    /** Gives the browser its session, or with none takes it away. */
    default Reply session(@Nullable Session session) {
        return header(
                "Set-Cookie",
                AccessControl.COOKIE + "=" + (session == null ? "; Max-Age=0" : session.id())
                        + "; Path=/; Secure; HttpOnly; SameSite=Strict");
    }
}
