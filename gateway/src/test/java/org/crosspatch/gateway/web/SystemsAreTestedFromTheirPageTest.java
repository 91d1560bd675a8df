package org.crosspatch.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.crosspatch.gateway.web.Chromium.Tab;
import org.crosspatch.web.account.Role;
import org.junit.jupiter.api.Test;

class SystemsAreTestedFromTheirPageTest extends BrowserTest {
    @Test
    void aSecondServerAndALoginAreEnteredAndTested() throws Exception {
        try (WebSite site = WebSite.patched();
                Tab tab = signedIn(site, Role.TECHNICIAN)) {
            Visitor api = site.signedIn(Role.TECHNICIAN);
            assertThat(api.get("/api/v1/config").json().findValue("next-hop").isTextual())
                    .isTrue();
            tab.go("/config/systems/edit?name=county").press("Test").sees("answers 200");

            tab.page.locator("details").evaluateAll("folds => folds.forEach(fold => fold.open = true)");
            tab.fill("Server address", site.system("next-hop") + ", tcp://127.0.0.1:1");
            tab.page.locator("[name$='login.user']").fill("iwf");
            tab.page.locator("[name$='login.password']").fill("kept-from-replies");
            tab.press("Review changes")
                    .sees("Check before applying")
                    .press("Apply")
                    .sees("Saved");
            tab.go("/config/systems/edit?name=county")
                    .press("Test")
                    .sees("It did not ask for the password")
                    .sees("tcp://127.0.0.1:1 cannot be reached")
                    .look("system-test");

            assertThat(tab.page.content() + api.get("/api/v1/config").body()).doesNotContain("kept-from-replies");
            assertThat(api.sendJson("POST", "/api/v1/systems/county/test", Map.of())
                            .json()
                            .get("complete")
                            .asBoolean(true))
                    .isFalse();
            assertThat(api.sendJson("POST", "/api/v1/systems/nobody/test", Map.of())
                            .status())
                    .isEqualTo(404);
        }
    }
}
