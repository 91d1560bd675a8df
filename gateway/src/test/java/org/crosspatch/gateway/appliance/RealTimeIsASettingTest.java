package org.crosspatch.gateway.appliance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.crosspatch.simulator.ServiceProcess;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.testing.Program;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** chrt reads the scheduling policy of each of the gateway's threads. */
class RealTimeIsASettingTest {
    @TempDir
    Path folder;

    @BeforeEach
    void needsTheRight() {
        assumeTrue(
                Program.run("chrt", "--rr", 2, "true").exitStatus() == 0,
                "This user may not run threads in real time.");
    }

    @Test
    void speechRunsInRealTimeByDefault() throws IOException {
        try (ServiceProcess gateway = start("")) {
            Wait.until("a thread runs in real time", () -> policies(gateway).contains("SCHED_RR"));
        }
    }

    @Test
    void turnedOffNoThreadDoes() throws IOException {
        try (ServiceProcess gateway = start("media: {real-time: false}")) {
            gateway.awaitReady();

            assertThat(policies(gateway)).contains("SCHED_OTHER").doesNotContain("SCHED_RR");
        }
    }

    private ServiceProcess start(String more) throws IOException {
        String yaml = "gateway: {domain: lmr.example}%nsip: {listen: 'udp://%s'}%n%s"
                .formatted(Loopback.spell(Loopback.freeAddress()), more);
        return ServiceProcess.run(Files.writeString(folder.resolve("crosspatch.yaml"), yaml), "true");
    }

    /** One thread at a time, since chrt gives up at one that has just ended. */
    private static String policies(ServiceProcess gateway) {
        return Program.run("sh", "-c", "ls /proc/" + gateway.process().pid() + "/task | xargs -n 1 chrt --pid")
                .output();
    }
}
