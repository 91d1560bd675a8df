package org.crosspatch.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.util.Map;
import org.crosspatch.core.urgency.Urgency;
import org.crosspatch.gateway.web.Chromium.Tab;
import org.crosspatch.simulator.Wait;
import org.crosspatch.web.account.Role;
import org.crosspatch.web.page.Page;
import org.junit.jupiter.api.Test;

class RemovingAnEmergencyWarnsTest extends BrowserTest {
    private static final String CONFIRMED = "?end-emergency=" + Page.encode(WebSite.FIRE);

    @Test
    void everyRouteRefusesUntilTheGroupIsNamed() throws Exception {
        try (WebSite site = WebSite.patched()) {
            Visitor program = site.withToken(Role.ADMIN);
            JsonNode with = program.get("/api/v1/config").json().get("tree");
            ObjectNode without = with.deepCopy();
            without.remove("groups");
            assertThat(put(program, without, "").status()).isEqualTo(200);
            String version =
                    program.get("/api/v1/config/history").json().at("/0/number").asText();
            byte[] backup = site.gateway.backend().backups().make();
            assertThat(put(program, with, "").status()).isEqualTo(200);
            emergency(site);

            Map<String, Object> change = Map.of("revision", revision(program), "tree", without);
            assertThat(program.sendJson("POST", "/api/v1/config/preview", change)
                            .json()
                            .at("/endedEmergencies/0/group")
                            .asText())
                    .isEqualTo(WebSite.FIRE);
            assertWarned(put(program, without, ""));
            assertWarned(put(program, without, "?end-emergency=sip:other@lmr.example"));
            assertWarned(program.sendJson(
                    "POST", "/api/v1/config/history/" + version + "/rollback", Map.of("revision", revision(program))));
            assertWarned(
                    program.sendJson("POST", "/api/v1/restore/encrypted", Map.of("passphrase", "", "backup", backup)));
            Visitor browser = site.signedIn(Role.ADMIN);
            assertWarned(browser.post("/changes/" + version, "revision", revision(program)));
            Files.writeString(site.file, Files.readString(site.file).replace(WebSite.FIRE, "sip:renamed@lmr.example"));
            assertWarned(browser.post("/changes/file", "revision", revision(program)));
            assertThat(site.gateway.backend().live().snapshot().groups().get(0).urgency())
                    .isEqualTo(Urgency.EMERGENCY);

            assertThat(program.sendJson(
                                    "POST",
                                    "/api/v1/restore/encrypted" + CONFIRMED,
                                    Map.of("passphrase", "", "backup", backup))
                            .status())
                    .isEqualTo(200);
            assertThat(site.gateway.configuration().core().groups()).isEmpty();
        }
    }

    @Test
    void theFormNeedsATick() {
        try (WebSite site = WebSite.patched();
                Tab tab = signedIn(site, Role.TECHNICIAN)) {
            emergency(site);
            tab.go("/config/groups/edit?name=" + Page.encode(WebSite.FIRE))
                    .press("Remove group")
                    .sees("Somebody may need help")
                    .look("remove-emergency");
            tab.page.locator("#editor").evaluate("form => form.dataset.old = true");
            tab.press("Remove group").page.locator("#editor:not([data-old])").waitFor();
            assertThat(site.gateway.configuration().core().groups()).hasSize(1);

            tab.field("Remove fire@lmr.example all the same").check();
            tab.press("Remove group").sees("No group yet");
        }
    }

    private static void emergency(WebSite site) {
        site.radioTalks(true, 0.54).join();
        Wait.until(
                "the group is in emergency",
                () -> site.gateway.backend().live().snapshot().groups().stream()
                        .anyMatch(group -> group.urgency() == Urgency.EMERGENCY));
    }

    private static void assertWarned(Visitor.Answer answer) {
        assertThat(answer.status()).as(answer.body()).isEqualTo(409);
        assertThat(answer.body()).contains("remove a group with an emergency");
    }

    private static Visitor.Answer put(Visitor program, JsonNode tree, String query) {
        return program.sendJson("PUT", "/api/v1/config" + query, Map.of("revision", revision(program), "tree", tree));
    }

    private static String revision(Visitor program) {
        return program.get("/api/v1/config").json().get("revision").asText();
    }
}
