package org.crosspatch.gateway.standby;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.crosspatch.testing.Program;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules one by one; scripts/check-standby shows them together. */
class OnlyOneIsActiveTest {
    private static final Duration LONG = Duration.ofDays(1);
    private static final long STEP = Duration.ofMillis(250).toNanos();

    @TempDir
    Path folder;

    @Property(seed = "8", tries = 200)
    void aTurnComesAfterAnUnbrokenSecondWithTheAddress(@ForAll @Size(40) List<@IntRange(max = 5) Integer> polls) {
        TakeoverTimer timer = new TakeoverTimer();
        int inARow = 0;
        for (int i = 0; i < polls.size(); i++) {
            boolean holdsAddress = polls.get(i) > 0;
            inARow = holdsAddress ? inARow + 1 : 0;
            assertThat(timer.mayTakeOver(i * STEP, holdsAddress, LONG)).isEqualTo(inARow >= 5);
        }
    }

    @Test
    void notWhileTheOtherIsHeardNorStraightAfterAPause() {
        TakeoverTimer timer = new TakeoverTimer();
        for (int i = 0; i < 20; i++) {
            assertThat(timer.mayTakeOver(i * STEP, true, Duration.ofMillis(300)))
                    .isFalse();
        }
        assertThat(timer.mayTakeOver(20 * STEP, true, LONG)).isTrue();
        assertThat(timer.mayTakeOver(30 * STEP, true, LONG)).isFalse();
    }

    @Test
    void theAddressCountsOnlyWhileKeepalivedLives() throws IOException {
        Keepalived withAddress = new Keepalived(folder, InetAddress.getLoopbackAddress());
        assertThat(withAddress.holdsAddress()).isFalse();

        Files.writeString(folder.resolve("keepalived-alive"), "1.00\n");
        assertThat(withAddress.holdsAddress()).isFalse();

        Files.writeString(folder.resolve("keepalived-alive"), "9999999999.00\n");
        assertThat(withAddress.holdsAddress()).isTrue();
        assertThat(new Keepalived(folder, InetAddress.getByName("192.0.2.77")).holdsAddress())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({"9999999999.00 self, true", "1.00 self, false", "9999999999.00 0, false", "garbage, false"})
    void theCheckPassesOnlyForAGatewayThatLives(String stamp, boolean passes) throws IOException {
        Files.writeString(folder.resolve("gateway-alive"), stamp + "\n");

        Program check = Program.run(Shared.projectRoot().resolve("conf/keepalived/keepalived-check"), folder);

        assertThat(check.exitStatus() == 0).isEqualTo(passes);
        assertThat(folder.resolve("keepalived-alive")).content().matches("\\d+\\.\\d\\d\n");
    }
}
