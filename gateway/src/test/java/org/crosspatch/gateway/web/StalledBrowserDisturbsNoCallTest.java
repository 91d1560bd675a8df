package org.crosspatch.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.crosspatch.operations.live.ChannelTools;
import org.crosspatch.simulator.Wait;
import org.crosspatch.web.account.Role;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class StalledBrowserDisturbsNoCallTest {
    private static final int UNITS = 70;
    private static final int SPEECH_BYTES = UNITS * 180 * ChannelTools.SAMPLE_RATE / 1000 * Short.BYTES;

    @AutoClose
    final WebSite site = WebSite.patched();

    @Test
    void theOverArrivesWholeAndNothingPilesUpForTheBrowser() throws IOException {
        Visitor technician = site.signedIn(Role.TECHNICIAN);
        List<String> polls = new ArrayList<>(Collections.nCopies(30, "GET /live/overview"));
        polls.addAll(Collections.nCopies(50, "GET /channels/ridge"));
        polls.add("POST /logout");
        site.assertAnOverArrivesWhole(5);
        try (Socket audio = technician.askWithoutReading(List.of("GET /api/v1/channels/ridge/audio"));
                Socket pages = technician.askWithoutReading(polls)) {
            assertThat(audio.getInputStream().readNBytes(12)).asString().isEqualTo("HTTP/1.1 200");

            site.assertAnOverArrivesWhole(UNITS);

            assertThat(technician.get("/live/overview").status())
                    .as("other connections are served, and the sign-out at the end of the stalled one still waits")
                    .isEqualTo(200);
            assertThat(readUntil(pages, "HTTP/1.1 303").split("HTTP/1.1 200", -1))
                    .hasSize(polls.size());
            assertThat(readUntil(audio, "\r\n0\r\n\r\n").length())
                    .as("what the listener could not take was dropped")
                    .isBetween(SPEECH_BYTES / 20, SPEECH_BYTES * 9 / 10);
            Wait.until(
                    "the sign-out is done",
                    () -> technician.get("/api/v1/status").status() == 401);
        }
    }

    private static String readUntil(Socket socket, String end) throws IOException {
        StringBuilder text = new StringBuilder();
        while (text.indexOf(end, text.length() - end.length()) < 0) {
            int next = socket.getInputStream().read();
            if (next < 0) {
                throw new IOException("The connection ended early");
            }
            text.append((char) next);
        }
        return text.toString();
    }
}
