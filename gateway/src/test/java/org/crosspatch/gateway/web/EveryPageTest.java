package org.crosspatch.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.gateway.calls.Sounds;
import org.crosspatch.gateway.web.Chromium.Tab;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.web.account.Role;
import org.crosspatch.web.form.FormSection;
import org.crosspatch.web.http.Route;
import org.crosspatch.web.page.Page;
import org.junit.jupiter.api.Test;

/** Opens every page in the route table, empty and busy. */
class EveryPageTest extends BrowserTest {
    private static final String MARKUP = "<b>\"x\"&";

    @Test
    void aBlankGatewaySaysWhatToDoNext() {
        try (WebSite site = WebSite.blank();
                Tab tab = signedIn(site, Role.ADMIN)) {
            tab.sees("Start the guided set-up");
            pages(site)
                    .filter(path -> !path.matches("/(channels|calls|security)/.*"))
                    .forEach(path -> open(tab, path).look("empty" + path.replace('/', '-')));
            tab.go("/config/channels/edit");
            for (var driver : site.withToken(Role.VIEWER)
                    .get("/api/v1/config/schema")
                    .json()
                    .get("drivers")) {
                String name = driver.get("name").asText();
                tab.page.locator("#f-driver-" + name).check();
                tab.page.locator("#f-driver-" + name + "[checked]").waitFor();
                tab.look("driver-" + name);
                assertThat(driver.findValuesAsText("key"))
                        .allMatch(key ->
                                tab.page.locator("[name='f." + key + "']").count() > 0);
            }
            tab.go("/nowhere").sees("Not found").look("not-found");
        }
    }

    @Test
    void whatUsersWroteStaysText() {
        try (WebSite site = WebSite.patched();
                Tab tab = signedIn(site, Role.ADMIN)) {
            tab.go("/identities/edit?radio=43981")
                    .fill("Alias", MARKUP)
                    .press("Save")
                    .sees("is saved")
                    .sees(MARKUP);
            site.radioTalks(false, 1).join();
            Client ana = site.mcptt.client(WebSite.ANA);
            ana.awaitOver();
            ana.talk(Sounds.unbroken(1)).await();
            site.station.awaitOver(Wait.LIMIT);
            Wait.until("the transmitter is off", () -> !site.station.isKeyed());
            site.radioTalks(true, 25);
            tab.go("/").sees("Emergency from " + MARKUP);
            Visitor program = site.withToken(Role.VIEWER);
            String call = program.get("/api/v1/calls").json().at("/calls/0/id").asText();
            for (String path : List.of("groups", "identities", "calls", "calls/" + call)) {
                assertThat(program.get("/api/v1/" + path).json().findValuesAsText("alias"))
                        .as(path)
                        .contains(MARKUP);
            }

            pages(site).map(path -> path.replace("{id}", call)).forEach(path -> {
                String markup = Page.encode(MARKUP);
                assertThat(open(tab, path)
                                .look("busy" + path.replace('/', '-'))
                                .page
                                .locator("b")
                                .count())
                        .as(path)
                        .isZero();
                assertThat(tab.page
                                .request()
                                .get(path + "?q=%1$s&name=%1$s&group=%1$s&radio=%1$s&next=%1$s".formatted(markup))
                                .text())
                        .as(path)
                        .doesNotContain("<b>");
            });
            tab.go("/calls").sees(MARKUP).go("/calls/" + call).sees(MARKUP).sees("Not protected");
        }
    }

    @Test
    void theBenchToolsReachTheChannelAndTheBrowserHearsIt() {
        try (WebSite site = WebSite.patched();
                Tab tab = signedIn(site, Role.TECHNICIAN)) {
            tab.go("/channels/ridge").page.evaluate("""
                    () => {
                      const start = AudioBufferSourceNode.prototype.start;
                      window.loudSamples = 0;
                      AudioBufferSourceNode.prototype.start = function (at) {
                        window.loudSamples += this.buffer.getChannelData(0).filter(sample => Math.abs(sample) > 0.02).length;
                        start.call(this, at);
                      };
                    }""");
            tab.page.waitForResponse("**/audio", () -> tab.press("Listen"));
            tab.press("Send tone").page.waitForFunction("() => window.loudSamples > 4000");
            assertThat(site.station.awaitOver(Wait.LIMIT).frames()).isNotEmpty();

            tab.press("Stop listening")
                    .press("Start parrot")
                    .press("Stop parrot")
                    .sees("Start parrot");
            tab.press("Take out of service")
                    .sees("Put back in service")
                    .look("out-of-service")
                    .press("Send phrase");
            tab.page.locator("#toast.bad").waitFor();
            tab.press("Put back in service").sees("Link up");
        }
    }

    @Test
    void anAdminAddsAnAccountAndAToken() {
        try (WebSite site = WebSite.blank();
                Tab tab = signedIn(site, Role.ADMIN)) {
            tab.go("/accounts")
                    .fill("Name", "Night Shift")
                    .fill("Password", "short")
                    .press("Add account")
                    .sees("Choose a password");
            tab.fill("Password", WebSite.PASSWORD)
                    .press("Add account")
                    .sees("can sign in now")
                    .unfold("Night Shift")
                    .look("accounts");
            tab.go("/tokens")
                    .fill("Name of the program", "Prometheus")
                    .press("Make token")
                    .sees("Copy this token")
                    .look("token");
            Visitor program = site.stranger();
            program.headers.put(
                    "Authorization", "Bearer " + tab.page.locator(".secret").innerText());
            assertThat(program.get("/metrics").body()).contains("# TYPE");

            tab.press("Revoke").sees("no longer works");
            assertThat(program.get("/metrics").status()).isEqualTo(401);
            tab.press("Sign out").sees("Lost your password?").signIn("night shift");
        }
    }

    private static Tab open(Tab tab, String path) {
        assertThat(tab.page.navigate(path).status()).as(path).isEqualTo(200);
        return tab;
    }

    private static Stream<String> pages(WebSite site) {
        return site.web.routes().stream()
                .filter(route ->
                        route.method().equals("GET") && !route.traits().polled() && !Route.isForPrograms(route.path()))
                .map(route -> route.path()
                        .replace("{channel}", "ridge")
                        .replace("{version}", "1")
                        .replace("{name}", "county"))
                .flatMap(path ->
                        Stream.of(FormSection.values()).map(subject -> path.replace("{subject}", subject.key())))
                .distinct();
    }
}
