package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.Outlet;
import org.crosspatch.core.speech.Codec;
import org.junit.jupiter.api.Test;

class ChannelsAreHostedTest {
    private final Rig rig = new Rig();

    private void threeOversTheLastAnEmergency(ScriptedDriver station) {
        for (int talkgroup = 1; talkgroup <= 3; talkgroup++) {
            Rig.Radio radio = rig.radio(Codec.PCM);
            radio.reception().speech(Frames.loud(talkgroup), 0, 320, 0);
            radio.reception().end();
            rig.route(
                    radio.burst(),
                    Talker.of(null, talkgroup == 3),
                    Rig.listeners(Burst.Start.FIRST_FRAME, rig.outlet(station, talkgroup)));
        }
    }

    @Test
    void oneTransmitterIsTakenInTurnWithEmergenciesFirst() {
        ScriptedDriver station = rig.channel("ridge", Codec.PCM);
        threeOversTheLastAnEmergency(station);
        assertThat(station.keyedCount()).isOne();
        rig.advance(1000);
        assertThat(station.keyings)
                .flatExtracting(ScriptedDriver.Keying::numbers)
                .containsExactly(1, 3, 2);
    }

    @Test
    void aTrunkCarriesItsTalkgroupsAtOnce() {
        ScriptedDriver trunk = rig.channel("trunk", Codec.PCM);
        trunk.shared = false;
        threeOversTheLastAnEmergency(trunk);
        assertThat(trunk.keyedCount()).isEqualTo(3);
    }

    @Test
    void aChannelThatCannotBeOpenedIsAnAlarmUntilARetrySucceeds() {
        ScriptedDriver station = new ScriptedDriver(Codec.PCM);
        station.throwsIn.add("open");
        rig.bridge.openChannel(Rig.config("ridge", station));
        rig.advance(5000);
        assertThat(rig.monitor.alarms).containsOnlyKeys("channel ridge");
        assertThat(rig.network.bound).isEmpty();
        station.throwsIn.clear();
        rig.advance(2000);
        assertThat(rig.monitor.alarms).isEmpty();
        assertThat(rig.events).containsExactly("ridge up");
    }

    @Test
    void anOutletOutlivesTheReplacementOfItsChannel() {
        ScriptedDriver old = rig.channel("ridge", Codec.PCM);
        Outlet outlet = rig.outlet(old);
        ScriptedDriver station = rig.channel("ridge", Codec.PCM);
        old.host.linkDown("Too late.", "None.");
        rig.radio(Codec.PCM, outlet).talk(0, 5);
        assertThat(rig.outlet(station)).isSameAs(outlet);
        assertThat(station.keyedCount()).isOne();
        assertThat(rig.events).startsWith("ridge up", "ridge down", "ridge up");
        assertThat(rig.monitor.alarms).isEmpty();
    }

    @Test
    void onlyTalkgroupsInUseReachTheCore() {
        ScriptedDriver station = rig.channel("ridge", Codec.PCM);
        for (TalkgroupId talkgroup : List.of(Rig.ONE, new TalkgroupId(9))) {
            station.host
                    .receive(talkgroup, Codec.PCM, Talker.UNKNOWN, FloorFeedback.NONE)
                    .speech(Frames.loud(0), 0, 320, 0);
            station.host.alert(talkgroup, null, true);
        }
        rig.advance(0);
        assertThat(rig.events)
                .containsExactly("ridge up", "key-up on talkgroup 1 on ridge", "alert on talkgroup 1 on ridge");
        assertThat(rig.feedback.canStopTalker()).isFalse();
        assertThat(rig.monitor.count("overs_unknown_talkgroup")).isOne();
    }

    @Test
    void feedbackThatThrowsDoesNotReachTheCore() {
        rig.channel("ridge", Codec.PCM).host.receive(Rig.ONE, Codec.PCM, Talker.UNKNOWN, new FloorFeedback() {
            @Override
            public void granted() {
                throw new IllegalStateException("scripted fault");
            }
        });
        rig.advance(0);
        rig.feedback.granted();
        rig.advance(0);
        assertThat(rig.monitor.count("driver_faults")).isOne();
    }
}
