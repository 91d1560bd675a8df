package org.crosspatch.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.simulator.ServiceProcess;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.p25.DfsiStation;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.testing.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunsAsAProcessTest {
    @TempDir
    Path folder;

    private final InetSocketAddress sip = Loopback.freeAddress();

    @Test
    void sigtermUnkeysTheTransmitterAndEndsWithStatus0() throws Exception {
        try (DfsiStation talking = DfsiStation.start();
                DfsiStation listening = DfsiStation.start();
                DatagramSocket inTheWay = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            String blocked = talking.channel()
                    .with("listen", "127.0.0.1:" + inTheWay.getLocalPort())
                    .yaml("blocked");
            List<String> command = runWithWarmUp("""
                    channels: [%s, %s, %s]
                    groups: [{id: sip:fire@lmr.example, talkgroups: [{channel: a, id: 1}, {channel: b, id: 1}]}]
                    """.formatted(
                            talking.channel().yaml("a"), listening.channel().yaml("b"), blocked));
            Process gateway = new ProcessBuilder(command)
                    .redirectOutput(folder.resolve("out").toFile())
                    .redirectError(folder.resolve("log").toFile())
                    .start();
            try {
                Wait.until("it is ready", () -> read("out").contains("ready") || !gateway.isAlive());
                assertThat(read("out")).as(read("log")).contains("ready on udp://" + Loopback.spell(sip));
                Wait.until(
                        "both are linked",
                        () -> read("log").contains("Channel a is linked")
                                && read("log").contains("Channel b is linked"));
                talking.talk(
                        new TalkgroupId(1),
                        new RadioId(7),
                        false,
                        Collections.nCopies(3000, new byte[Codec.IMBE.maxFrameBytes()]));
                Wait.until("the other station transmits", listening::isKeyed);

                gateway.destroy();

                assertThat(gateway.waitFor(60, TimeUnit.SECONDS)).isTrue();
                assertThat(gateway.exitValue()).isZero();
                Wait.until("it is unkeyed", () -> !listening.isKeyed());
                assertThat(read("log"))
                        .contains("ALARM channel blocked", "Counters of", "has stopped")
                        .doesNotContainPattern("ERROR (?!ALARM channel blocked)|warm-up");
            } finally {
                gateway.destroyForcibly();
            }
        }
    }

    @Test
    void aSipPortThatIsTakenEndsWithStatus1() throws IOException {
        try (DatagramSocket taken = new DatagramSocket(sip)) {
            Program result = Program.run(run("").toArray());

            assertThat(result.exitStatus()).isEqualTo(1);
            assertThat(result.errors())
                    .contains(String.valueOf(taken.getLocalPort()))
                    .doesNotContain("Exception");
            assertThat(result.output() + result.errors()).doesNotContain("is ready");
        }
    }

    @Test
    void aWrongConfigurationEndsWithStatus2() throws IOException {
        Program result = Program.run(run("chanels: []").toArray());

        assertThat(result.exitStatus()).isEqualTo(2);
        assertThat(result.errors()).contains("line 4: chanels", "'channels'?");
        assertThat(result.output()).isEmpty();
    }

    private List<String> run(String more) throws IOException {
        return Stream.concat(runWithWarmUp(more).stream(), Stream.of("--no-rehearsal"))
                .toList();
    }

    private List<String> runWithWarmUp(String more) throws IOException {
        Path file = Files.writeString(folder.resolve("crosspatch.yaml"), """
                gateway: {domain: lmr.example}
                sip: {listen: udp://%s}
                media: {ports: 30000-31999}
                """.formatted(Loopback.spell(sip)) + more);
        return ServiceProcess.java(List.of(), ServiceProcess.MAIN, "run", "--config", file);
    }

    private String read(String name) {
        return ServiceProcess.read(folder.resolve(name));
    }
}
