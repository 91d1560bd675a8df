package org.crosspatch.operations.keys;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.crosspatch.keys.KeyFetcher;
import org.crosspatch.keys.KeyRing;
import org.crosspatch.keys.KmsConfig;
import org.crosspatch.operations.monitor.LogMonitor;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.testing.MovableClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeysAreFetchedAfterAClockStepTest {
    @Test
    void aFailureUnderAClockThatWasAheadIsTriedAgainOnceItIsPutRight(@TempDir Path folder) {
        MovableClock clock = new MovableClock();
        LogMonitor monitor = new LogMonitor(event -> {});
        URI nobody = URI.create("https://" + Loopback.spell(Loopback.freeAddress()));
        clock.pass(Duration.ofDays(400));

        try (KeyFetcher fetcher = KeyFetcher.start(
                new KmsConfig("county", nobody, "", List.of(), null), new KeyRing(folder, clock), monitor)) {
            Wait.until("the KMS is asked", () -> monitor.count("kms_requests_failed", "keys") > 0);
            long asked = monitor.count("kms_requests_failed", "keys");
            clock.pass(Duration.ofDays(-400));
            fetcher.hurry();

            Wait.until("it is asked again", () -> monitor.count("kms_requests_failed", "keys") > asked);
        }
    }
}
