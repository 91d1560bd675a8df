package org.crosspatch.core.groupcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.CAT;
import static org.crosspatch.core.bench.Bench.EMERGENCY;
import static org.crosspatch.core.bench.Bench.EMS;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.about;
import static org.crosspatch.core.bench.Groups.group;
import static org.crosspatch.core.floor.message.FloorMessage.Type.DENY;
import static org.crosspatch.core.floor.message.FloorMessage.Type.GRANTED;
import static org.crosspatch.core.floor.message.FloorMessage.Type.QUEUE_POSITION_INFO;
import static org.crosspatch.core.floor.message.FloorMessage.Type.RELEASE;

import java.util.function.UnaryOperator;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.FakeBurst;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.signalling.Content;
import org.junit.jupiter.api.Test;

class GroupsShareATransmitterTest {
    private static final Talkgroup SECOND = new Talkgroup("ridge", new TalkgroupId(2));

    private final Bench bench = new Bench();
    private final Peer ana;
    private final FakeBurst first;

    GroupsShareATransmitterTest() {
        bench.media.sharedTransmitters.add("ridge");
        bench.start(
                group(FIRE).on("ridge").members(ANA, CAT), group(EMS).on(SECOND).member(BEN, "emergency"));
        ana = bench.calls(ANA, FIRE).ack().request(0);
        bench.invited(CAT).accept();
        first = ana.talk(10_000);
        bench.pass(1000);
    }

    @Test
    void theSecondGroupIsQueuedAndGrantedWhenTheTransmitterIsFree() {
        Peer ben = bench.calls(BEN, EMS).ack().request(0);
        assertThat(ben.lastType()).isEqualTo(QUEUE_POSITION_INFO);
        bench.invited(CAT).request(0);
        bench.pass(9000);
        assertThat(ben.all(GRANTED)).isEmpty();

        ana.send(RELEASE);
        bench.pass(400);

        assertThat(bench.transmitter("ridge").heardAllOf(first)).isTrue();
        assertThat(ben.all(GRANTED)).hasSize(1);
        assertThat(bench.invited(CAT).all(GRANTED)).as("one who asked later").isEmpty();
        ben.send(RELEASE);
        bench.pass(400);
        assertThat(bench.invited(CAT).all(GRANTED)).hasSize(1);
    }

    @Test
    void aClientThatCannotQueueIsDeniedAndTheReasonIsRecorded() {
        Peer ben = bench.newPeer();
        ben.queueing = false;
        bench.invite(ben, null, about(EMS, BEN), Content.EMPTY, UnaryOperator.identity())
                .ack()
                .request(0);

        assertThat(ben.lastType()).isEqualTo(DENY);
        assertThat(bench.sentences(GroupEvent.Kind.FLOOR_DENIED))
                .singleElement()
                .asString()
                .contains("channel ridge is taken by " + FIRE);
    }

    @Test
    void anEmergencyDoesNotWait() {
        assertThat(bench.calls(BEN, EMS, EMERGENCY).ack().request(0).lastType()).isEqualTo(GRANTED);
    }

    @Test
    void talkgroupsWithATransmitterEachDoNotWait() {
        bench.media.sharedTransmitters.clear();

        assertThat(bench.calls(BEN, EMS).ack().request(0).lastType()).isEqualTo(GRANTED);
    }
}
