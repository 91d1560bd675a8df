package org.crosspatch.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.options.FilePayload;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.address.Fleet;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.gateway.calls.Sounds;
import org.crosspatch.gateway.web.Chromium.Tab;
import org.crosspatch.operations.monitor.UncarriedKeyUps;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.web.account.Role;
import org.junit.jupiter.api.Test;

/** The pages and the API of calls, identities and the guide say what happened, and no more. */
class CallPagesTellTheTruthTest extends BrowserTest {
    @Test
    void anOverThatALinkMissedIsShownAndCounted() throws Exception {
        try (WebSite site = WebSite.patched();
                Tab tab = signedIn(site, Role.TECHNICIAN)) {
            Client ana = site.mcptt.client(WebSite.ANA);
            Visitor api = site.withToken(Role.VIEWER);
            // A second listener keeps the call up when the link goes.
            Client bob = site.mcptt.client("sip:bob@mc.example");
            Files.writeString(
                    site.file,
                    Files.readString(site.file)
                            .replace(
                                    "members: [",
                                    "hang-time: 10m\n    minimum-to-start: 2\n    members: [{id: 'sip:bob@mc.example', affiliated: yes}, "));
            site.gateway.reload();
            site.radioTalks(false, 0.54).join();
            ana.awaitOver();
            Wait.until(
                    "the over is on record",
                    () -> latest(api).path("speech").asText().equals("delivered"));
            String path = "/calls/" + latest(api).get("id");
            assertThat(speechLost(tab.go(path))).isEqualTo("None so far");

            site.station.dropLink();
            Wait.until("the link is down", () -> !site.gateway.isLinked("ridge"));
            ana.talk(Sounds.unbroken(0.5)).await();
            bob.awaitOver();
            bob.awaitOver();
            ana.hangUp();
            bob.hangUp();

            Wait.until(
                    "the call is spoilt",
                    () -> latest(api).get("outcome").asText().equals("speech-lost"));
            JsonNode missed = api.get("/api/v1" + path).json().at("/overs/1/destinations/0");
            assertThat(Stream.of("/to/link", "/result", "/loss/cause")
                            .map(field -> missed.at(field).asText()))
                    .containsExactly("ridge", "missed", "link-down");
            tab.go(path)
                    .sees("Group call started by Engine 7")
                    .sees("Talkgroup 291 on ridge: Missed")
                    .look("call-speech-lost");
            assertThat(speechLost(tab)).isEqualTo("In 1 of 2 overs");
            assertThat(api.get("/metrics").body())
                    .contains(
                            "crosspatch_overs_total{result=\"lost\"} 1.0",
                            "crosspatch_over_faults_total{cause=\"link_down\"} 1.0",
                            "crosspatch_over_deliveries_total{cause=\"link_down\",link=\"ridge\",result=\"missed\"} 1.0",
                            "crosspatch_over_deliveries_total{cause=\"none\",link=\"county\",result=\"delivered\"} 3.0");
        }
    }

    @Test
    void aRadiosFailedCallNamesThePeersAnswerAndNoOther() {
        try (WebSite site = WebSite.patched();
                Tab tab = signedIn(site, Role.VIEWER)) {
            Visitor api = site.withToken(Role.VIEWER);
            site.mcptt.client(WebSite.ANA).refusesWith(403);
            site.radioTalks(false, 0.54).join();
            Wait.until(
                    "it is refused", () -> latest(api).path("outcome").asText().equals("refused"));

            tab.go("/calls/" + latest(api).get("id"))
                    .sees("ana@mc.example answered SIP 403")
                    .look("call-peer-refused");

            assertThat(tab.page.locator("main").innerText())
                    .doesNotContain("SIP 480", "Refused with", "caller was sent");
        }
    }

    @Test
    void keyUpsOnTalkgroupsOfNoGroupAreListedOnceEachAndWithinALimit() {
        try (WebSite site = WebSite.patched();
                Tab tab = signedIn(site, Role.TECHNICIAN)) {
            Visitor api = site.withToken(Role.VIEWER);
            site.station
                    .talk(
                            new TalkgroupId(293),
                            new RadioId(43981),
                            false,
                            Sounds.unbroken(0.54).samples())
                    .join();
            Wait.until(
                    "the key-up is listed",
                    () -> api.get("/api/v1/uncarried-key-ups")
                                    .json()
                                    .at("/keyUps/0/talkgroup")
                                    .asInt()
                            == 293);
            Loss why = new Loss(Loss.Cause.NOT_CARRIED, "No group uses <that> talkgroup.", "Add it to a group.");
            IntStream.rangeClosed(1, 2 * UncarriedKeyUps.MAX_ENTRIES).forEach(number -> {
                site.monitor().keyUpNotCarried("ridge", new TalkgroupId(1000 + number), null, why);
                site.monitor().keyUpNotCarried("ridge", new TalkgroupId(292), new RadioId(43981), why);
            });

            JsonNode listed = api.get("/api/v1/uncarried-key-ups").json().get("keyUps");

            assertThat(listed).hasSize(UncarriedKeyUps.MAX_ENTRIES);
            assertThat(Stream.of("/0/talkgroup", "/0/count", "/0/talker/alias")
                            .map(field -> listed.at(field).asText()))
                    .containsExactly("292", "200", "Engine 7");
            tab.go("/calls?alert=true")
                    .sees("Talkgroup 292 on ridge")
                    .sees("97 more")
                    .look("calls-uncarried");
            tab.go("/guide/test")
                    .sees("Talkgroup 292 on ridge was heard, but not carried.")
                    .sees("<that>")
                    .look("guide-uncarried");
        }
    }

    @Test
    void theGuideCreditsOnlyTheGroupAsItNowIs() throws Exception {
        try (WebSite site = WebSite.patched()) {
            Visitor technician = site.signedIn(Role.TECHNICIAN);
            Client ana = site.mcptt.client(WebSite.ANA);
            site.radioTalks(false, 0.54).join();
            ana.awaitOver();
            ana.awaitFloorMessage(FloorMessage.Type.IDLE);
            ana.talk(Sounds.unbroken(0.5)).await();
            Wait.until(
                    "the patch works", () -> technician.get("/live/test").body().contains("The patch works"));
            String first = Files.readString(site.file);

            assertThat(guideAfter(site, technician, first.replace("Engine 7", "Ladder 7")))
                    .contains("The patch works");
            assertThat(guideAfter(site, technician, first.replace("sip:fire@", "sip:police@")))
                    .doesNotContain("The patch works", "Passed");
            assertThat(guideAfter(site, technician, first)).doesNotContain("The patch works", "Passed");
        }
    }

    @Test
    void aSecondFleetIsImportedEditedAndRemovedBesideTheFirst() {
        try (WebSite site = WebSite.patched();
                Tab tab = signedIn(site, Role.TECHNICIAN)) {
            tab.go("/identities/import");
            tab.page.locator("[name=fleet]").fill("utility");
            tab.page.locator("[name=mode]").selectOption("replace");
            tab.page
                    .locator("[name=csv]")
                    .setInputFiles(new FilePayload(
                            "utility.csv",
                            "text/csv",
                            "radio,mcptt,alias\n43981,sip:lineman@lmr.example,Lineman"
                                    .getBytes(StandardCharsets.UTF_8)));
            tab.sees("No channel is in fleet 'utility'").look("identities-import-fleet");
            tab.press("Import")
                    .sees("1 added, 0 changed, 0 removed")
                    .sees("Engine 7")
                    .look("identities-fleets");

            tab.follow("Edit radio 43981 of fleet utility")
                    .fill("Alias", "Fitter")
                    .look("identity-fleet")
                    .press("Save")
                    .sees("Radio 43981 of fleet utility is saved");
            Visitor api = site.withToken(Role.TECHNICIAN);
            assertThat(api.get("/api/v1/identities.csv").body())
                    .isEqualTo(
                            "radio,mcptt,alias,fleet\n43981,sip:engine7@lmr.example,Engine 7,\n43981,sip:lineman@lmr.example,Fitter,utility\n");

            tab.follow("Edit radio 43981 of fleet utility")
                    .press("Remove identity")
                    .sees("Radio 43981 of fleet utility is removed");
            String revision =
                    api.get("/api/v1/identities").json().get("revision").asText();
            assertThat(api.send("DELETE", "/api/v1/identities/43981?fleet=utility&revision=" + revision, "")
                            .status())
                    .isEqualTo(404);
            assertThat(api.sendJson(
                                    "PUT",
                                    "/api/v1/identities/43981?fleet=port",
                                    Map.of("revision", revision, "mcptt", "sip:tug@lmr.example"))
                            .status())
                    .isEqualTo(200);
            assertThat(api.get("/api/v1/identities").json().findValuesAsText("fleet"))
                    .containsExactly("", "port");

            tab.go("/config/channels/edit?name=ridge")
                    .unfold("More settings")
                    .fill("Fleet", "port")
                    .press("Review changes")
                    .press("Apply");
            Wait.until(
                    "the channel is in the fleet",
                    () -> site.gateway
                            .configuration()
                            .core()
                            .identities()
                            .fleets()
                            .contains(new Fleet("port")));
        }
    }

    private static String guideAfter(WebSite site, Visitor technician, String yaml) throws Exception {
        Files.writeString(site.file, yaml);
        site.gateway.reload();
        return technician.get("/live/test").body();
    }

    private static JsonNode latest(Visitor api) {
        return api.get("/api/v1/calls").json().at("/calls/0");
    }

    private static String speechLost(Tab tab) {
        return tab.page.locator(".figures dd").last().innerText();
    }
}
