package org.crosspatch.tetra.brew;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.tetra.brew.message.BrewFormat;
import org.crosspatch.tetra.brew.message.BrewMessage;
import org.junit.jupiter.api.Test;

class RefusalsAreListedTest {
    @Test
    void eachOverOnAnUnusedTalkgroupIsListedOnceWithItsNumber() {
        Rig rig = new Rig();
        BrewMessage.GroupTx start = new BrewMessage.GroupTx(Rig.FIRST, 1001, 77, 0, 0);

        rig.station(1001)
                .says(
                        start,
                        Rig.voice(Rig.FIRST, 1),
                        start,
                        new BrewMessage.GroupIdle(Rig.FIRST, 0),
                        Rig.voice(Rig.FIRST, 3),
                        start);

        assertThat(rig.host.notCarried())
                .hasSize(2)
                .allMatch(over ->
                        over.destination().equals(new TalkgroupId(77)) && new RadioId(1001).equals(over.radio()));
    }

    @Test
    void anOverWithNoListenerIsImpairedUntilARadioSelectsTheTalkgroup() {
        Rig rig = new Rig();
        Rig.Far station = rig.connect();
        rig.transmit(7, false);
        rig.host.advanceMillis(500);
        station.subscriber(BrewMessage.Subscriber.Action.AFFILIATE, 1001, Rig.FIRE);

        assertThat(rig.listener.events()).containsExactly("impaired", "ready", "restored");
    }

    @Test
    void aTalkgroupThatTheCoreBarsIsDownUntilAnOverGoesThrough() {
        Rig rig = new Rig("role", "client");
        Rig.Far core = rig.connect();
        rig.transmit(7, false);
        core.says(new BrewMessage.GroupIdle(core.takeCall(), 6));
        assertThat(rig.host.talkgroupProblems().get(Rig.FIRE)).contains("not allowed");

        Transmission next = rig.transmit(7, false);
        rig.host.advanceMillis(500);
        next.end();
        assertThat(rig.host.talkgroupProblems()).isEmpty();
    }

    @Test
    void aRefusedAffiliationIsNarrowedToItsTalkgroupAndTriedAgain() {
        Rig rig = new Rig("role", "client");
        Rig.Far core = rig.connect();
        objectToLast(core);
        objectToLast(core);
        assertThat(rig.host.talkgroupProblems()).containsOnlyKeys(Rig.ROADS);

        rig.host.advanceMillis(35_000);
        assertThat(core.take()).hasSize(1);
        assertThat(rig.host.talkgroupProblems()).isEmpty();
    }

    @Test
    void anOverThatLostItsConnectionIsEndedOnTheNext() {
        Rig rig = new Rig();
        Rig.Far station = rig.station(1001);
        rig.transmit(7, false);
        BrewMessage end = new BrewMessage.GroupIdle(station.takeCall(), 0);
        station.disconnect();

        assertThat(rig.connect().take()).containsExactly(end);
    }

    private static void objectToLast(Rig.Far core) {
        List<BrewMessage> sent = core.take();
        core.says(HexFormat.of()
                .parseHex("f301"
                        + HexFormat.of()
                                .formatHex(BrewFormat.write((BrewMessage.Sendable) sent.get(sent.size() - 1)))));
    }
}
