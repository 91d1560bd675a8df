package org.crosspatch.gateway.tetra;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.gateway.calls.Site;
import org.crosspatch.gateway.calls.Sounds;
import org.crosspatch.media.dsp.Level;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.analog.UsrpNode;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.HeardOver;
import org.crosspatch.simulator.p25.DfsiStation;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.radio.TransmittedOver;
import org.crosspatch.simulator.tetra.BrewBaseStation;
import org.crosspatch.simulator.tetra.DonorRadio;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** P25, TETRA by both ways in, analog with MDC-1200 identities, and an MCPTT user take turns in one group. */
class OneGroupJoinsThemAllTest {
    private static final Wav SPEECH = Sounds.unbroken(1.2);
    private static final RadioId ANA_ON_RADIO = new RadioId(9001);
    private static final RadioId GATEWAY_ON_MDC = new RadioId(0x9999);
    private static final double LOUD_DBFS = -35;

    private record Side(String name, FarEnd equipment, TalkgroupId talkgroup, RadioId radio) {}

    @AutoClose
    private final Site site = new Site();

    private final Client ana = site.mcptt().client("sip:ana@mc.example");
    private final List<Side> sides = List.of(
            new Side("p25", DfsiStation.start(), new TalkgroupId(291), new RadioId(43981)),
            new Side("brew", BrewBaseStation.start(new TalkgroupId(2001)), new TalkgroupId(2001), new RadioId(1000001)),
            new Side("donor", DonorRadio.start(), new TalkgroupId(3001), new RadioId(2002)),
            new Side("analog", UsrpNode.start(Map.of("mdc", "both")), TalkgroupId.NONE, new RadioId(4660)));

    @Test
    void eachHearsTheOthersWithTheRightTalker() {
        sides.forEach(side -> site.channel(side.name(), side.equipment()));
        site.start("""
                identities: [{radio: 9001, mcptt: 'sip:ana@mc.example'}]
                groups:
                  - id: sip:fire@lmr.example
                    members: [{id: 'sip:ana@mc.example', affiliated: true}]
                    talkgroups:
                      - {channel: p25, id: 291}
                      - {channel: brew, id: 2001}
                      - {channel: donor, id: 3001}
                      - {channel: analog}
                """);
        ana.call("sip:fire@lmr.example");

        ana.talk(SPEECH);
        sides.forEach(listener -> assertHears(listener, ANA_ON_RADIO));
        for (Side talker : sides) {
            talker.equipment().talk(talker.talkgroup(), talker.radio(), false, SPEECH.samples());
            HeardOver over = ana.awaitOver();
            assertThat(over.talker()).isEqualTo(new McpttId("sip:radio-" + talker.radio() + "@lmr.example"));
            assertWhole(over.speech(), "MCPTT hears " + talker.name());
            sides.stream()
                    .filter(side -> !side.equals(talker))
                    .forEach(listener -> assertHears(listener, talker.radio()));
        }
        for (Side side : sides) {
            Wait.until(side.name() + " is unkeyed", () -> !side.equipment().isKeyed());
            assertThat(side.equipment().heard())
                    .as("overs on %s, without its own", side.name())
                    .hasSize(sides.size());
        }
    }

    private static void assertHears(Side listener, RadioId talker) {
        TransmittedOver over = listener.equipment().awaitOver(Wait.LIMIT);
        String what = listener.name() + " hears " + talker;
        assertThat(over.talkgroup()).as(what).isEqualTo(listener.talkgroup());
        assertThat(over.talker()).as(what).isEqualTo(shownOn(listener, talker));
        assertWhole(new Wav(SPEECH.sampleRate(), over.samples()), what);
    }

    /** A donor has only its own ISSI, and MDC-1200 has no room for one of seven digits. */
    private static RadioId shownOn(Side listener, RadioId talker) {
        if (listener.equipment() instanceof DonorRadio) {
            return DonorRadio.ISSI;
        }
        return listener.equipment() instanceof UsrpNode && talker.number() > 0xFFFF ? GATEWAY_ON_MDC : talker;
    }

    private static void assertWhole(Wav heard, String what) {
        int block = heard.sampleRate() / 100;
        long loudBlocks = IntStream.range(0, heard.samples().length / block)
                .filter(at -> Level.dbfs(Arrays.copyOfRange(heard.samples(), at * block, (at + 1) * block)) > LOUD_DBFS)
                .count();
        assertThat(10 * loudBlocks)
                .as("%s for so many ms", what)
                .isGreaterThan(SPEECH.duration().toMillis() * 9 / 10);
    }
}
