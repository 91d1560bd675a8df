package org.crosspatch.gateway.p25;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.gateway.calls.Site;
import org.crosspatch.media.wav.AudioFileException;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.HeardOver;
import org.crosspatch.simulator.radio.ChannelSettings;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.simulator.radio.TransmittedOver;
import org.crosspatch.testing.Stoi;
import org.crosspatch.testing.p25.IssiCapture;
import org.crosspatch.testing.p25.IssiReplay;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real ISSI equipment, at its own pace, through the whole gateway to an MCPTT user's AMR-WB. */
class RealCapturesReachMcpttTest {
    /** STOI assumes one delay. The jitter time outlasts the call's set-up on a busy machine, so no pause is shortened. */
    @AutoClose
    private final Site site = new Site().jitterBuffer(Duration.ofSeconds(1));

    @TempDir
    private Path folder;

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "azgate1, 01.534.bee08, 02.15a.bee00, 01.534.bee08, 0x070c, 0x00717a, 126",
        "vhf-uhf, 02.ad5.bee07, 03.ad5.bee07, 03.ad5.bee07, 0x0333, 0x0000c5, 117",
        "subnet-test, 02.ad5.bee07, 03.ad5.bee07, 03.ad5.bee07, 0x0333, 0x0000c9, 117",
        "origination-25, 03.ad5.bee07, 02.ad5.bee07, 02.ad5.bee07, 0x0333, 0x0000cc, 162",
        "multivendor, 01.002.abcde, 04.002.abcde, 01.002.abcde, 1, 0x001389, 89"
    })
    void theFirstOverIsHeardAsTheSameSpeech(
            String name, String from, String to, String home, int group, int unit, int frames)
            throws AudioFileException {
        IssiCapture capture = new IssiCapture("issi-real-" + name + ".pcap");
        InetSocketAddress listen = Loopback.freeAddress();
        Client ana = site.mcptt().client("sip:ana@mc.example");
        try (IssiReplay replay = new IssiReplay(capture, from + ".p25dr", to + ".p25dr", listen)) {
            Map<String, String> keys = Map.of(
                    "listen",
                    Loopback.spell(listen),
                    "rfss",
                    to + ".p25dr",
                    "home",
                    home + ".p25dr",
                    "receive-timeout",
                    "3s");
            Map<String, String> peers = Map.of(from + ".p25dr", replay.address());
            site.channel(
                    "trunked", new ChannelSettings("p25-issi", new Settings(keys, Map.of(), Map.of("peers", peers))));
            site.start("""
                    groups:
                      - id: sip:ems@lmr.example
                        talkgroups: [{channel: trunked, id: %d}]
                        members: [{id: 'sip:ana@mc.example', affiliated: true}]
                    """.formatted(group));
            replay.playInRealTime(Duration.ofSeconds(4));
            Wait.until("the user has heard the over", () -> !ana.heard().isEmpty());
        }

        List<byte[]> sent = capture.speech(from + ".p25dr", to + ".p25dr").stream()
                .limit(frames)
                .map(HexFormat.of()::parseHex)
                .toList();
        HeardOver heard = ana.awaitOver();
        new Wav(8000, new TransmittedOver(new TalkgroupId(group), null, false, Codec.IMBE, sent).samples())
                .write(folder.resolve("sent.wav"));
        heard.speech().resampled(8000).write(folder.resolve("heard.wav"));
        Stoi judged = Stoi.of(folder.resolve("sent.wav"), folder.resolve("heard.wav"));
        System.out.println(name + ": " + heard.frames().size() + " frames, " + judged);

        assertThat(heard.talker()).isEqualTo(new McpttId("sip:radio-" + unit + "@lmr.example"));
        assertThat(judged.score()).isGreaterThan(0.85);
    }
}
