package org.crosspatch.gateway.p25;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.gateway.calls.Site;
import org.crosspatch.gateway.calls.Sounds;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.HeardOver;
import org.crosspatch.simulator.mcptt.SentOver;
import org.crosspatch.simulator.p25.DfsiConsole;
import org.crosspatch.simulator.p25.IssiSystem;
import org.crosspatch.simulator.p25.Quantar;
import org.crosspatch.simulator.radio.ChannelFarEnd;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.radio.TransmittedOver;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A console on DFSI, a trunked system on ISSI, a Quantar and an MCPTT user in one group. */
class OneCallForAllTest {
    private static final String ANA = "sip:ana@mc.example";
    private static final RadioId ANA_ON_RADIO = new RadioId(9001);
    private static final int FRAMES = 45;

    @AutoClose
    private final Site site = new Site();

    private final Client ana = site.mcptt().client(ANA);
    private final Map<FarEnd, TalkgroupId> radios = new LinkedHashMap<>();
    private IssiSystem trunked;
    private Quantar quantar;

    @ParameterizedTest(name = "the gateway is home: {0}")
    @ValueSource(booleans = {true, false})
    void eachHearsTheOthersAndTheP25PartiesGetEachOthersFramesBitForBit(boolean home) {
        start(home);
        int unit = 100;
        for (FarEnd talker : radios.keySet()) {
            RadioId radio = new RadioId(++unit);
            boolean emergency = talker == quantar;
            List<byte[]> frames = ChannelFarEnd.encode(
                            Codec.IMBE, Sounds.unbroken(2).samples())
                    .subList(unit - 100, unit - 100 + FRAMES);
            int idles = ana.floorMessages(FloorMessage.Type.IDLE).size();
            assertThat(talker.talk(radios.get(talker), radio, emergency, frames))
                    .succeedsWithin(Wait.LIMIT);

            radios.forEach((listener, talkgroup) -> {
                if (listener != talker) {
                    TransmittedOver over = listener.awaitOver(Wait.LIMIT);
                    assertThat(over.talkgroup()).isEqualTo(talkgroup);
                    assertThat(over.talker()).isEqualTo(radio);
                    assertThat(over.emergency()).isEqualTo(emergency);
                    assertThat(Sounds.hex(Sounds.unpadded(over))).isEqualTo(Sounds.hex(frames));
                }
            });
            HeardOver heard = ana.awaitOver();
            assertThat(heard.talker()).isEqualTo(new McpttId("sip:radio-" + unit + "@lmr.example"));
            assertThat(heard.emergency()).isEqualTo(emergency);
            assertThat(heard.frames()).hasSizeGreaterThanOrEqualTo(FRAMES);
            Wait.until(
                    "the floor is idle",
                    () -> ana.floorMessages(FloorMessage.Type.IDLE).size() > idles);
        }

        SentOver talk = ana.talk(Sounds.unbroken(1));
        List<TransmittedOver> overs =
                radios.keySet().stream().map(far -> far.awaitOver(Wait.LIMIT)).toList();
        assertThat(overs).allSatisfy(over -> {
            assertThat(over.talker()).isEqualTo(ANA_ON_RADIO);
            assertThat(over.frames()).hasSizeGreaterThanOrEqualTo(talk.frames().size());
        });
        Wait.until("all are unkeyed", () -> radios.keySet().stream().noneMatch(FarEnd::isKeyed));
    }

    @Test
    void aTrunkedRadioIsNotGrantedWhileTheMcpttUserHasTheFloor() {
        start(true);
        assertThat(ana.call("sip:fire@lmr.example").status()).isEqualTo(200);
        SentOver talk = ana.talk(Sounds.unbroken(3));
        Wait.until("the trunked system is keyed", trunked::isKeyed);

        trunked.talk(
                radios.get(trunked), new RadioId(7), false, Sounds.unbroken(0.5).samples());

        Wait.until(
                "the radio is told to wait or is denied",
                () -> site.count("floor_wait_sent", "trunked") + site.count("floor_deny_sent", "trunked") > 0);
        talk.await();
        assertThat(quantar.awaitOver(Wait.LIMIT).talker()).isEqualTo(ANA_ON_RADIO);
    }

    @Test
    void anUnpluggedAdapterRaisesAnAlarmThatClearsByItself() {
        start(true);
        quantar.dropLink();
        Wait.until(
                "the alarm is raised", () -> site.gateway().monitor().alarms().containsKey("channel hill"));
        assertThat(site.gateway().monitor().alarms().get("channel hill").remedy())
                .contains("Plug the adapter");

        quantar.restoreLink();
        Wait.until(
                "the alarm has cleared",
                () -> !site.gateway().monitor().alarms().containsKey("channel hill"));
    }

    private void start(boolean home) {
        radios.put(site.channel("desk", DfsiConsole.start()), new TalkgroupId(291));
        trunked = site.channel("trunked", home ? IssiSystem.startAsServing(7) : IssiSystem.startAsHome(7));
        radios.put(trunked, new TalkgroupId(7));
        quantar = site.channel("hill", Quantar.startOnAdapter());
        radios.put(quantar, new TalkgroupId(1));
        site.start("""
                identities: [{radio: 9001, mcptt: 'sip:ana@mc.example'}]
                groups:
                  - id: sip:fire@lmr.example
                    talkgroups: [{channel: desk, id: 291}, {channel: trunked, id: 7}, {channel: hill, id: 1}]
                    members: [{id: 'sip:ana@mc.example', affiliated: true}]
                """);
    }
}
