package org.crosspatch.web.page;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.crosspatch.web.http.Failure;
import org.crosspatch.web.http.Reply;
import org.crosspatch.web.http.Services;
import org.crosspatch.web.http.WebRequest;

/** Fills templates, which escape everything that they are given. */
public final class Views {
    private final TemplateEngine engine = TemplateEngine.createPrecompiled(ContentType.Html);
    private final Services services;

    public Views(Services services) {
        this.services = services;
    }

    public Reply error(Failure failure) {
        return render(failure.status(), "error", Map.of("failure", failure));
    }

    /** A template for somebody who is signed in; it is also given {@code page}. */
    Reply show(WebRequest request, String template, Map<String, Object> values) {
        Map<String, Object> all = new HashMap<>(values);
        all.put("page", new Page(request, services.backend().live().snapshot(), services.clock()));
        return render(200, template, all);
    }

    Reply render(int status, String template, Map<String, Object> values) {
        StringOutput html = new StringOutput();
        engine.render(template + ".jte", values, html);
        return Reply.of(status, "text/html; charset=utf-8", html.toString().getBytes(StandardCharsets.UTF_8));
    }
}
