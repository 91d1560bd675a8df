package org.crosspatch.web.page;

import static org.crosspatch.web.account.Role.ADMIN;
import static org.crosspatch.web.account.Role.VIEWER;
import static org.crosspatch.web.http.Route.route;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.operations.security.Security;
import org.crosspatch.operations.status.Live;
import org.crosspatch.web.api.SecurityApi;
import org.crosspatch.web.http.Reply;
import org.crosspatch.web.http.Route;
import org.crosspatch.web.http.Services;
import org.crosspatch.web.http.WebRequest;

/** The protection of each system, SIP's certificates, and the keys. */
public final class SecurityPages {
    private final Security security;
    private final Views views;

    public SecurityPages(Services services, Views views) {
        this.security = services.backend().security();
        this.views = views;
    }

    public List<Route> routes() {
        return List.of(
                route(
                        "GET /security",
                        VIEWER,
                        "Show protection and certificates",
                        request -> views.show(request, "security/overview", Map.of("state", security.state()))),
                route("GET /security/systems/{name}", VIEWER, "Show a system's protection", this::system),
                route("POST /security/certificate", ADMIN, "Replace the SIP certificate", this::replaceOwn),
                route("POST /security/trusted", ADMIN, "Trust certificates", this::trust)
                        .maxBody(SecurityApi.MAX_UPLOAD),
                route(
                        "POST /security/trusted/{fingerprint}/remove",
                        ADMIN,
                        "Stop trusting a certificate",
                        this::distrust),
                route(
                        "GET /keys",
                        VIEWER,
                        "List keys",
                        request -> views.show(
                                request,
                                "security/keys",
                                Map.of(
                                        "keys",
                                        security.keys(),
                                        "systems",
                                        security.state().systems()))),
                route("POST /keys", ADMIN, "Enter a key", this::enter),
                route("POST /keys/identity", ADMIN, "Import identity keys", this::importIdentityKeys)
                        .maxBody(SecurityApi.MAX_UPLOAD),
                route("POST /keys/{purpose}/{owner}/{id}/remove", ADMIN, "Delete a key", this::delete));
    }

    /** A kind of protection in a technician's words. */
    public static String label(Security.Kind kind) {
        return switch (kind) {
            case SIGNALLING -> "Signalling (TLS)";
            case XML_CONFIDENTIALITY -> "Names hidden (XML)";
            case XML_INTEGRITY -> "Requests signed (XML)";
            case SPEECH -> "Speech (SRTP)";
            case FLOOR_CONTROL -> "Floor control (SRTCP)";
        };
    }

    /** One line for all the legs of a call. */
    public static String summary(List<Live.Leg> legs) {
        Map<String, Predicate<Live.Leg>> parts = new LinkedHashMap<>();
        parts.put("signalling", Live.Leg::signallingProtected);
        parts.put("speech", Live.Leg::speechProtected);
        parts.put("floor", Live.Leg::floorControlProtected);
        Map<String, List<Live.Leg>> bySystem =
                legs.stream().collect(Collectors.groupingBy(Live.Leg::system, TreeMap::new, Collectors.toList()));
        return bySystem.entrySet().stream()
                .map(system -> system.getKey() + ": "
                        + parts.keySet().stream()
                                .filter(part -> system.getValue().stream().allMatch(parts.get(part)))
                                .reduce((some, next) -> some + ", " + next)
                                .map(some -> some + " protected")
                                .orElse("not protected"))
                .collect(Collectors.joining("; "));
    }

    private Reply system(WebRequest request) throws RefusedException {
        Security.Partner system = security.state().systems().stream()
                .filter(each -> each.name().equalsIgnoreCase(request.text("name")))
                .findFirst()
                .orElseThrow(() -> new RefusedException(
                        RefusedException.Reason.NOT_FOUND,
                        "There is no such system. It may have been renamed or removed."));
        List<Security.Key> keys = security.keys().stream()
                .filter(key ->
                        key.purpose() == Security.Purpose.SYSTEM && key.owner().equalsIgnoreCase(system.name()))
                .toList();
        return views.show(request, "security/system", Map.of("system", system, "keys", keys));
    }

    private Reply replaceOwn(WebRequest request) throws RefusedException {
        Security.Certificate own = security.replaceOwn(files(request, "certificate", "key"));
        request.note(own.subject() + " " + own.fingerprint());
        return request.redirect(
                "/security",
                security.certificateResult("The new certificate is in use for every new connection. Calls go on."));
    }

    private Reply trust(WebRequest request) throws RefusedException {
        String names = security.trust(request.file("trusted")).stream()
                .map(Security.Certificate::subject)
                .collect(Collectors.joining(", "));
        request.note(names);
        return request.redirect("/security", security.certificateResult("Trusted now: " + names + "."));
    }

    private Reply distrust(WebRequest request) throws RefusedException {
        security.distrust(request.text("fingerprint"));
        return request.redirect("/security", security.certificateResult("That certificate is no longer trusted."));
    }

    private Reply enter(WebRequest request) throws RefusedException {
        String[] use = request.text("for").split(" ", 2);
        Security.Key key = security.enter(new Security.NewKey(
                use[0].equals("system") ? Security.Purpose.SYSTEM : Security.Purpose.GROUP,
                use.length == 2 ? use[1] : request.text("other").strip(),
                request.text("id"),
                request.text("key"),
                request.text("rand"),
                request.text("from"),
                request.text("until")));
        request.note(key.id() + " for " + key.owner());
        return request.redirect("/keys", "The key " + key.id() + " is kept for " + DisplayText.id(key.owner()) + ".");
    }

    private Reply importIdentityKeys(WebRequest request) throws RefusedException {
        List<Security.Key> keys = security.importIdentityKeys(files(request, "init", "keyprov"));
        return request.redirect("/keys", "Imported " + DisplayText.count(keys.size(), "identity key") + ".");
    }

    private Reply delete(WebRequest request) throws RefusedException {
        security.delete(
                request.get("purpose", ValueTypes.choice(Security.Purpose.class)),
                request.text("owner"),
                request.text("id"));
        return request.redirect("/keys", "The key " + request.text("id") + " is deleted.");
    }

    private static List<byte[]> files(WebRequest request, String... names) {
        return Stream.of(names)
                .map(request::file)
                .filter(file -> file.length > 0)
                .toList();
    }
}
