package org.crosspatch.core.floor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.DAN;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Groups.group;
import static org.crosspatch.core.floor.message.FloorMessage.Type.IDLE;
import static org.crosspatch.core.floor.message.FloorMessage.Type.REQUEST;
import static org.crosspatch.core.floor.message.FloorMessage.Type.TAKEN;

import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.FakeBurst;
import org.crosspatch.core.bench.FakeOutlet;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.floor.message.FloorMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The network copies the server's floor messages, and changes their order. */
class OvertakenMessagesTest {
    private final Bench bench = new Bench().start(group(FIRE).on("ridge").members(ANA));
    private final Peer server = bench.serverCalls(FIRE).ack();
    private final Peer ana = bench.invited(ANA).accept();
    private final FakeOutlet ridge = bench.transmitter("ridge");

    private static FloorMessage numbered(FloorMessage.Type type, int number) {
        return FloorMessage.of(type).with(FloorField.SEQUENCE_NUMBER, number);
    }

    @ParameterizedTest
    @CsvSource({"6, 7", "65535, 0"})
    void anIdleThatTheNextTakenOvertookCostsNeitherTheTalkersNameNorItsFlag(int idle, int taken) {
        server.send(numbered(TAKEN, taken)
                .with(FloorField.GRANTED_PARTY, DAN)
                .with(FloorField.INDICATOR, FloorIndicator.EMERGENCY));
        FakeBurst words = server.talk(1000);
        bench.pass(40);
        server.send(numbered(IDLE, idle));
        bench.pass(1200);

        assertThat(ridge.framesOf(words)).hasSize(50);
        assertThat(ridge.talkers).allMatch(Talker::emergency);
        assertThat(ana.lastType()).isEqualTo(TAKEN);
    }

    @Test
    void anIdleThatTheGrantOvertookDoesNotCutAMember() {
        ana.request(0);
        server.grant();
        FakeBurst words = ana.talk(1000);
        bench.pass(40);
        server.send(IDLE);
        bench.pass(1200);

        assertThat(server.ports.framesOf(words)).hasSize(50);
        assertThat(server.all(REQUEST)).hasSize(2);
    }

    @Test
    void aServerThatStartsCountingAgainIsBelieved() {
        server.send(numbered(TAKEN, 900).with(FloorField.GRANTED_PARTY, DAN));
        server.talk(400);
        bench.pass(400);
        server.send(numbered(IDLE, 0));
        bench.pass(300);

        assertThat(ana.lastType()).isEqualTo(IDLE);
    }
}
