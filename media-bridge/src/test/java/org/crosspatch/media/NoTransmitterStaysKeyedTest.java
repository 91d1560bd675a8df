package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.media.Frames.range;

import java.time.Duration;
import java.util.List;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.Outlet;
import org.crosspatch.core.speech.Codec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoTransmitterStaysKeyedTest {
    private final Rig rig = new Rig();
    private final ScriptedDriver station = rig.channel("ridge", Codec.PCM);
    private final Peer bystander = rig.peer(Peer.PCM);

    private Rig.Radio talkTo(Outlet outlet, int frames) {
        Rig.Radio radio = rig.radio(Codec.PCM, outlet, bystander.leg);
        radio.talk(0, frames);
        return radio;
    }

    @Test
    void theTimeOutUnkeysForTheRestOfThatBurstOnly() {
        Rig.Radio radio = talkTo(rig.outlet(station), 1499);
        assertThat(station.keyedCount()).isOne();
        radio.talk(1499, 1510);
        assertThat(station.keyedCount()).isZero();
        assertThat(rig.monitor.alarms.get("transmitter of channel ridge")).contains("30 s");
        rig.route(radio.burst(), bystander.leg);
        rig.route(radio.burst(), bystander.leg, rig.outlet(station));
        radio.release();
        assertThat(station.keyings).hasSize(1);
        assertThat(bystander.numbers()).isEqualTo(range(0, 1510));
        assertThat(rig.played).isOne();
        talkTo(rig.outlet(station), 5).release();
        assertThat(station.last().numbers()).isEqualTo(range(0, 5));
        assertThat(rig.monitor.alarms).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "transmit, true",
        "speech, false",
        "update, false",
        "end, false",
        "end abort, true",
        "speech abort close, true"
    })
    void aDriverThatThrowsIsUnkeyedAndHarmsNobodyElse(String calls, boolean restarted) {
        station.throwsIn.addAll(List.of(calls.split(" ")));
        Rig.Radio radio = talkTo(rig.outlet(station), 10);
        rig.route(
                radio.burst(),
                Talker.of(null, true),
                Rig.listeners(Burst.Start.LIVE, rig.outlet(station), bystander.leg));
        radio.release();
        assertThat(station.keyedCount()).isZero();
        assertThat(station.calls.contains("close")).isEqualTo(restarted);
        assertThat(bystander.numbers()).isEqualTo(range(0, 10));
        assertThat(rig.played).isOne();
        assertThat(rig.drop(radio.burst())
                        .sent()
                        .get(rig.outlet(station))
                        .loss()
                        .problem())
                .isEqualTo("The driver of channel ridge failed.");
        station.throwsIn.clear();
        talkTo(rig.outlet(station), 5).release();
        assertThat(station.last().numbers()).isEqualTo(range(0, 5));
    }

    @Test
    void aDriverThatIsNeverReadyIsAborted() {
        station.readyMillis = 60_000;
        talkTo(rig.outlet(station), 10).release();
        assertThat(rig.played).isZero();
        rig.advance(4000);
        assertThat(station.calls).containsExactly("open", "transmit", "abort");
        assertThat(rig.played).isOne();
    }

    @Test
    void aDriverThatNeverSaysEndedIsAbortedAndThenRestarted() {
        station.silentAfter.addAll(List.of("end", "abort"));
        rig.bridge.callChanged(new Talkgroup("ridge", Rig.ONE), true, true);
        talkTo(rig.outlet(station), 10).release();
        assertThat(rig.played).isZero();
        rig.advance(4000);
        assertThat(station.calls)
                .containsExactly(
                        "open", "call 1 true true", "transmit", "end", "abort", "close", "open", "call 1 true true");
        assertThat(rig.played).isOne();
        assertThat(rig.monitor.alarms).containsOnlyKeys("transmitter of channel ridge");
    }

    @Test
    void aFailedTransmissionIsReportedWithItsReason() {
        Rig.Radio radio = talkTo(rig.outlet(station), 10);
        station.last().listener.failed("the station is busy.");
        radio.release();
        assertThat(rig.played).isOne();
        assertThat(rig.drop(radio.burst())
                        .sent()
                        .get(rig.outlet(station))
                        .loss()
                        .problem())
                .isEqualTo("The transmission on channel ridge failed: the station is busy.");
        assertThat(rig.monitor.count("transmissions_failed")).isOne();
        assertThat(rig.monitor.sentences).isEmpty();
    }

    @Test
    void linkLossEndsWhatIsOpenAndKeysNothingThatWaits() {
        station.silentAfter.add("abort");
        List<String> told = rig.watch(rig.keyUp(station).burst());
        Rig.Radio radio = talkTo(rig.outlet(station), 10);
        Rig.Radio waiting = talkTo(rig.outlet(station, 2), 10);
        station.host.linkDown("No heartbeat.", "Check the cable.");
        rig.advance(0);
        assertThat(told).containsExactly("ended");
        assertThat(rig.events).endsWith("ridge down");
        assertThat(rig.monitor.alarms).containsEntry("channel ridge", "No heartbeat.");
        radio.release();
        waiting.release();
        talkTo(rig.outlet(station), 10).release();
        assertThat(station.calls).containsExactly("open", "transmit", "abort");
        assertThat(rig.played).isEqualTo(3);
    }

    @Test
    void closingUnkeysFirstAndSilencesTheDriversTimers() {
        talkTo(rig.outlet(station), 10);
        station.host.loop().schedule(Duration.ofSeconds(1), () -> station.calls.add("timer"));
        rig.bridge.close();
        assertThat(station.keyedCount()).isZero();
        rig.advance(10_000);
        assertThat(station.calls).containsExactly("open", "transmit", "abort", "close");
    }
}
