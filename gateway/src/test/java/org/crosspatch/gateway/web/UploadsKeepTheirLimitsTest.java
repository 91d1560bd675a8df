package org.crosspatch.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.testing.Large.MB;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.crosspatch.core.config.HeapLimits;
import org.crosspatch.simulator.Wait;
import org.crosspatch.testing.Large;
import org.crosspatch.web.account.Role;
import org.crosspatch.web.store.Json;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The largest uploads, into a running gateway. */
@Tag(Large.SMALL_HEAP)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class UploadsKeepTheirLimitsTest {
    private static final String PREVIEW = "/api/v1/config/preview";
    private static final String RESTORE = "/api/v1/restore";

    @AutoClose
    private final WebSite site = WebSite.blank();

    private final Path file = site.file.resolveSibling("upload");
    private final Visitor admin = site.withToken(Role.ADMIN);

    @AfterEach
    void removeUpload() throws IOException {
        Files.deleteIfExists(file);
    }

    @Test
    void aBodyIsRefusedByItsLengthBeforeItIsSent() throws IOException {
        try (Socket socket = announce(32 * MB + 1)) {
            assertThat(firstLine(socket)).contains("413");
        }
    }

    @Test
    void aBodyWithoutALengthIsCutOff() throws IOException {
        Large.padded(file, 33 * MB);
        HttpRequest.BodyPublisher chunked =
                HttpRequest.BodyPublishers.fromPublisher(HttpRequest.BodyPublishers.ofFile(file));

        assertThat(admin.exchange("POST", RESTORE, chunked, HttpResponse.BodyHandlers.ofString())
                        .body())
                .contains("the limit here is 32 MB");
    }

    @Test
    void largeUploadsTakeTurns() throws IOException {
        try (Socket first = announce(32 * MB)) {
            assertThat(firstLine(first)).contains("100 Continue");
            try (Socket second = announce(32 * MB)) {
                assertThat(firstLine(second)).contains("503");
            }
            assertThat(admin.send("POST", PREVIEW, "{}").status()).isEqualTo(422);
        }
        Large.padded(file, 32 * MB);
        Wait.until("the room is free again", () -> post(admin, RESTORE).contains("cannot be restored"));
    }

    @Test
    void jsonIsRefusedPastItsDepthAndItsCount() throws IOException {

        Large.file(file, change(), 31 * 1024 / 3, n -> "{},".repeat(1024), "{}]}}");
        assertThat(post(admin, PREVIEW)).contains("more than " + Json.MAX_TOKENS + " keys");
        Large.file(file, change(), 100, n -> "[", "");
        assertThat(post(admin, PREVIEW)).contains("more than 32 deep");
    }

    @Test
    @Tag(Large.SLOW)
    void theLargestJsonIsJudged() throws IOException {
        Large.file(file, change(), Json.MAX_TOKENS / 2 - 10, n -> "{},", "{}]}}");
        assertThat(post(admin, PREVIEW)).contains("This key is missing");
    }

    @Test
    void aFormsListHasOnlySoManyItems() throws IOException {
        Large.file(file, "f.sip.listen=", 7 * 1024, n -> "a,".repeat(1024), "");
        assertThat(post(site.signedIn(Role.ADMIN), "/config/settings/edit"))
                .contains("more than " + Json.MAX_TOKENS + " items");
    }

    @ParameterizedTest
    @CsvSource({"state/a, 40, it would unpack to more", "crosspatch.yaml, 32, larger than 16 MB"})
    void aBackupThatSwellsIsRefused(String name, int megabytes, String reason) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("crosspatch-backup.txt"));
            zip.write("Crosspatch backup, format 1\nFiles: 0\n".getBytes(StandardCharsets.UTF_8));
            zip.putNextEntry(new ZipEntry(name));
            byte[] megabyte = "a".repeat(MB).getBytes(StandardCharsets.UTF_8);
            for (int n = 0; n < megabytes; n++) {
                zip.write(megabyte);
            }
        }
        assertThat(post(admin, RESTORE)).contains(reason);
    }

    @Test
    void theLargestBackupFitsThroughThePage() throws IOException {
        Visitor browser = site.signedIn(Role.ADMIN);
        browser.headers.put("Content-Type", "multipart/form-data; boundary=b");
        String start = "--b\r\nContent-Disposition: form-data; name=\"backup\"; filename=\"a.zip\"\r\n\r\n";
        Large.file(file, start, 32 * 1024 - 1, n -> "a".repeat(1024), "\r\n--b--\r\n");

        assertThat(post(browser, "/maintenance/restore")).contains("not a backup of Crosspatch");
    }

    @Test
    @Tag(Large.SLOW)
    void theLongestListOfRadiosIsImportedAndThenChanged() throws IOException {
        try (WebSite own = WebSite.blank()) {
            Visitor technician = own.withToken(Role.TECHNICIAN);
            int radios = HeapLimits.forRadios();
            for (String alias : List.of("Engine ", "Ladder ")) {
                Large.file(
                        file,
                        "radio,mcptt,alias\n",
                        radios,
                        n -> n + ",sip:radio" + n + "@lmr.example," + alias + n + "\n",
                        "");
                String revision = revision(own);
                assertThat(post(technician, "/api/v1/identities/import?revision=" + revision))
                        .contains(":" + radios + ",");
            }
            assertThat(own.gateway.configuration().core().identities().all()).hasSize(radios);
        }
    }

    private String change() {
        return "{\"revision\":\"" + revision(site) + "\",\"tree\":{\"groups\":[";
    }

    private static String revision(WebSite of) {
        return of.gateway.configuration().source().revision();
    }

    private String post(Visitor visitor, String path) {
        try {
            return visitor.exchange(
                            "POST", path, HttpRequest.BodyPublishers.ofFile(file), HttpResponse.BodyHandlers.ofString())
                    .body();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Socket announce(int length) throws IOException {
        admin.headers.putAll(Map.of("Content-Length", Integer.toString(length), "Expect", "100-continue"));
        try {
            return admin.askWithoutReading(List.of("POST " + RESTORE));
        } finally {
            admin.headers.keySet().removeAll(Set.of("Content-Length", "Expect"));
        }
    }

    private static String firstLine(Socket socket) throws IOException {
        return new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.US_ASCII)).readLine();
    }
}
