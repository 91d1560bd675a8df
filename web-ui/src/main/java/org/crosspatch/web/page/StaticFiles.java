package org.crosspatch.web.page;

import static org.crosspatch.web.http.Route.route;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.web.account.Secrets;
import org.crosspatch.web.http.Reply;
import org.crosspatch.web.http.Route;

/** The style sheet, scripts and icons, all from the gateway's own jars. */
public final class StaticFiles {
    private static final String SCRIPT = "text/javascript; charset=utf-8";
    private static final String STYLE = "text/css; charset=utf-8";
    private static final String PICTURE = "image/svg+xml";
    private static final Map<String, Asset> ASSETS = Map.of(
            "crosspatch.css", new Asset(STYLE, joined("base.css", "layout.css", "forms.css", "live.css")),
            "crosspatch.js", new Asset(SCRIPT, joined("theme.js", "requests.js", "live.js", "listen.js")),
            "htmx.js", new Asset(SCRIPT, htmx()),
            "icons.svg", new Asset(PICTURE, joined("icons.svg")),
            "logo.svg", new Asset(PICTURE, joined("logo.svg")));

    /** Changes with any file, so that browsers may keep them for good. */
    private static final String VERSION = HexFormat.of()
            .formatHex(
                    Secrets.sha256(new TreeMap<>(ASSETS)
                            .values().stream()
                                    .map(Asset::text)
                                    .collect(Collectors.joining())
                                    .getBytes(StandardCharsets.UTF_8)),
                    0,
                    6);

    private record Asset(String type, String text) {}

    private StaticFiles() {}

    public static List<Route> routes() {
        return ASSETS.entrySet().stream()
                .map(asset -> {
                    Reply reply = Reply.of(
                                    200,
                                    asset.getValue().type(),
                                    asset.getValue().text().getBytes(StandardCharsets.UTF_8))
                            .header("Cache-Control", "max-age=31536000");
                    return route("GET /static/" + asset.getKey(), null, "Load a part of the pages", request -> reply)
                            .polled();
                })
                .toList();
    }

    public static String url(String name) {
        return "/static/" + name + "?" + VERSION;
    }

    private static String joined(String... names) {
        return Stream.of(names)
                .map(name -> read("/org/crosspatch/web/static/" + name))
                .collect(Collectors.joining("\n"));
    }

    private static String htmx() {
        Properties jar = new Properties();
        try {
            jar.load(new StringReader(read("/META-INF/maven/org.webjars.npm/htmx.org/pom.properties")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return read("/META-INF/resources/webjars/htmx.org/" + jar.getProperty("version") + "/dist/htmx.min.js");
    }

    private static String read(String resource) {
        try (InputStream in = Objects.requireNonNull(StaticFiles.class.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
