package org.crosspatch.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.simulator.Wait;
import org.crosspatch.web.account.Role;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class AudioListenersAreClosedTest {
    private static final String AUDIO = "/api/v1/channels/ridge/audio";
    private static final int MOST_LISTENERS = 8;

    @AutoClose
    final WebSite site = WebSite.patched();

    final Visitor technician = site.signedIn(Role.TECHNICIAN);

    @Test
    void thoseWhoHangUpFreeTheirPlaces() throws IOException {
        List<InputStream> streams =
                Stream.generate(() -> listen().body()).limit(MOST_LISTENERS).toList();
        assertThat(listen().statusCode()).isNotEqualTo(200);

        streams.get(0).close();

        Wait.until("a place is free", () -> {
            site.clock.pass(Duration.ofSeconds(1));
            return listen().statusCode() == 200;
        });
    }

    @Test
    @Timeout(120)
    void signingOutEndsTheStream() throws IOException {
        InputStream stream = listen().body();

        technician.post("/logout");

        assertThat(stream.readAllBytes()).startsWith("RIFF".getBytes(StandardCharsets.US_ASCII));
    }

    private HttpResponse<InputStream> listen() {
        return technician.exchange("GET", AUDIO, "", HttpResponse.BodyHandlers.ofInputStream());
    }
}
