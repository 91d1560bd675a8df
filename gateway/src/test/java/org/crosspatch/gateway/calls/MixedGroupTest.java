package org.crosspatch.gateway.calls;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.analog.RoipAdapter;
import org.crosspatch.simulator.analog.SipConsole;
import org.crosspatch.simulator.analog.UsrpNode;
import org.crosspatch.simulator.mcptt.HeardOver;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.mcptt.SpeechProfile;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.radio.TransmittedOver;
import org.crosspatch.simulator.tetra.BrewBaseStation;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** One group joins P25, TETRA, analog radios, a console and MCPTT. */
class MixedGroupTest extends CallTest {
    private static final Wav SPEECH = Sounds.unbroken(1);

    /** A channel, and whether it names talkers. */
    private record Side(FarEnd radios, TalkgroupId talkgroup, boolean namesTalkers) {}

    private final FarEnd analog = site.channel("vhf", RoipAdapter.start(Map.of("mdc", "both")));
    private final List<Side> sides = List.of(
            new Side(station, TALKGROUP, true),
            new Side(site.channel("tetra", BrewBaseStation.start(TALKGROUP)), TALKGROUP, true),
            new Side(site.channel("depot", UsrpNode.start()), TalkgroupId.NONE, true),
            new Side(site.channel("dispatch", SipConsole.answering("tetra", TALKGROUP)), TALKGROUP, false),
            new Side(analog, TalkgroupId.NONE, true));
    private final HostedGroup server = site.mcptt().group(INCIDENT, SpeechProfile.AMR_WB);

    @BeforeEach
    void joinThemAll() {
        site.start(IDENTITIES + """
                groups:
                  - id: sip:fire@lmr.example
                    talkgroups:
                      - {channel: ridge, id: 291}
                      - {channel: tetra, id: 291}
                      - {channel: depot}
                      - {channel: dispatch, id: 291}
                      - {channel: vhf}
                """);
        assertThat(server.invite(FIRE).status()).isEqualTo(200);
    }

    @Test
    void eachHearsTheOthersWithTheTalkerWhereItsChannelCarriesOne() {
        for (Side talking : sides) {
            talking.radios().talk(talking.talkgroup(), ENGINE_7, false, SPEECH.samples());

            HeardOver over = server.awaitOver();
            assertThat(over.frames()).hasSizeGreaterThanOrEqualTo(50);
            assertThat(over.talker().equals(ENGINE_7_ID)).isEqualTo(talking.namesTalkers());
            sides.stream()
                    .filter(side -> !side.equals(talking))
                    .forEach(side -> assertHears(side, talking.namesTalkers() ? ENGINE_7 : null));
        }
        server.talk(ANA, false, SPEECH);
        sides.forEach(side -> assertHears(side, ANA_ON_RADIO));
    }

    @Test
    void anAnalogRadiosEmergencyBurstReachesMcpttAndTheOtherRadios() {
        analog.talk(TalkgroupId.NONE, ENGINE_7, true, SPEECH.samples());

        HeardOver over = server.awaitOver();
        assertThat(over.talker()).isEqualTo(ENGINE_7_ID);
        assertThat(over.emergency()).isTrue();
        assertThat(station.awaitOver(Wait.LIMIT).emergency()).isTrue();
        assertThat(site.events(GroupEvent.Kind.ALERT))
                .singleElement()
                .asString()
                .contains(ENGINE_7_ID.toString());
        Wait.until("the burst is acknowledged", () -> site.count("mdc_bursts_sent", "vhf") == 1);
    }

    private static void assertHears(Side side, RadioId talker) {
        TransmittedOver over = side.radios().awaitOver(Wait.LIMIT);
        assertThat(over.samples().length)
                .as("samples heard by %s", side)
                .isGreaterThanOrEqualTo(SPEECH.samples().length);
        if (side.namesTalkers() && talker != null) {
            assertThat(over.talker()).as("talker heard by %s", side).isEqualTo(talker);
        }
    }
}
