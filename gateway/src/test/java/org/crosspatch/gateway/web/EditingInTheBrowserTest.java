package org.crosspatch.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.options.FilePayload;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.crosspatch.gateway.web.Chromium.Tab;
import org.crosspatch.web.account.Role;
import org.junit.jupiter.api.Test;

class EditingInTheBrowserTest extends BrowserTest {
    private static final String FIRE = "/config/groups/edit?name=" + WebSite.FIRE;

    @Test
    void twoEditorsKeepEachOthersWorkAndCanGoBack() {
        try (WebSite site = WebSite.patched();
                Tab first = signedIn(site, Role.ADMIN);
                Tab second = signedIn(site, Role.TECHNICIAN)) {
            first.go(FIRE)
                    .unfold("More settings")
                    .fill("Hang time", "41s")
                    .fill("Max duration", "1h")
                    .look("group");
            second.go(FIRE).unfold("More settings").fill("Hang time", "42s").fill("Max participants", "77");
            second.press("Review changes").sees("Check before applying");
            first.press("Review changes").press("Apply").sees("Saved.");

            second.press("Apply").sees("You both changed: Hang time").look("conflict");
            assertThat(site.file).content().contains("41s").doesNotContain("42s");
            second.press("Apply").sees("Saved.");
            assertThat(site.file).content().contains("42s", "max-duration: 1h", "max-participants: 77");

            first.go("/changes")
                    .look("changes")
                    .follow("Go back to this")
                    .sees("Check before applying")
                    .look("rollback")
                    .press("Apply")
                    .sees("Saved.");
            assertThat(site.file).content().contains("41s").doesNotContain("max-participants");
        }
    }

    @Test
    void anUntouchedFormChangesNothingAndAStoredSecretStays() {
        try (WebSite site = WebSite.patched();
                Tab tab = signedIn(site, Role.TECHNICIAN)) {
            String county = "/config/systems/edit?name=county";
            tab.go(county)
                    .unfold("More settings")
                    .fill("Group server URL", "http://127.0.0.1:1/xcap")
                    .fill("Group server token", "hush-hush");
            tab.press("Review changes").press("Apply").sees("Saved.");

            for (String form : List.of(county, FIRE, "/config/channels/edit?name=ridge", "/config/settings")) {
                assertThat(tab.go(form).page.content()).doesNotContain("hush-hush");
                tab.press("Review changes").sees("Nothing changes");
            }
            tab.go(county)
                    .unfold("More settings")
                    .fill("Group server refresh", "9m")
                    .press("Review changes")
                    .press("Apply")
                    .sees("Saved.");
            assertThat(site.file).content().contains("hush-hush", "9m");
        }
    }

    @Test
    void rowsAndEntriesComeAndGo() {
        try (WebSite site = WebSite.patched();
                Tab tab = signedIn(site, Role.TECHNICIAN)) {
            tab.go(FIRE).press("Add member");
            tab.page.locator("#f-members-1-id").fill("sip:ben@mc.example");
            tab.press("Remove row 1 of MCPTT users");
            tab.page.waitForFunction("() => !document.getElementById('f-members-1-id')");
            tab.field("MCPTT ID").press("Enter");
            tab.press("Apply").sees("Saved.");
            assertThat(site.file).content().contains("sip:ben@mc.example").doesNotContain("priority");

            tab.go("/config/channels/edit?name=ridge")
                    .press("Remove channel")
                    .sees("It cannot be removed yet")
                    .look("removal-refused");
            tab.go(FIRE)
                    .press("Remove group")
                    .sees("Check before applying")
                    .press("Remove group")
                    .sees("No group yet");
        }
    }

    @Test
    void aCsvFileIsPreviewedAndABadRowIsNamed() {
        try (WebSite site = WebSite.patched();
                Tab tab = signedIn(site, Role.TECHNICIAN)) {
            tab.go("/identities/import");
            choose(tab, "radio,mcptt,alias\n12,sip:ladder@lmr.example,Ladder\nseven,sip:x@lmr.example,X\n");
            tab.sees("Row 3").look("import-mistake");

            choose(tab, "Radio;MCPTT;Alias\r\n12;sip:ladder@lmr.example;Ladder Ü\r\n");
            tab.sees("Ladder Ü").look("import");
            assertThat(site.file).content().doesNotContain("ladder");
            tab.press("Import").sees("1 added");

            tab.follow("Edit radio 12").fill("MCPTT ID", "").press("Save");
            tab.page.locator("#f-mcptt[aria-invalid]").waitFor();
            tab.look("identity").press("Remove identity").sees("Radio 12 is removed");
        }
    }

    @Test
    void aBackupBringsBackWhatWasRemoved() {
        try (WebSite site = WebSite.patched();
                Tab tab = signedIn(site, Role.ADMIN)) {
            Path backup = tab.go("/maintenance")
                    .page
                    .waitForDownload(() -> tab.follow("Download backup"))
                    .path();
            tab.go(FIRE)
                    .press("Remove group")
                    .sees("Check before applying")
                    .press("Remove group")
                    .sees("No group yet");

            tab.go("/maintenance").field("Backup file").setInputFiles(backup);

            tab.press("Restore").sees("Saved.").go("/").sees("fire@lmr.example");
        }
    }

    private static void choose(Tab tab, String csv) {
        tab.field("CSV file")
                .setInputFiles(new FilePayload("fleet.csv", "text/csv", csv.getBytes(StandardCharsets.UTF_8)));
    }
}
