package org.crosspatch.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.operations.history.CallHistory;
import org.crosspatch.simulator.Wait;
import org.crosspatch.testing.Program;
import org.crosspatch.web.account.Role;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The state folder is a small file system of its own, which really fills up. */
class FullDiskDisturbsNoCallTest {
    private static final int DISK_BYTES = 2 << 20;
    private static final String ALARM = "call history";

    @AutoClose
    private WebSite site;

    @BeforeEach
    void start(@TempDir Path trial) {
        Program mounting = mount(trial);
        Assumptions.assumeTrue(
                mounting.exitStatus() == 0, "This test needs the right to mount a tmpfs: " + mounting.errors());
        Program.run("umount", trial).successfulOutput();
        site = WebSite.patched(stateDir -> mount(stateDir).successfulOutput());
    }

    @AfterEach
    void unmount() {
        if (site != null) {
            Program.run("umount", "--lazy", site.stateDir).successfulOutput();
        }
    }

    @Test
    void callsGoOnUnderAnAlarmAndAreRecordedWhenThereIsRoomAgain() throws Exception {
        site.account(Role.TECHNICIAN);
        assertThat(oversOnRecord()).isZero();
        Path ballast = site.stateDir.resolve("ballast");
        assertThatThrownBy(() -> Files.write(ballast, new byte[DISK_BYTES])).isInstanceOf(IOException.class);
        assertThat(Files.getFileStore(ballast).getUsableSpace()).isZero();

        site.assertAnOverArrivesWhole(10);
        Wait.until("the alarm is raised", () -> site.gateway.monitor().alarms().containsKey(ALARM));
        site.assertAnOverArrivesWhole(10);
        assertThat(site.signedIn(Role.TECHNICIAN).get("/alarms").body()).contains("Free some disk space");

        Files.delete(ballast);

        Wait.until("the alarm ends", () -> !site.gateway.monitor().alarms().containsKey(ALARM));
        site.assertAnOverArrivesWhole(10);
        Wait.until("all three overs are on record", () -> oversOnRecord() == 3);
    }

    private int oversOnRecord() {
        try {
            return site.gateway.backend().history().search(CallHistory.Query.latest(10)).calls().stream()
                    .mapToInt(CallHistory.Summary::overs)
                    .sum();
        } catch (RefusedException e) {
            throw new AssertionError(e);
        }
    }

    private static Program mount(Path folder) {
        return Program.run("mount", "-t", "tmpfs", "-o", "X-mount.mkdir,size=" + DISK_BYTES, "tmpfs", folder);
    }
}
