package org.crosspatch.core.groupcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.EMERGENCY;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.about;
import static org.crosspatch.core.bench.Bench.radio;
import static org.crosspatch.core.bench.Groups.group;
import static org.crosspatch.core.floor.message.FloorMessage.Type.DENY;
import static org.crosspatch.core.floor.message.FloorMessage.Type.GRANTED;
import static org.crosspatch.core.floor.message.FloorMessage.Type.TAKEN;

import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.bench.Radio;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.junit.jupiter.api.Test;

/** In a broadcast call, only the caller talks. */
class BroadcastTest {
    private final Bench bench = new Bench();

    private Peer ana;
    private Peer ben;

    private void broadcast() {
        bench.start(group(FIRE).on("ridge").members(ANA).member(BEN, "emergency"));
        ana = bench.calls(ANA, FIRE, McpttInfo.EMPTY.with(InfoField.BROADCAST, true));
        ben = bench.invited(BEN).accept();
    }

    @Test
    void listenersAreToldNotToAskAndAreDeniedIfTheyDo() {
        broadcast();
        assertThat(ben.request(0).cause(DENY)).isEqualTo(5);
        assertThat(ana.request(0).lastType()).isEqualTo(GRANTED);
        assertThat(ben.last(TAKEN).get(FloorField.MAY_REQUEST)).contains(false);
        assertThat(ben.last(TAKEN).indicator().bits() & 0xC000).isEqualTo(0x4000);
        assertThat(bench.subscribe(EventPackage.CONFERENCE, null, about(FIRE, BEN)).refusal)
                .isEqualTo("480/105");
    }

    @Test
    void anEmergencyMakesItAnOrdinaryCall() {
        broadcast();
        ben.reinvite(EMERGENCY);
        assertThat(ben.request(0).lastType()).isEqualTo(GRANTED);
    }

    @Test
    void aRadioIsStillHeard() {
        broadcast();
        Radio radio = bench.keyUp("ridge", 500);
        bench.pass(1000);
        assertThat(ben.ports.heardAllOf(radio.burst)).isTrue();
    }
}
