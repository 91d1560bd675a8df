package org.crosspatch.core.groupcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.EMERGENCY;
import static org.crosspatch.core.bench.Bench.ENGINE;
import static org.crosspatch.core.bench.Bench.ENGINE_NUMBER;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.PERIL;
import static org.crosspatch.core.bench.Bench.talkgroup;
import static org.crosspatch.core.bench.Groups.group;

import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.Groups;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.monitor.GroupStatus;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.state.SavedState;
import org.crosspatch.core.urgency.Urgency;
import org.junit.jupiter.api.Test;

class EmergencyOutlivesARestartTest {
    private Bench bench = new Bench().start(fire());

    @Test
    void theNextCallCarriesARadiosEmergencyToBothSides() {
        bench.keyUpInEmergency("ridge", ENGINE_NUMBER, 400);
        bench.pass(100);
        restart();

        bench.calls(BEN, FIRE).request(0).talk(200);
        bench.pass(100);

        assertThat(bench.invited(ANA).invite.info().isTrue(InfoField.EMERGENCY)).isTrue();
        assertThat(bench.transmitter("ridge").lastTalker().emergency()).isTrue();
    }

    @Test
    void itsOnlyDeclarerMayStillCancelIt() {
        bench.calls(ANA, FIRE, EMERGENCY);
        restart();
        Peer ana = bench.calls(ANA, FIRE).ack();
        assertThat(status().urgency()).isEqualTo(Urgency.EMERGENCY);

        ana.reinvite(McpttInfo.EMPTY.with(InfoField.EMERGENCY, false));
        restart();

        assertThat(status().urgency()).isEqualTo(Urgency.NORMAL);
    }

    @Test
    void itsTimeLimitStartsAnew() {
        bench.calls(ANA, FIRE, EMERGENCY);
        restart();
        int limitMillis =
                (int) bench.config(fire()).groups().get(0).emergencyTimeLimit().toMillis();

        bench.pass(limitMillis - 1000);
        assertThat(status().urgency()).isEqualTo(Urgency.EMERGENCY);
        bench.pass(2000);
        assertThat(bench.saved).isEqualTo(SavedState.EMPTY);
    }

    @Test
    void aPerilAndAnAlertStandAndNobodyIsAlertedAgain() {
        bench.calls(ANA, FIRE, PERIL);
        bench.invited(BEN).accept();
        bench.core.onAlert(talkgroup("ridge"), new RadioId(ENGINE_NUMBER), true);
        restart();

        assertThat(status().urgency()).isEqualTo(Urgency.IMMINENT_PERIL);
        assertThat(status().alerts()).containsExactly(ENGINE);
        assertThat(bench.sip.messagesTo(BEN)).isEmpty();

        bench.core.cancelAlert(FIRE, ENGINE);
        restart();
        assertThat(status().alerts()).isEmpty();
    }

    @Test
    void whatAServerDeclaredEndsWithItsCall() {
        bench.serverCalls(FIRE, EMERGENCY);
        assertThat(status().urgency()).isEqualTo(Urgency.EMERGENCY);
        restart();

        assertThat(status().urgency()).isEqualTo(Urgency.NORMAL);
    }

    /** Without a shutdown, as after a crash. */
    private void restart() {
        bench.loop.settle();
        Bench next = new Bench();
        next.saved = bench.saved;
        bench = next.start(fire());
    }

    private GroupStatus status() {
        return bench.core.status().get(0);
    }

    private static Groups fire() {
        return group(FIRE).on("ridge").member(ANA, "emergency imminent-peril").members(BEN);
    }
}
