package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.media.Frames.LOST;
import static org.crosspatch.media.Frames.loud;
import static org.crosspatch.media.Frames.range;

import java.util.List;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.floor.FloorCodec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LossAndJitterTest {
    private final Rig rig = new Rig();
    private final ScriptedDriver station = rig.channel("ridge", Codec.PCM);
    private final Peer talker = rig.talker(Peer.PCM, rig.outlet(station));

    private List<Integer> heard() {
        talker.release();
        return station.last().numbers();
    }

    @Test
    void overtakenPacketsAreSortedEvenTheFirstAndCopiesAreDropped() {
        talker.talk(List.of(1, 0, 2, 4, 3, 5));
        talker.send(4);
        talker.talk(List.of(6, 7));
        assertThat(heard()).isEqualTo(range(0, 8));
        assertThat(rig.monitor.count("packets_duplicate")).isOne();
    }

    @Test
    void lostFramesKeepTheirTime() {
        talker.talk(List.of(0, 1, LOST, 3, 4, LOST, LOST, LOST, LOST, LOST, 10, 11));
        talker.send(2);
        assertThat(heard()).containsExactly(0, 1, LOST, 3, 4, LOST, LOST, LOST, LOST, LOST, 10, 11);
        assertThat(rig.monitor.count("frames_concealed")).isEqualTo(6);
        assertThat(rig.monitor.count("packets_late")).isOne();
    }

    @Test
    void framesThatWereOnlyLateAreStillPlayedAtTheirOwnPace() {
        talker.talk(range(0, 3));
        rig.advance(90);
        range(3, 8).forEach(talker::send);
        assertThat(heard()).containsExactly(0, 1, 2, LOST, LOST, LOST, 3, 4, 5, 6, 7);
        assertThat(station.last().times)
                .isEqualTo(range(0, 11).stream().map(n -> 40L + 20 * n).toList());
    }

    @Test
    void aRadiosLostFrameTakesNoMoreTimeIfItWasAlreadyConcealed() {
        Rig.Radio radio = rig.radio(Codec.PCM, rig.outlet(station));
        radio.talk(0, 3);
        rig.advance(50);
        radio.reception().lost();
        radio.reception().speech(new byte[7], 0, 7, 0);
        radio.talk(5, 7);
        radio.release();
        assertThat(station.last().numbers()).containsExactly(0, 1, 2, LOST, LOST, 5, 6);
        assertThat(rig.monitor.count("frames_malformed")).isOne();
    }

    @ParameterizedTest
    @CsvSource({
        "65530, -800, 0, 0",
        "0, 0, 30000, 0",
        "0, 0, -30000, 0",
        "0, 0, -5, 0",
        "0, 0, -100, 0",
        "0, 0, 0, 9000000",
        "0, 0, 0, -9000000",
        "0, 0, 0, -480",
        "0, 0, 0, 8000",
        "0, 0, 7000, 2147483647",
        "0, 0, -10, -1600"
    })
    void wrapAndJumpsInTheNumberingLoseNothing(int sequence, int timestamp, int sequenceJump, int timestampJump) {
        for (int n = 0; n < 20; n++) {
            int jumped = n / 10;
            talker.send(
                    sequence + n + jumped * sequenceJump,
                    timestamp + 160 * n + jumped * timestampJump,
                    n == 0,
                    loud(n));
            rig.advance(20);
        }
        assertThat(heard()).isEqualTo(range(0, 20));
    }

    @Test
    void aSenderThatStepsBackToUnusedNumbersIsFollowedWithin120Milliseconds() {
        for (int n = 0; n < 40; n++) {
            int number = n < 10 ? 1000 + n : 900 + n;
            talker.send(number, 160 * number, false, loud(n));
            rig.advance(20);
        }
        assertThat(heard()).containsSubsequence(range(0, 10)).containsSequence(range(16, 40));
    }

    @Test
    void aFrozenTimestampOrSequenceNumberLosesNothing() {
        for (int n = 0; n < 20; n++) {
            talker.send(Math.min(n, 10), 160 * Math.max(n, 10), false, loud(n));
            rig.advance(20);
        }
        assertThat(heard()).isEqualTo(range(0, 20));
    }

    @Test
    void redundantFramesMendLossAndAreNotDoubled() {
        talker.talk(List.of(0));
        for (int n = 1; n < 10; n++) {
            if (n != 4) {
                talker.send(n, 160 * (n - 1), false, loud(n - 1), loud(n));
            }
            rig.advance(20);
        }
        assertThat(heard()).isEqualTo(range(0, 10));
    }

    @Test
    void longPacketsDoNotStarveTheListener() {
        for (int n = 0; n < 40; n += 4) {
            talker.send(n / 4, 160 * n, false, loud(n), loud(n + 1), loud(n + 2), loud(n + 3));
            rig.advance(n % 8 == 0 ? 110 : 50);
        }
        assertThat(heard()).isEqualTo(range(0, 40));
    }

    @Test
    void aPacketOvertakenByTheReleaseIsPlayedAndNothingIsAddedAfterIt() {
        talker.talk(range(0, 5));
        talker.burst().finish();
        rig.advance(90);
        talker.send(5);
        rig.advance(200);
        talker.send(5);
        assertThat(heard()).isEqualTo(range(0, 6));
        assertThat(talker.bursts).hasSize(1);
    }

    @Test
    void waitingForLatePacketsLeavesNoGapBeforeTheEncodersLastFrames() {
        ScriptedDriver p25 = rig.channel("p25", Codec.IMBE);
        Peer other = rig.talker(Peer.PCM, rig.outlet(p25));
        other.talk(range(0, 10));
        other.release();
        assertThat(p25.last().times)
                .hasSizeGreaterThan(10)
                .isEqualTo(range(0, p25.last().times.size()).stream()
                        .map(n -> 40L + 20 * n)
                        .toList());
    }

    @Test
    void aP25TransmitterGetsEveryFrameUntilTheWaitForLatePacketsEnds() {
        ScriptedDriver p25 = rig.channel("p25", Codec.IMBE);
        Peer other = rig.talker(Peer.PCM, rig.outlet(p25));
        other.talk(range(0, 10));
        long waitEnds = rig.millis() + 100;
        other.release();

        List<Long> times = p25.last().times;
        assertThat(times.get(times.size() - 1)).isBetween(waitEnds - 20, waitEnds);
    }

    @Test
    void aListenerWhoIsBehindIsSparedTheConcealmentAfterTheLastFrame() {
        ScriptedDriver slow = rig.channel("trunk", Codec.PCM);
        slow.readyMillis = 1000;
        Peer other = rig.talker(Peer.PCM, rig.outlet(station), rig.outlet(slow));
        other.talk(range(0, 10));
        rig.advance(400);
        other.release();
        assertThat(station.last().numbers()).endsWith(LOST);
        assertThat(slow.last().numbers()).isEqualTo(range(0, 10));
    }

    @Test
    void aMarkerAfterTheReleaseStartsTheNextBurst() {
        talker.talk(range(0, 5));
        talker.burst().finish();
        rig.advance(20);
        talker.send(5, 2000, true, loud(5));
        assertThat(heard()).containsExactly(5);
        assertThat(station.keyings.get(0).numbers()).isEqualTo(range(0, 5));
    }

    @Test
    void twoSourcesOfADualFloorKeepABurstEach() {
        talker.sendFloor(FloorCodec.write(
                FloorMessage.of(FloorMessage.Type.TAKEN).with(FloorField.INDICATOR, FloorIndicator.DUAL_FLOOR)));
        talker.talk(range(0, 5));
        List<String> told = rig.watch(talker.burst());
        talker.ssrc = 2;
        talker.talk(List.of(100));
        talker.ssrc = 0x51;
        talker.talk(range(5, 20));
        assertThat(told).doesNotContain("ended");
        assertThat(talker.bursts).extracting(Burst::ssrc).containsExactly(0x51, 2);
    }

    @Test
    void afterADropTheNextPacketStartsANewBurst() {
        talker.talk(range(0, 5));
        talker.burst().drop(outcome -> {});
        rig.advance(0);
        assertThat(station.keyedCount()).isZero();
        talker.talk(range(5, 9));
        assertThat(heard()).isEqualTo(range(5, 9));
    }
}
