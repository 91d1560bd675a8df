package org.crosspatch.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import java.util.stream.Stream;
import org.crosspatch.gateway.web.Chromium.Tab;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.CertificateAuthority;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.web.account.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SecurityPagesTest extends BrowserTest {
    private static final String KEY = "5ec2e70102030405060708090a0b0c0d";
    private static final String SYSTEM = """
            systems:
              - name: county
                domain: mc.example
                next-hop: tls://%s
                tls: {names: [sip.mc.example]}
                protection: {speech: required, floor-control: required, xml-integrity: required}
            groups: [{id: 'sip:fire@lmr.example', members: [{id: 'sip:ana@mc.example'}]}]
            """;

    private final CertificateAuthority authority = new CertificateAuthority();

    @Test
    void keysComeBackFromABackupForItsPassphraseAlone(@TempDir Path folder) throws IOException {
        String passphrase = " four ladders, one hose ";
        Path backup = folder.resolve("backup.encrypted");
        try (WebSite site = WebSite.with(any -> SYSTEM.formatted(Loopback.spell(Loopback.freeAddress()))
                        .replace("tls://", "udp://")
                        .replace("    tls: {names: [sip.mc.example]}\n", ""));
                Tab tab = signedIn(site, Role.ADMIN)) {
            tab.go("/keys").page.locator("[name=for]").selectOption("system county");
            enter(tab, "30000001", KEY).sees("is kept for county");
            tab.go("/maintenance")
                    .look("maintenance-with-keys")
                    .page
                    .getByLabel("New passphrase")
                    .fill(passphrase);
            tab.page.waitForDownload(() -> tab.press("Download with keys")).saveAs(backup);
            tab.go("/keys").press("Delete").sees("is deleted");

            tab.go("/maintenance").page.locator("[name=backup]").setInputFiles(backup);
            tab.press("Restore").sees("Give its passphrase");
            tab.page.getByLabel("Passphrase of the backup").fill(passphrase);
            tab.press("Restore");
            Visitor api = site.withToken(Role.ADMIN);
            Wait.until("the key is back", () -> api.get("/api/v1/keys").body().contains("30000001"));

            String file = Base64.getEncoder().encodeToString(Files.readAllBytes(backup));
            assertThat(api.sendJson(
                                    "POST",
                                    "/api/v1/restore/encrypted",
                                    Map.of("passphrase", "five ladders, one hose", "backup", file))
                            .body())
                    .contains("passphrase");
            assertThat(api.sendJson(
                                    "POST",
                                    "/api/v1/restore/encrypted",
                                    Map.of("passphrase", passphrase, "backup", file))
                            .status())
                    .isEqualTo(200);
            assertThat(api.sendJson("POST", "/api/v1/backup/encrypted", Map.of())
                            .status())
                    .isBetween(400, 422);
        }
    }

    @Test
    void anAdminUploadsCertificatesAndEntersKeys(@TempDir Path folder) throws IOException {
        try (WebSite site = WebSite.with(any -> SYSTEM.formatted(Loopback.spell(Loopback.freeAddress())));
                Tab tab = signedIn(site, Role.ADMIN)) {
            tab.go("/security").sees("Not ready").sees("There is no file").look("security-before");
            upload(
                    tab,
                    "certificate",
                    authority
                            .issue("old.example", Instant.now().minusSeconds(60))
                            .write(folder.resolve("old.pem")));
            tab.press("Check and use").sees("expired at");
            upload(
                    tab,
                    "certificate",
                    authority
                            .issue("lmr.example", Instant.now().plus(Duration.ofDays(20)))
                            .write(folder.resolve("own.pem")));
            tab.press("Check and use").sees("Saved, but not in use yet").sees("Expires soon");
            upload(tab, "trusted", authority.write(folder.resolve("root.pem")));
            tab.press("Trust it").sees("Trusted now: Simulated authority").look("security");

            tab.go("/keys").page.locator("[name=for]").selectOption("system county");
            enter(tab, "30000001", "12").sees("32 hexadecimal digits (0-9");
            enter(tab, "30000001", KEY)
                    .sees("The key 30000001 is kept for county")
                    .sees("In use")
                    .look("keys");
            assertThat(tab.page.content()).doesNotContain(KEY);
            tab.page.locator("[name=for]").selectOption("other");
            tab.page.locator("[name=other]").fill("sip:incident@mc.example");
            enter(tab, "00000002", KEY).sees("is kept for incident@mc.example");

            tab.go("/security")
                    .follow("county")
                    .sees("under the system key 30000001")
                    .sees("no valid key for sip:fire@lmr.example")
                    .look("security-system");
            tab.press("Delete").sees("is deleted");
            tab.go("/security").press("Remove").sees("Nobody is trusted yet");
        }
    }

    @Test
    void aProgramDoesTheSameAndNeverGetsMaterialBack(@TempDir Path folder) throws IOException {
        try (WebSite site = WebSite.patched()) {
            Visitor admin = site.withToken(Role.ADMIN);
            String own = Files.readString(authority.issue("lmr.example").write(folder.resolve("own.pem")));
            String root = Files.readString(authority.write(folder.resolve("root.pem")));

            assertThat(admin.send("PUT", "/api/v1/security/certificate", own)
                            .json()
                            .get("subject")
                            .asText())
                    .isEqualTo("lmr.example");
            String fingerprint = admin.send("POST", "/api/v1/security/trusted", root)
                    .json()
                    .at("/0/fingerprint")
                    .asText();
            Visitor.Answer entered = admin.sendJson(
                    "POST",
                    "/api/v1/keys",
                    Map.of("purpose", "group", "owner", WebSite.FIRE, "id", "00000007", "key", KEY, "rand", KEY));

            assertThat(entered.json().get("inUse").asBoolean()).isTrue();
            assertThat(admin.get("/api/v1/security")
                            .json()
                            .at("/trusted/0/fingerprint")
                            .asText())
                    .isEqualTo(fingerprint);
            assertThat(Files.getPosixFilePermissions(site.stateDir.resolve("tls/gateway.pem")))
                    .hasSize(2);
            assertThat(entered.body()
                            + Stream.of("keys", "security", "audit")
                                    .map(path -> admin.get("/api/v1/" + path).body())
                                    .toList())
                    .contains("00000007 for " + WebSite.FIRE)
                    .doesNotContain(KEY, "PRIVATE KEY");
            assertThat(admin.sendJson("POST", "/api/v1/keys/identity", Map.of("keyprov", "<a/>"))
                            .status())
                    .isEqualTo(422);
            assertThat(admin.send("DELETE", "/api/v1/keys/group/sip%3Afire%40lmr.example/00000007", "")
                            .status())
                    .isEqualTo(204);
            assertThat(admin.send("DELETE", "/api/v1/security/trusted/" + fingerprint, "")
                            .status())
                    .isEqualTo(204);
            assertThat(admin.get("/api/v1/keys").json()).isEmpty();
            assertThat(admin.get("/api/v1/security").json().get("trusted")).isEmpty();
            assertThat(site.web.routes())
                    .filteredOn(route -> route.path().matches("(/api/v1)?/(security|keys).*")
                            && !route.method().equals("GET"))
                    .isNotEmpty()
                    .allMatch(route -> route.least() == Role.ADMIN);
        }
    }

    @Test
    void theOverviewSaysWhenAChannelHasMetEncryptedVoice() {
        try (WebSite site = WebSite.patched();
                Tab tab = signedIn(site, Role.VIEWER)) {
            assertThat(tab.go("/").page.content()).doesNotContain("Encrypted radio voice");

            site.monitor().counter("calls_encrypted", "ridge").increment();
            site.radioTalks(false, 20);

            tab.sees("Encrypted radio voice on ridge")
                    .sees("county: not protected")
                    .look("encrypted-voice");
        }
    }

    private static void upload(Tab tab, String field, Path file) {
        tab.page.locator("[name=" + field + "]").setInputFiles(file);
    }

    private static Tab enter(Tab tab, String id, String key) {
        tab.page.locator("[name=id]").fill(id);
        tab.page.locator("[name=key]").fill(key);
        tab.page.locator("[name=rand]").fill(KEY);
        return tab.press("Keep the key");
    }
}
