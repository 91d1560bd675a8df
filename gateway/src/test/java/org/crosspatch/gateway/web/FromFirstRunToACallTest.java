package org.crosspatch.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.crosspatch.gateway.calls.Sounds;
import org.crosspatch.gateway.web.Chromium.Tab;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.web.account.Role;
import org.junit.jupiter.api.Test;

/** A technician's first five minutes, and a night on which things go wrong. */
class FromFirstRunToACallTest extends BrowserTest {
    @Test
    void theGuideLeadsFromABlankGatewayToATestedPatch() {
        try (WebSite site = WebSite.blank();
                Tab tab = chromium.open(site)) {
            Client ana = site.mcptt.client(WebSite.ANA);
            tab.go("/").sees("Welcome").look("first-run");
            tab.fill("Set-up code", "WRONG")
                    .fill("Your name", "pat")
                    .fill("New password", WebSite.PASSWORD)
                    .fill("The same again", WebSite.PASSWORD);
            tab.press("Create the account").sees("That is not the set-up code");
            tab.fill("Set-up code", site.setupCode())
                    .press("Create the account")
                    .sees("Set up this gateway")
                    .look("guide-1");
            tab.fill("Gateway's domain", "lmr.example").fill("Gateway's IP address", "127.0.0.1");
            applyAndSee(tab, "New MCPTT system").look("guide-2");

            tab.fill("Name", "county").fill("Its domain", "mc.example").fill("Server address", site.system("next-hop"));
            tab.fill("Group call server", site.system("controlling-psi"))
                    .fill("User server", site.system("participating-psi"));
            applyAndSee(tab, "New channel");

            Map<String, String> station = site.station.channel().settings().singles();
            tab.fill("Name", "ridge").field("p25-dfsi").check();
            tab.fill("Gateway's end", station.get("listen"))
                    .fill("Far end", "the ridge")
                    .look("guide-3");
            tab.press("Review changes").sees("1 mistake to fix").look("guide-3-mistake");
            assertThat(tab.field("Far end").getAttribute("aria-invalid")).isEqualTo("true");
            tab.fill("Far end", station.get("peer"))
                    .press("Review changes")
                    .sees("Check before applying")
                    .look("guide-3-review");
            tab.press("Apply and continue").sees("New group");

            tab.fill("Group ID", WebSite.FIRE)
                    .fill("Talkgroup number", "291")
                    .fill("MCPTT ID", WebSite.ANA)
                    .look("guide-4");
            applyAndSee(tab, "Test the patch").sees("Link up").look("guide-5");

            site.station.awaitLink(Wait.LIMIT);
            tab.press("Send phrase");
            assertThat(site.station.awaitOver(Wait.LIMIT).frames()).isNotEmpty();
            tab.sees("Link up");
            site.radioTalks(false, 1).join();
            assertThat(ana.awaitOver().frames()).isNotEmpty();
            ana.talk(Sounds.unbroken(1)).await();
            tab.sees("The patch works").look("guide-5-passed");

            tab.follow("Go to the overview").sees("Calls now");
            CompletableFuture<Void> over = site.radioTalks(false, 60);
            tab.sees("Gateway runs the call").sees("on radio").sees("Receiving");
            assertThat(over).isNotDone();
        }
    }

    @Test
    void aRefusedCallIsExplained() {
        try (WebSite site = WebSite.patched();
                Tab tab = signedIn(site, Role.VIEWER)) {
            assertThat(site.mcptt
                            .client("sip:stranger@mc.example")
                            .call(WebSite.FIRE)
                            .status())
                    .isEqualTo(403);

            tab.follow("Why?").sees("stranger@mc.example").look("calls-refused");
            tab.page.locator(".calls tbody tr").first().click();
            tab.sees("Why it was refused").sees("SIP 403").look("call-refused");

            assertThat(tab.page.locator(".why p").innerText()).contains("stranger@mc.example", "member");
            assertThat(tab.page.locator(".ladder .step-label").allInnerTexts())
                    .anyMatch(label -> label.contains("INVITE"))
                    .anyMatch(label -> label.contains("403"));
        }
    }

    @Test
    void anEmergencyShowsOnAnyPageUntilItIsCancelled() {
        try (WebSite site = WebSite.patched();
                Tab tab = signedIn(site, Role.TECHNICIAN)) {
            tab.go("/config/settings").fill("Gateway's domain", "half typed");

            site.radioTalks(true, 1).join();

            tab.sees("Cancel emergency").look("emergency-elsewhere");
            assertThat(tab.page.title()).startsWith("EMERGENCY");
            assertThat(tab.field("Gateway's domain").inputValue()).isEqualTo("half typed");
            tab.press("Cancel emergency");
            tab.page.waitForFunction("() => !document.body.innerText.includes('Cancel emergency')");
        }
    }

    @Test
    void aPageThatHasLostTheGatewaySaysSo() {
        try (WebSite site = WebSite.patched();
                Tab tab = signedIn(site, Role.VIEWER)) {
            site.station.dropLink();
            tab.sees("Link down")
                    .sees("What to do")
                    .look("overview-link-down")
                    .follow("Alarms")
                    .sees("What is wrong now")
                    .look("alarms");

            site.web.close();

            tab.page.getByText("No contact with the gateway").waitFor();
        }
    }

    private static Tab applyAndSee(Tab tab, String next) {
        return tab.press("Review changes").press("Apply and continue").sees(next);
    }
}
