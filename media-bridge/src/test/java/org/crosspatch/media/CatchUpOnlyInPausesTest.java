package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.media.Frames.LOUD;
import static org.crosspatch.media.Frames.NOISE;
import static org.crosspatch.media.Frames.range;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.speech.Codec;
import org.junit.jupiter.api.Test;

class CatchUpOnlyInPausesTest {
    private static final SpeechFormat PCMU = new SpeechFormat(0, Codec.PCMU, "PCMU", false, List.of());

    private final Rig rig = new Rig();
    private final Rig.Radio radio = rig.radio(Codec.PCM);
    private final List<byte[]> script = new ArrayList<>();

    private void add(int frames, int amplitude) {
        IntStream.range(0, frames).forEach(n -> script.add(Frames.pcm(script.size(), amplitude)));
    }

    /** Plays the script with the route so many frames late, and gives the delay of the last frame in milliseconds. */
    private long finalDelay(Peer peer, int framesLate) {
        radio.talk(script.subList(0, framesLate));
        rig.route(radio.burst(), peer.leg);
        radio.talk(script.subList(framesLate, script.size()));
        radio.release();
        assertThat(peer.positions()).isEqualTo(range(0, peer.packets.size()));
        return peer.packets.get(peer.packets.size() - 1).millis() - 20L * (script.size() - 1);
    }

    @Test
    void aPauseKeepsItsStartAndEndAndSoftSoundsAreNoPause() {
        add(30, LOUD);
        add(20, LOUD / 40);
        add(40, NOISE);
        add(20, LOUD / 40);
        add(60, LOUD);
        Peer peer = rig.peer(Peer.PCM);
        assertThat(finalDelay(peer, 50)).isEqualTo(1000 - 24 * 20);
        assertThat(peer.numbers())
                .isEqualTo(Stream.concat(range(0, 60).stream(), range(84, 170).stream())
                        .toList());
    }

    @Test
    void theDelayComesBackDownToTheJitterTimeAndNoFurther() {
        add(20, LOUD);
        add(150, NOISE);
        add(20, LOUD);
        assertThat(finalDelay(rig.peer(PCMU), 40)).isEqualTo(40);
        assertThat(rig.monitor.count("frames_concealed")).isZero();
    }

    @Test
    void silenceBeforeTheFirstWordGoesEvenForASmallDelay() {
        add(30, 0);
        add(20, LOUD);
        assertThat(finalDelay(rig.peer(PCMU), 8)).isEqualTo(40);
    }

    @Test
    void theDelayOfAP25TalkersFirstFramesGoesInTheFirstPause() {
        add(20, LOUD);
        add(100, NOISE);
        add(20, LOUD);
        assertThat(finalDelay(rig.peer(PCMU), 9)).isEqualTo(40);
    }

    @Test
    void passthroughFramesAreNotEvenDecodedUpTo400MillisecondsBehind() {
        add(100, 0);
        add(20, LOUD);
        assertThat(finalDelay(rig.peer(Peer.PCM), 20)).isEqualTo(400);
        assertThat(rig.monitor.count("frames_decoded")).isZero();
    }

    @Test
    void aSoftFirstWordIsNotTakenForNoise() {
        add(15, LOUD / 25);
        add(60, LOUD);
        assertThat(finalDelay(rig.peer(PCMU), 40)).isEqualTo(800);
    }

    @Test
    void aQuietTalkerIsNotTakenForSilence() {
        add(100, 40);
        assertThat(finalDelay(rig.peer(PCMU), 40)).isEqualTo(800);
    }

    @Test
    void aBurstySourceIsNotStarvedByCatchingUp() {
        Peer peer = rig.peer(PCMU);
        for (int n = 0; n < 270; n++) {
            radio.reception().speech(Frames.pcm(n, n < 20 || n > 250 ? LOUD : 0), 0, 320, 0);
            rig.advance(n % 9 == 8 ? 180 : 0);
            if (n == 44) {
                rig.route(radio.burst(), peer.leg);
            }
        }
        radio.release();
        assertThat(rig.monitor.count("frames_skipped")).isEqualTo((900 - 40) / 20);
        assertThat(rig.monitor.count("frames_concealed")).isZero();
    }
}
