package org.crosspatch.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.gateway.web.Visitor.Answer;
import org.crosspatch.web.account.Accounts;
import org.crosspatch.web.account.Role;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SigningInTest {
    private static final String PASSWORD = WebSite.PASSWORD;

    @AutoClose
    final WebSite site = WebSite.blank();

    final Visitor browser = site.stranger();

    @Test
    void theCodeOnTheConsoleMakesOneAccountOnly() {
        assertThat(browser.get("/login").body()).contains("Set-up code").doesNotContain(site.setupCode());
        assertThat(firstRun("AAAA-BBBB-CCCC", "ana").status()).isEqualTo(422);

        Answer made = firstRun(site.setupCode().toLowerCase(Locale.ROOT).replace('-', ' '), "ana");

        assertThat(made.header("Set-Cookie")).contains("Secure", "HttpOnly", "SameSite=Strict");
        assertThat(browser.get("/api/v1/me").json().get("role").asText()).isEqualTo("admin");
        assertThat(firstRun(site.setupCode(), "ben").status()).isEqualTo(409);
    }

    @Test
    void guessingTheCodeIsSlowed() {
        IntStream.range(0, 5).forEach(i -> firstRun("guess" + i, "ana"));
        assertThat(firstRun(site.setupCode(), "ana").status()).isEqualTo(429);
    }

    @Test
    void fiveWrongPasswordsBringAWaitThatDoubles() {
        site.signedIn(Role.ADMIN);
        IntStream.range(0, 5)
                .forEach(i ->
                        assertThat(browser.signIn("admin", "wrong").status()).isEqualTo(422));
        assertThat(browser.signIn("ADMIN", PASSWORD).status()).isEqualTo(429);

        site.clock.pass(Duration.ofSeconds(31));
        assertThat(browser.signIn("admin", "wrong").status()).isEqualTo(422);
        assertThat(Integer.parseInt(browser.signIn("admin", PASSWORD).header("Retry-After")))
                .isBetween(31, 60);

        site.clock.pass(Duration.ofSeconds(61));
        assertThat(browser.signIn("admin", PASSWORD).status()).isEqualTo(303);
    }

    @Test
    void anIdleSessionEndsThoughItsPageRefreshesUnlessItIsAViewers() {
        Visitor technician = site.signedIn(Role.TECHNICIAN);
        Visitor wallDisplay = site.signedIn(Role.VIEWER);
        site.clock.pass(Duration.ofMinutes(20));
        assertThat(technician.get("/live/banner").status()).isEqualTo(200);
        assertThat(wallDisplay.get("/live/banner").status()).isEqualTo(200);

        site.clock.pass(Duration.ofMinutes(11));

        assertThat(isIn(technician)).isFalse();
        assertThat(isIn(wallDisplay)).isTrue();
    }

    @Test
    void aBusySessionEndsAfterTwelveHours() {
        Visitor admin = site.signedIn(Role.ADMIN);
        for (int minutes = 25; minutes <= 725; minutes += 25) {
            site.clock.pass(Duration.ofMinutes(25));
            assertThat(isIn(admin)).as("after %d minutes", minutes).isEqualTo(minutes < 720);
        }
    }

    @Test
    void signingInAgainOrOutEndsTheOldSession() {
        Visitor admin = site.signedIn(Role.ADMIN);
        browser.headers.putAll(admin.headers);
        admin.signIn("admin", PASSWORD);
        assertThat(isIn(browser)).isFalse();

        browser.headers.putAll(admin.headers);
        assertThat(isIn(browser)).isTrue();
        admin.post("/logout");
        assertThat(isIn(browser)).isFalse();
    }

    @Test
    void aResetOnTheConsoleEndsSessionsAndTheWait() throws RefusedException {
        Visitor admin = site.signedIn(Role.ADMIN);
        IntStream.range(0, 5).forEach(i -> browser.signIn("admin", "wrong"));

        Accounts.in(site.stateDir).resetPassword("Admin", "another long password");

        assertThat(isIn(admin)).isFalse();
        assertThat(browser.signIn("admin", PASSWORD).status()).isEqualTo(422);
        assertThat(browser.signIn("admin", "another long password").status()).isEqualTo(303);
    }

    @Test
    void theLastAdminStaysAndAChangedRoleHoldsAtOnce() {
        Visitor admin = site.signedIn(Role.ADMIN);
        assertThat(admin.send("DELETE", "/api/v1/accounts/admin", "").status()).isEqualTo(409);
        assertThat(admin.sendJson("PUT", "/api/v1/accounts/admin/role", Map.of("role", "viewer"))
                        .status())
                .isEqualTo(409);

        Visitor other = site.signedIn(Role.VIEWER);
        Visitor program = site.withToken(Role.ADMIN);
        admin.sendJson("PUT", "/api/v1/accounts/viewer/role", Map.of("role", "admin"));

        assertThat(other.send("DELETE", "/api/v1/accounts/admin", "").status()).isEqualTo(204);
        assertThat(isIn(admin)).isFalse();
        assertThat(isIn(program)).isFalse();
    }

    @Test
    void signingInLeadsOnlyToTheGatewaysOwnPages() {
        site.signedIn(Role.ADMIN);
        Map.of(
                        "/calls?group=fire",
                        "/calls?group=fire",
                        "//elsewhere.example",
                        "/",
                        "/\\elsewhere.example",
                        "/",
                        "https://elsewhere.example",
                        "/")
                .forEach((next, expected) -> assertThat(
                                browser.post("/login", "name", "admin", "password", PASSWORD, "next", next)
                                        .header("Location"))
                        .isEqualTo(expected));
    }

    @Test
    void noSecretIsStoredAndOnlyTheOwnerReadsTheFiles() throws IOException {
        Visitor admin = site.signedIn(Role.ADMIN);
        String token = admin.sendJson("POST", "/api/v1/tokens", Map.of("name", "metrics", "role", "viewer"))
                .json()
                .get("token")
                .asText();
        browser.signIn(PASSWORD, "typed into the wrong box");

        for (String name : List.of("accounts.json", "audit.log", "tls.pem")) {
            Path file = site.stateDir.resolve("web").resolve(name);
            assertThat(file).content().doesNotContain(PASSWORD, token);
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                    .isEqualTo("rw-------");
        }
        assertThat(admin.get("/api/v1/audit").json().findValuesAsText("action"))
                .containsExactly("Sign in", "Make an API token", "Sign in");
    }

    @Test
    void aDamagedFileOfAccountsLetsNobodyInAndSaysSo() throws IOException {
        site.signedIn(Role.ADMIN);
        Files.writeString(site.stateDir.resolve("web/accounts.json"), "{\"version\": 1, \"users\": [{");

        assertThat(firstRun(site.setupCode(), "ana").body()).contains("accounts.json");
        assertThat(browser.get("/healthz").status()).isEqualTo(200);
    }

    private Answer firstRun(String code, String name) {
        return browser.post("/first-run", "code", code, "name", name, "password", PASSWORD, "again", PASSWORD);
    }

    private static boolean isIn(Visitor visitor) {
        return visitor.get("/api/v1/me").status() == 200;
    }
}
