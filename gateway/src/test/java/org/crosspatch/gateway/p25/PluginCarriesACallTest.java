package org.crosspatch.gateway.p25;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.ConfigurationException;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.gateway.calls.Sounds;
import org.crosspatch.gateway.service.Gateway;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.p25.DfsiStation;
import org.crosspatch.simulator.radio.ChannelFarEnd;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's example driver, built as the manual says, patched to a P25 station. */
class PluginCarriesACallTest {
    private static final int FRAME_BYTES = 320;
    private static final int FRAMES = 27;
    private static final TalkgroupId TALKGROUP = new TalkgroupId(291);

    @TempDir
    private Path folder;

    @Test
    void aDriverInASeparateJarIsLoadedAndTalksBothWays() throws Exception {
        buildPlugin();
        InetSocketAddress listen = Loopback.freeAddress();
        try (DatagramSocket box = new DatagramSocket(Loopback.freeAddress());
                FarEnd station = DfsiStation.start();
                Gateway gateway = Gateway.start(configure(listen, box, station))) {
            Wait.until("both channels are linked", () -> gateway.isLinked("box") && gateway.isLinked("ridge"));
            short[] speech = Sounds.unbroken(1).samples();

            station.talk(TALKGROUP, new RadioId(7), false, speech);
            assertThat(framesUntilUnkey(box)).isGreaterThanOrEqualTo(speech.length / 160);

            for (byte[] frame : ChannelFarEnd.encode(Codec.PCM, speech).subList(0, FRAMES)) {
                box.send(new DatagramPacket(frame, FRAME_BYTES, listen));
            }
            box.send(new DatagramPacket(new byte[1], 1, listen));
            assertThat(station.awaitOver(Wait.LIMIT).frames()).hasSizeGreaterThanOrEqualTo(FRAMES);
        }
    }

    private static int framesUntilUnkey(DatagramSocket box) throws IOException {
        box.setSoTimeout((int) Wait.LIMIT.toMillis());
        int frames = 0;
        while (true) {
            DatagramPacket packet = new DatagramPacket(new byte[FRAME_BYTES], FRAME_BYTES);
            box.receive(packet);
            if (packet.getLength() > 1) {
                frames++;
            } else if (frames > 0) {
                return frames;
            }
        }
    }

    private Configuration configure(InetSocketAddress listen, DatagramSocket box, FarEnd station)
            throws IOException, ConfigurationException {
        String yaml = """
                gateway: {domain: lmr.example}
                sip: {listen: 'udp://%s'}
                channels:
                  - {name: box, driver: plain-pcm, listen: '%s', peer: '127.0.0.1:%d'}
                  - %s
                groups: [{id: 'sip:fire@lmr.example', talkgroups: [{channel: box}, {channel: ridge, id: 291}]}]
                """.formatted(
                        Loopback.spell(Loopback.freeAddress()),
                        Loopback.spell(listen),
                        box.getLocalPort(),
                        station.channel().yaml("ridge"));
        return Configuration.load(Files.writeString(folder.resolve("crosspatch.yaml"), yaml));
    }

    private void buildPlugin() throws Exception {
        String manual = Files.readString(Shared.projectRoot().resolve("docs/development/writing-a-driver.md"));
        Path source = Files.writeString(folder.resolve("PlainPcm.java"), manual.split("```(java)?", 3)[1]);
        Path classes = folder.resolve("classes");
        Path services = Files.createDirectories(classes.resolve("META-INF/services"));
        Files.writeString(services.resolve(Driver.class.getName()), "PlainPcm");
        Path core = Path.of(
                Driver.class.getProtectionDomain().getCodeSource().getLocation().toURI());

        run("javac", "-cp", core, "-d", classes, source);
        run("jar", "cf", Files.createDirectory(folder.resolve("plugins")).resolve("plain-pcm.jar"), "-C", classes, ".");
    }

    private static void run(String tool, Object... arguments) {
        String[] words = Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, words))
                .as(tool)
                .isZero();
    }
}
