package org.crosspatch.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.driver.Position;
import org.crosspatch.core.monitor.EmergencyReport;
import org.crosspatch.gateway.web.Chromium.Tab;
import org.crosspatch.web.account.Role;
import org.crosspatch.web.page.Page;
import org.junit.jupiter.api.Test;

class EmergenciesAreShownTrulyTest extends BrowserTest {
    @Test
    void theBannerNamesWhoRaisedItOnEveryPageAndTheRecordWhoEndedIt() {
        try (WebSite site = WebSite.patched();
                Tab tab = signedIn(site, Role.TECHNICIAN)) {
            Visitor program = site.withToken(Role.VIEWER);
            site.radioTalks(true, 0.54).join();
            site.mcptt.client(WebSite.ANA).awaitOver();

            tab.go("/nowhere")
                    .sees("Emergency from Engine 7 (radio 43981), talkgroup 291 on ridge")
                    .look("banner-not-found");
            // This station sends no positions, so the report of one is made here.
            site.monitor()
                    .emergency(new EmergencyReport(
                            GroupId.of(WebSite.FIRE),
                            EmergencyReport.Kind.EMERGENCY,
                            new McpttId("sip:engine7@lmr.example"),
                            null,
                            new Position(52.5, -1.25, 20),
                            false,
                            List.of(),
                            List.of(),
                            null));
            tab.go("/").sees("Position 52.50000, -1.25000 (±20 m)").sees("Answers");
            assertThat(program.get("/api/v1/systems").json().at("/0/reachable").asBoolean())
                    .isTrue();
            tab.press("Cancel emergency").sees("The emergency is cancelled");

            JsonNode record = program.get("/api/v1/emergencies?q=43981&kind=emergency")
                    .json()
                    .at("/emergencies/0");
            assertThat(record.at("/ending/account").asText()).isEqualTo("technician");
            assertThat(record.get("told").findValuesAsText("name")).contains(WebSite.ANA);
            tab.go("/emergencies")
                    .sees("by technician")
                    .look("emergencies")
                    .follow("Calls at that time")
                    .sees("Engine 7");
        }
    }

    @Test
    void aDeadSystemIsShownAndSoIsWhoHasNotBeenTold() {
        try (WebSite site = WebSite.patched();
                Tab tab = signedIn(site, Role.TECHNICIAN)) {
            Visitor program = site.withToken(Role.TECHNICIAN);
            site.mcptt.close();
            site.radioTalks(true, 0.54).join();

            tab.go("/").sees("Not told: ana@mc.example").sees("No answer").look("dead-system");
            assertThat(program.get("/metrics").body()).contains("crosspatch_system_reachable{system=\"county\"} 0");
            tab.go("/emergencies").sees("Still stands").look("emergency-untold");

            Visitor.Answer cancel =
                    program.send("DELETE", "/api/v1/groups/" + Page.encode(WebSite.FIRE) + "/emergency", "");
            assertThat(cancel.status()).isEqualTo(202);
            assertThat(cancel.json().get("message").asText()).contains("Not yet told: " + WebSite.ANA);
            tab.go("/").sees("Some do not yet know that the emergency has ended");
        }
    }
}
