package org.crosspatch.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.gateway.web.Visitor.Answer;
import org.crosspatch.web.account.Role;
import org.crosspatch.web.http.Route;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Walks the server's own route table. */
class RoutesAreGuardedTest {
    @AutoClose
    static final WebSite SITE = WebSite.patched();

    @BeforeEach
    void refillTheRateLimit() {
        SITE.clock.pass(Duration.ofMinutes(1));
    }

    @Test
    void onlySigningInHealthAndStaticFilesAreOpen() {
        assertThat(routes().filter(route -> route.least() == null)
                        .map(Route::toString)
                        .filter(line -> !line.startsWith("GET /static/")))
                .containsExactlyInAnyOrder("GET /healthz", "GET /login", "POST /login", "POST /first-run");
        assertThat(SITE.stranger().get("/healthz").status()).isEqualTo(200);
    }

    @Test
    void aViewerChangesNothingButTheirOwnSession() {
        assertThat(routes().filter(route ->
                                route.least() == Role.VIEWER && !route.method().equals("GET"))
                        .map(Route::toString))
                .containsExactlyInAnyOrder("POST /logout", "POST /account");
    }

    @Test
    void accessAndBackupsAreForAdmins() {
        assertThat(routes().filter(route ->
                        route.path().matches(".*/(accounts|tokens|certificate|audit|backup|restore)\\b.*")))
                .isNotEmpty()
                .allMatch(route -> route.least() == Role.ADMIN);
    }

    @Test
    void withoutALoginProgramsGet401AndPeopleTheSignInPage() {
        Visitor stranger = SITE.stranger();
        routes().filter(route -> route.least() != null).forEach(route -> {
            Answer answer = ask(stranger, route);
            if (route.path().startsWith("/api/") || route.path().equals("/metrics")) {
                assertThat(answer.status()).as("%s", route).isEqualTo(401);
            } else {
                assertThat(answer.header("Location")).as("%s", route).startsWith("/login");
            }
        });
    }

    @ParameterizedTest
    @CsvSource({
        "GET,/api/v1",
        "GET,/api/v1/",
        "GET,/api/v1/nothing",
        "PATCH,/api/v1/config",
        "OPTIONS,/api/v1/status",
        "HEAD,/api/v1/status",
        "GET,/static/../api/v1/status",
        "GET,/api/v1/status/",
        "POST,/metrics"
    })
    void anUnknownPathOrMethodGets401Too(String method, String path) {
        assertThat(SITE.stranger().send(method, path, "").status()).isEqualTo(401);
    }

    @ParameterizedTest
    @EnumSource(Role.class)
    void eachRoleGetsItsRoutesAndNoOthers(Role role) {
        Visitor person = SITE.signedIn(role);
        routes().filter(route -> route.least() != null && !route.path().equals("/logout"))
                .forEach(route -> check(person, role, route));
    }

    @ParameterizedTest
    @EnumSource(Role.class)
    void aTokenGetsItsRoutesOfTheApiAndNoPage(Role role) {
        Visitor program = SITE.withToken(role);
        routes().filter(route -> route.least() != null && Route.isForPrograms(route.path()))
                .forEach(route -> check(program, role, route));
        assertThat(program.get("/").header("Location")).isEqualTo("/login");
    }

    @Test
    void noChangeIsTakenFromABrowserWithoutItsCsrfToken() {
        Visitor admin = SITE.signedIn(Role.ADMIN);
        admin.headers.put("X-CSRF-Token", SITE.signedIn(Role.ADMIN).headers.get("X-CSRF-Token"));
        routes().filter(route -> route.least() != null && !route.method().equals("GET"))
                .forEach(route ->
                        assertThat(ask(admin, route).status()).as("%s", route).isEqualTo(403));
        admin.headers.remove("X-CSRF-Token");
        assertThat(admin.post("/logout").status()).isEqualTo(403);
    }

    @Test
    void anotherSiteCannotSignABrowserIn() {
        Visitor browser = SITE.stranger();
        browser.headers.put("Origin", "https://elsewhere.example");
        assertThat(browser.signIn("admin", WebSite.PASSWORD).status()).isEqualTo(403);
    }

    @Test
    void theDescriptionListsEveryRouteOfTheApiAndItsTypes() {
        var description =
                SITE.withToken(Role.VIEWER).get("/api/v1/openapi.json").json();
        routes().filter(route -> Route.isForPrograms(route.path()))
                .forEach(route -> assertThat(description
                                .get("paths")
                                .path(route.path())
                                .path(route.method().toLowerCase(Locale.ROOT))
                                .path("summary")
                                .asText())
                        .isEqualTo(route.summary()));
        assertThat(description.findValuesAsText("$ref"))
                .isNotEmpty()
                .allMatch(reference -> description.at(reference.substring(1)).has("properties"));
    }

    @Test
    void aLargeBodyAndAFloodAreRefused() {
        assertThat(SITE.stranger().send("POST", "/login", "x".repeat(100_000)).status())
                .isEqualTo(413);
        Visitor flood = SITE.stranger();
        // Setting the clock back stands in for asking faster than a loaded machine can.
        SITE.clock.pass(Duration.ofSeconds(-30));
        assertThat(IntStream.range(0, 600)
                        .map(i -> flood.get("/static/logo.svg").status())
                        .anyMatch(status -> status == 429))
                .isTrue();
        SITE.clock.pass(Duration.ofMinutes(1));
        assertThat(flood.get("/healthz").status()).isEqualTo(200);
    }

    private static void check(Visitor visitor, Role role, Route route) {
        Answer answer = ask(visitor, route);
        if (role.includes(route.least())) {
            assertThat(answer.status())
                    .as("%s: %s", route, answer.body())
                    .isIn(route.path().endsWith("/restart") ? List.of(503) : List.of(200, 204, 303, 404, 409, 422));
            assertThat(answer.header("Location")).as("%s", route).doesNotStartWith("/login");
        } else {
            assertThat(answer.status()).as("%s", route).isEqualTo(403);
        }
        assertThat(answer.header("Content-Security-Policy"))
                .startsWith("default-src 'none'")
                .doesNotContain("unsafe");
    }

    private static Answer ask(Visitor visitor, Route route) {
        return visitor.send(
                route.method(), route.path().replace("{subject}", "groups").replaceAll("\\{\\w+}", "999"), "");
    }

    private static Stream<Route> routes() {
        return SITE.web.routes().stream();
    }
}
