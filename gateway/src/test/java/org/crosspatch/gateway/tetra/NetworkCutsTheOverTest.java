package org.crosspatch.gateway.tetra;

import static org.assertj.core.api.Assertions.assertThat;

import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.gateway.calls.Site;
import org.crosspatch.gateway.calls.Sounds;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.HeardOver;
import org.crosspatch.simulator.mcptt.SentOver;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.tetra.BrewCore;
import org.crosspatch.simulator.tetra.DonorRadio;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class NetworkCutsTheOverTest {
    private static final TalkgroupId GROUP = new TalkgroupId(2001);

    @AutoClose
    private final Site site = new Site();

    private final Client ana = site.mcptt().client("sip:ana@mc.example");
    private final Client ben = site.mcptt().client("sip:ben@mc.example");

    @Test
    void aTalkerWhomOnlyTheCoreHeardIsRevokedAndMayTalkAgain() {
        BrewCore core = BrewCore.start(GROUP);
        SentOver talk = anaTalksAtLength(core, false);
        core.cutOver();

        assertThat(talk.await()).isEqualTo(SentOver.Outcome.REVOKED);
        Wait.until(
                "the over is accounted for",
                () -> !site.events(GroupEvent.Kind.SPEECH_LOST).isEmpty());
        assertThat(site.events(GroupEvent.Kind.SPEECH_LOST)).anyMatch(sentence -> sentence.contains("cut the over"));
        assertThat(ana.talk(Sounds.unbroken(0.5)).await()).isEqualTo(SentOver.Outcome.FINISHED);
        Wait.until("the core has heard the second over", () -> core.heard().size() == 2);
    }

    @Test
    void theRadioThatACorePrefersIsHeardByTheOthers() {
        BrewCore core = BrewCore.start(GROUP);
        SentOver talk = anaTalksAtLength(core, true);
        core.cutOver();

        assertRadioTakesOver(core, talk);
    }

    @Test
    void theRadioThatInterruptsTheDonorIsHeardByTheOthers() {
        DonorRadio donor = DonorRadio.start();

        assertRadioTakesOver(donor, anaTalksAtLength(donor, true));
    }

    private SentOver anaTalksAtLength(FarEnd network, boolean benListens) {
        site.channel("tetra", network);
        site.start("""
                groups:
                  - id: sip:roads@lmr.example
                    talkgroups: [{channel: tetra, id: 2001}]
                    members: [{id: 'sip:ana@mc.example', affiliated: true}, {id: 'sip:ben@mc.example', affiliated: %s}]
                """.formatted(benListens));
        ana.call("sip:roads@lmr.example");
        SentOver talk = ana.talk(Sounds.unbroken(20));
        Wait.until("the gateway transmits", network::isKeyed);
        if (benListens) {
            ben.awaitFramesHeard(10);
        }
        return talk;
    }

    private void assertRadioTakesOver(FarEnd network, SentOver anas) {
        network.talk(GROUP, new RadioId(1001), false, Sounds.unbroken(1).samples());

        assertThat(anas.await()).isEqualTo(SentOver.Outcome.REVOKED);
        assertThat(ben.awaitOver().talker()).isEqualTo(ana.id());
        HeardOver radio = ben.awaitOver();
        assertThat(radio.talker()).isEqualTo(new McpttId("sip:radio-1001@lmr.example"));
        // Counted by source, as the first packets can overtake the Floor Taken.
        int source = radio.packets().get(0).ssrc();
        assertThat(ben.heard().stream()
                        .flatMap(over -> over.packets().stream())
                        .filter(packet -> packet.ssrc() == source))
                .as("packets of 20 ms")
                .hasSizeGreaterThanOrEqualTo(50);
    }
}
