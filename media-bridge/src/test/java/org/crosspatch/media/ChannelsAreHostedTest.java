package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.crosspatch.core.driver.Capability;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.Position;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.Outlet;
import org.crosspatch.core.speech.Codec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
        assertThat(rig.monitor.notCarried).containsExactly("No group uses talkgroup 9 on channel ridge.");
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

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anEmergencyTakesTheTransmitterFromARoutineOver(boolean fromItsStart) {
        ScriptedDriver station = rig.channel("ridge", Codec.PCM);
        Rig.Radio routine = rig.radio(Codec.PCM, rig.outlet(station, 1));
        List<Outlet> cuts = new ArrayList<>();
        routine.burst().watch(new Burst.Watcher() {
            @Override
            public void onCut(Outlet outlet) {
                cuts.add(outlet);
            }
        });
        routine.talk(0, 10);
        Rig.Radio urgent = rig.radio(Codec.PCM);
        List<Burst.Listener> to = Rig.listeners(Burst.Start.FIRST_FRAME, rig.outlet(station, 2));

        rig.route(urgent.burst(), Talker.of(null, fromItsStart), to);
        assertThat(station.keyings).hasSize(fromItsStart ? 2 : 1);
        rig.route(urgent.burst(), Talker.of(null, true), to);
        assertThat(station.keyings).hasSize(2);
        assertThat(station.keyedCount()).isOne();
        urgent.talk(0, 10);
        urgent.release();

        assertThat(station.last().numbers()).isEqualTo(Frames.range(0, 10));
        assertThat(cuts).containsExactly(rig.outlet(station, 1));
        assertThat(rig.drop(routine.burst())
                        .sent()
                        .get(rig.outlet(station, 1))
                        .loss()
                        .problem())
                .isEqualTo("An emergency on talkgroup 2 took the transmitter of channel ridge.");
    }

    @Test
    void oneEmergencyDoesNotCutAnother() {
        ScriptedDriver station = rig.channel("ridge", Codec.PCM);

        for (int talkgroup = 1; talkgroup <= 2; talkgroup++) {
            rig.route(
                    rig.radio(Codec.PCM).burst(),
                    Talker.of(null, true),
                    Rig.listeners(Burst.Start.FIRST_FRAME, rig.outlet(station, talkgroup)));
        }

        assertThat(station.calls).containsExactly("open", "transmit");
    }

    @Test
    void theCoreLearnsWhatAChannelCanDo() {
        ScriptedDriver trunk = new ScriptedDriver(Codec.PCM);
        trunk.shared = false;
        trunk.capabilities = Set.of(Capability.ALERT_FROM_RADIOS);
        rig.bridge.openChannel(Rig.config("trunk", trunk));
        rig.channel("ridge", Codec.PCM);

        assertThat(rig.bridge.sharesOneTransmitter("ridge")).isTrue();
        assertThat(rig.bridge.sharesOneTransmitter("trunk")).isFalse();
        assertThat(rig.bridge.mayCarry("ridge", Capability.ALERT_TO_RADIOS)).isTrue();
        assertThat(rig.bridge.mayCarry("trunk", Capability.ALERT_TO_RADIOS)).isFalse();
        assertThat(rig.bridge.mayCarry("trunk", Capability.ALERT_FROM_RADIOS)).isTrue();
    }

    @Test
    void aTalkgroupsAlarmStandsOnlyWhileTheLinkIsUp() {
        ChannelHost host = rig.channel("ridge", Codec.PCM).host;

        host.talkgroupDown(Rig.ONE, "Refused.", "Ask.");
        assertThat(rig.monitor.alarms).containsOnly(Map.entry("talkgroup 1 of channel ridge", "Refused."));
        host.linkDown("Silent.", "Look.");
        host.talkgroupDown(new TalkgroupId(2), "Refused.", "Ask.");
        assertThat(rig.monitor.alarms).containsOnlyKeys("channel ridge");
        host.linkUp();
        assertThat(rig.monitor.alarms).containsOnlyKeys("talkgroup 2 of channel ridge");
        host.talkgroupUp(new TalkgroupId(2));
        assertThat(rig.monitor.alarms).isEmpty();
    }

    @Test
    void floodsOfPositionsAndKeyUpsAreLimitedAndTheKeyUpsListed() {
        ChannelHost host = rig.channel("ridge", Codec.PCM).host;

        host.notCarried(Rig.ONE, null, "It is encrypted.", "Talk in clear.");
        for (int n = 0; n < 1001; n++) {
            host.position(new RadioId(7), new Position(1, 2, null));
            host.receive(Rig.ONE, Codec.IMBE, Talker.UNKNOWN, FloorFeedback.NONE)
                    .end();
        }
        rig.advance(0);

        assertThat(rig.events).filteredOn("position on ridge"::equals).hasSize(1000);
        assertThat(rig.monitor.notCarried)
                .containsExactly("It is encrypted.", "Channel ridge has more key-ups than the gateway takes.");
    }
}
