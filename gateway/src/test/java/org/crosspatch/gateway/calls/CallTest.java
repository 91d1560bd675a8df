package org.crosspatch.gateway.calls;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.mcptt.SpeechProfile;
import org.crosspatch.simulator.p25.DfsiStation;
import org.crosspatch.simulator.radio.FarEnd;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** What the tests of calls share: a site with one P25 base station, and the names of those who talk. */
@Execution(ExecutionMode.CONCURRENT)
abstract class CallTest {
    static final String FIRE = "sip:fire@lmr.example";
    static final String INCIDENT = "sip:incident@mc.example";
    static final String ANA = "sip:ana@mc.example";
    static final String BEN = "sip:ben@mc.example";
    static final McpttId ENGINE_7_ID = new McpttId("sip:engine7@lmr.example");
    static final RadioId ENGINE_7 = new RadioId(43981);
    static final RadioId ANA_ON_RADIO = new RadioId(9001);
    static final TalkgroupId TALKGROUP = new TalkgroupId(291);
    static final String IDENTITIES = """
            identities:
              - {radio: 43981, mcptt: 'sip:engine7@lmr.example'}
              - {radio: 9001, mcptt: 'sip:ana@mc.example'}
            """;

    static final String TWO_CHANNELS = """
            groups:
              - id: sip:fire@lmr.example
                talkgroups: [{channel: ridge, id: 291}, {channel: valley, id: 291}]
            """;

    /** What a transcoded over may gain at its end, where the resampler and the encoder are flushed. */
    private static final int FLUSH_FRAMES = 3;

    /** Twice the default, so that held speech outlasts a stall of the machine too. */
    private static final Duration HOLD_TIME = Duration.ofSeconds(10);

    @AutoClose
    final Site site = new Site().holdTime(HOLD_TIME);

    final FarEnd station = site.channel("ridge", DfsiStation.start());

    /** Starts the gateway with the fire group on the station's talkgroup, and with more of that group's keys. */
    void startFireGroup(String... keys) {
        site.start(IDENTITIES + """
                groups:
                  - id: sip:fire@lmr.example
                    talkgroups: [{channel: ridge, id: 291}]
                """ + String.join("\n", keys).indent(4));
    }

    /** Starts the gateway, and has the server take its radios into a temporary group. */
    HostedGroup startIncident(SpeechProfile voice) {
        HostedGroup server = site.mcptt().group(INCIDENT, voice);
        startFireGroup();
        assertThat(server.invite(FIRE).status()).isEqualTo(200);
        return server;
    }

    static String members(String... users) {
        return Stream.of(users)
                .map("{id: '%s', affiliated: true, priority: 255, may: [initiate, join, emergency]}"::formatted)
                .collect(Collectors.joining(", ", "members: [", "]"));
    }

    RadioTalk radioTalks(Wav speech) {
        return radioTalks(ENGINE_7, false, speech);
    }

    RadioTalk radioTalks(RadioId radio, boolean emergency, Wav speech) {
        return RadioTalk.start(station, radio, emergency, speech);
    }

    List<byte[]> nextOnRadio() {
        return Sounds.unpadded(station.awaitOver(Wait.LIMIT));
    }

    /** For speech that changed codec on its way, and so can be compared only by length. */
    static void assertWhole(List<byte[]> heard, List<byte[]> sent) {
        assertThat(heard.size()).as("frames heard").isBetween(sent.size(), sent.size() + FLUSH_FRAMES);
    }

    static void assertUntouched(List<byte[]> heard, List<byte[]> sent) {
        assertThat(Sounds.hex(heard)).isEqualTo(Sounds.hex(sent));
    }
}
