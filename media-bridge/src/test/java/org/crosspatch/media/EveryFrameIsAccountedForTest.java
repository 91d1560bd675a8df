package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.Loss.Cause;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.Outlet;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.rtp.RtpHeader;
import org.crosspatch.media.wav.Wav;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class EveryFrameIsAccountedForTest {
    private final Rig rig = new Rig();
    private final ScriptedDriver station = rig.channel("ridge", Codec.PCM);
    private final Outlet transmitter = rig.outlet(station);

    private static void assertSent(Burst.Outcome outcome, Outlet outlet, long millis, Cause cause) {
        Burst.Sent sent = outcome.sent().get(outlet);
        assertThat(sent.heard()).hasMillis(millis);
        assertThat(Optional.ofNullable(sent.loss()).map(Loss::cause)).isEqualTo(Optional.ofNullable(cause));
    }

    private Burst.Outcome release(Rig.Radio radio) {
        radio.release();
        return rig.drop(radio.burst());
    }

    @ParameterizedTest
    @EnumSource(Codec.class)
    void shortenedPausesLookAheadAndFrameLengthsAreNoLoss(Codec from) {
        short[] samples = new short[8000 * 4 + 160];
        for (int n = 0; n < samples.length; n++) {
            samples[n] = (short) (n / 8000 % 2 == 1 && n < 8000 * 3.3 ? 8000 * Math.sin(n * 0.2) : 0);
        }
        List<byte[]> frames = Frames.encode(new Wav(8000, samples), from);
        List<Outlet> outlets = new ArrayList<>(List.of(rig.peer(Peer.AMR_WB).connect(7, true).leg));
        for (Codec to : Codec.values()) {
            ScriptedDriver slow = rig.channel(to.name(), to);
            slow.readyMillis = 3000;
            outlets.add(rig.outlet(slow));
        }
        Rig.Radio radio = rig.radio(from, outlets.toArray(Outlet[]::new));

        radio.talk(frames);
        Burst.Outcome outcome = release(radio);

        assertThat(rig.monitor.count("frames_skipped")).isPositive();
        assertThat(outcome.length()).hasMillis((long) frames.size() * from.frameMillis());
        assertThat(outcome.atSource()).isNull();
        outlets.forEach(outlet -> assertSent(outcome, outlet, outcome.length().toMillis(), null));
    }

    @Test
    void aLinkThatIsDownOrGoesDown() {
        Rig.Radio cut = rig.radio(Codec.PCM, transmitter);
        cut.talk(0, 20);
        station.host.linkDown("No heartbeat.", "Check the cable.");
        rig.route(cut.burst());
        Burst.Outcome outcome = release(cut);
        Rig.Radio missed = rig.radio(Codec.PCM, transmitter);
        missed.talk(0, 20);

        assertSent(outcome, transmitter, 20L * station.last().frames.size(), Cause.LINK_DOWN);
        assertThat(outcome.sent().get(transmitter).loss())
                .hasToString("The link of channel ridge went down. No heartbeat. Check the cable.");
        assertSent(release(missed), transmitter, 0, Cause.LINK_DOWN);
    }

    @Test
    void aDriverThatFailsAfterTheLastFrame() {
        station.silentAfter.add("end");
        Rig.Radio radio = rig.radio(Codec.PCM, transmitter);
        radio.talk(0, 10);

        assertSent(release(radio), transmitter, 180, Cause.TRANSMITTER_FAILED);
    }

    @Test
    void theTimeOut() {
        Rig.Radio radio = rig.radio(Codec.PCM, transmitter);
        radio.talk(0, 1600);
        Burst.Outcome outcome = release(radio);

        assertSent(outcome, transmitter, 20L * station.last().frames.size(), Cause.TRANSMITTER_FAILED);
        assertThat(outcome.sent().get(transmitter).loss().problem()).contains("time-out", "30 s");
    }

    @Test
    void waitingForASharedTransmitterBeyondTheHoldTime() {
        Rig.Radio first = rig.radio(Codec.PCM, transmitter);
        Rig.Radio second = rig.radio(Codec.PCM, rig.outlet(station, 2));
        for (int n = 0; n < 450; n++) {
            first.reception().speech(Frames.loud(n), 0, 320, 0);
            second.talk(n, n + 1);
        }
        first.reception().end();
        Burst.Outcome outcome = release(second);

        assertThat(station.last().frames).hasSizeLessThan(450);
        assertSent(outcome, rig.outlet(station, 2), 20L * station.last().frames.size(), Cause.TRANSMITTER_BUSY);
        assertSent(rig.drop(first.burst()), transmitter, 9000, null);
    }

    @Test
    void speechThatOverflowsHasACauseOnlyIfItHadARoute() {
        Peer slow = rig.unconnectedPeer(Peer.PCM);
        Rig.Radio radio = rig.radio(Codec.PCM, slow.leg);
        radio.talk(0, 450);
        radio.reception().end();
        slow.connect(1, true);
        rig.route(radio.burst(), slow.leg, transmitter);
        Burst.Outcome outcome = release(radio);

        assertThat(slow.frames()).hasSizeLessThan(450);
        assertSent(outcome, slow.leg, 20L * slow.frames().size(), Cause.HELD_TOO_LONG);
        assertSent(outcome, transmitter, 20L * station.last().frames.size(), null);
    }

    @Test
    void aFullQueue() {
        Peer peer = rig.peer(Peer.PCM);
        for (int n = 0; n < 65; n++) {
            rig.route(rig.keyUp(station).burst(), transmitter, peer.leg);
        }
        Rig.Radio radio = rig.radio(Codec.PCM, transmitter, peer.leg);
        radio.talk(0, 5);
        Burst.Outcome outcome = rig.drop(radio.burst());

        assertSent(outcome, transmitter, 0, Cause.TRANSMITTER_BUSY);
        assertSent(outcome, peer.leg, 0, Cause.TRANSMITTER_BUSY);
    }

    @Test
    void aPeerOnHoldAndOneThatCannotBeSentTo() {
        Peer holding = rig.peer(Peer.PCM).connect(3, false);
        Peer unroutable = rig.peer(Peer.PCM);
        rig.network.unroutable.add(unroutable.speech);
        Rig.Radio radio = rig.radio(Codec.PCM, holding.leg, unroutable.leg);
        radio.talk(0, 10);
        radio.reception().lost();
        radio.talk(11, 20);
        Burst.Outcome outcome = release(radio);

        assertThat(outcome.atSource()).isNull();
        assertSent(outcome, holding.leg, 0, Cause.ON_HOLD);
        assertSent(outcome, unroutable.leg, 0, Cause.SYSTEM_UNREACHABLE);
    }

    @Test
    void aRadiosLinkThatDiesInMidOverEvenIfTheDriverEndsTheOverFirst() {
        Rig.Radio whole = rig.keyUp(station);
        whole.talk(0, 10);
        whole.reception().end();
        Rig.Radio cut = rig.keyUp(station);
        cut.talk(0, 10);

        cut.reception().end();
        station.host.linkDown("No heartbeat.", "Check the cable.");

        assertThat(rig.drop(cut.burst()).atSource().cause()).isEqualTo(Cause.LINK_DOWN);
        assertThat(rig.drop(whole.burst()).atSource()).isNull();
    }

    @Test
    void aRadioWhoseFramesAreMalformedOrStop() {
        Rig.Radio garbled = rig.keyUp(station);
        garbled.talk(Collections.nCopies(20, new byte[3]));
        assertThat(release(garbled).atSource().cause()).isEqualTo(Cause.MALFORMED);

        Rig.Radio silent = rig.keyUp(station);
        silent.talk(0, 10);
        rig.advance(7000);
        assertThat(rig.drop(silent.burst()).atSource().cause()).isEqualTo(Cause.NO_SPEECH);
    }

    @ParameterizedTest
    @CsvSource({"1, 40, 0", "1, 10, 1000", "9, 300, 0", "10, 300, 200", "100, 300, 2000"})
    void packetLossCountsBeyondTheOddFrame(int inARow, int every, int reportedMillis) {
        Peer talker = rig.talker(Peer.PCM, transmitter);
        talker.talk(IntStream.range(0, 500)
                .map(n -> n % every >= every - 1 - inARow && n % every < every - 1 ? Frames.LOST : n)
                .boxed()
                .toList());
        talker.release();

        assertThat(Optional.ofNullable(rig.drop(talker.burst()).atSource())
                        .map(loss -> loss.problem().split(" ")[0])
                        .orElse("0"))
                .isEqualTo(String.valueOf(reportedMillis));
    }

    @Test
    void stallsOvertakingAndJumpsInTheNumbersAreNoLoss() {
        Peer talker = rig.talker(Peer.PCM, transmitter);
        talker.talk(IntStream.range(0, 20).map(n -> n ^ 1).boxed().toList());
        rig.advance(600);
        talker.talk(Frames.range(20, 30));
        talker.talk(Frames.range(3000, 3010));
        talker.release();
        Burst.Outcome outcome = rig.drop(talker.burst());

        assertThat(outcome.atSource()).isNull();
        assertSent(outcome, transmitter, outcome.length().toMillis(), null);
    }

    @Test
    void aLegSaysWhyItThrewPacketsAway() {
        Peer peer = rig.peer(Peer.PCM);
        RtpHeader header = new RtpHeader().set(false, 97, 0, 0, 1);
        for (int n = 0; n < 150; n++) {
            rig.network.deliver(
                    Peer.packet(Peer.PCM, header, 15, Frames.loud(n)),
                    new InetSocketAddress("127.0.0.3", 7),
                    peer.leg.speechAddress());
        }
        peer.sendSpeech(ByteBuffer.allocate(5));
        assertThat(peer.leg.takeReceiveLoss().map(Loss::problem))
                .contains("150 packets came from 127.0.0.3, but the SDP said 127.0.0.2.");
        assertThat(peer.leg.takeReceiveLoss()).isEmpty();

        peer.sendSpeech(Peer.packet(Peer.PCM, header, 15, Frames.loud(0)).limit(20));
        assertThat(peer.leg.takeReceiveLoss().orElseThrow().problem()).startsWith("1 packet could not be read");

        peer.sendSpeech(Peer.packet(Peer.PCM, header.set(false, 8, 0, 0, 1), 15, Frames.loud(0)));
        assertThat(peer.leg.takeReceiveLoss().map(Loss::problem))
                .contains("1 packet had payload type 8, but the SDP said 97.");

        peer.talk(List.of(0, 0, 1));
        assertThat(peer.leg.takeReceiveLoss()).isEmpty();
    }
}
