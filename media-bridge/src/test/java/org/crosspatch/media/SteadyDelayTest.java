package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.dsp.Level;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.api.Test;

/** How long real speech stays in the talk path on the virtual clock, when the floor is granted as it is asked for. */
class SteadyDelayTest {
    /** A P25 talker is named by the eighth frame, and the first seven wait for it. */
    private static final int P25_HELD_FRAMES = 7;

    /** Filling a frame 20, the look-ahead of IMBE 20 and of AMR-WB 7, and the resampler 3. */
    private static final int CODING_MILLIS = 50;

    private static final int JITTER_MILLIS = 40;

    /** The first clip's first sentence lasts until here, with no pause that could be shortened. */
    private static final int FIRST_PAUSE_FRAME = 140;

    private static final double SPEECH_DBFS = -45;

    /** The frames that a listener was sent, and when, from the talker's first. */
    private record Heard(List<byte[]> frames, List<Long> millis) {}

    /** Two clips as one over. */
    private static Wav speech() throws Exception {
        ShortBuffer all = ShortBuffer.allocate(8000 * 60);
        for (String name : List.of("f1", "m1")) {
            all.put(Wav.read(Shared.data("speech/" + name + ".wav"))
                    .resampled(8000)
                    .samples());
        }
        return new Wav(8000, Arrays.copyOf(all.array(), all.position()));
    }

    @Test
    void fromP25ToMcptt() throws Exception {
        List<byte[]> frames = Frames.encode(speech(), Codec.IMBE);

        assertWonBackInTheFirstPause(fromRadio(frames, 0), fromRadio(frames, P25_HELD_FRAMES), 140, Codec.AMR_WB);
    }

    @Test
    void fromMcpttToAStationThatNeeds100MillisecondsToKey() throws Exception {
        List<byte[]> frames = Frames.encode(speech(), Codec.AMR_WB);

        assertWonBackInTheFirstPause(toRadio(frames, 0), toRadio(frames, 100), 100, Codec.IMBE);
    }

    private static Heard fromRadio(List<byte[]> frames, int held) {
        Rig rig = new Rig();
        Peer peer = rig.peer(Peer.AMR_WB);
        rig.advance(20L * held);
        Rig.Radio radio = rig.radio(Codec.IMBE, peer.leg);
        frames.subList(0, held).forEach(frame -> radio.reception().speech(frame, 0, frame.length, 0));
        radio.talk(frames.subList(held, frames.size()));
        radio.release();
        return new Heard(
                peer.frames(), peer.packets.stream().map(Peer.Packet::millis).toList());
    }

    private static Heard toRadio(List<byte[]> frames, int keyingMillis) {
        Rig rig = new Rig();
        ScriptedDriver station = rig.channel("ridge", Codec.IMBE);
        station.readyMillis = keyingMillis;
        Peer peer = rig.talker(Peer.AMR_WB, rig.outlet(station));
        for (int n = 0; n < frames.size(); n++) {
            peer.send(n, 320 * n, n == 0, frames.get(n));
            rig.advance(20);
        }
        peer.release();
        return new Heard(station.last().frames, station.last().times);
    }

    /** The encoder runs over skipped frames too, so a late start's frames are found among those of a prompt one. */
    private static void assertWonBackInTheFirstPause(Heard prompt, Heard late, long startMillis, Codec codec) {
        short[] samples = Frames.decode(prompt.frames(), codec).samples();
        TreeMap<Integer, Long> delays = new TreeMap<>();
        for (int n = 0, sent = 0; n < prompt.frames().size(); n++) {
            int at = n * codec.frameSamples();
            boolean isSpeech = Level.dbfs(Arrays.copyOfRange(samples, at, at + codec.frameSamples())) > SPEECH_DBFS;
            boolean arrived = sent < late.frames().size()
                    && Arrays.equals(prompt.frames().get(n), late.frames().get(sent));
            if (isSpeech) {
                assertThat(arrived).as("speech frame %d arrived", n).isTrue();
                delays.put(n, late.millis().get(sent) - 20L * n + CODING_MILLIS);
            }
            sent += arrived ? 1 : 0;
        }

        assertThat(prompt.millis().get(0)).isEqualTo(JITTER_MILLIS);
        assertThat(delays.headMap(FIRST_PAUSE_FRAME).values()).containsOnly(startMillis + CODING_MILLIS);
        assertThat(delays.tailMap(FIRST_PAUSE_FRAME).values())
                .hasSizeGreaterThan(200)
                .containsOnly((long) JITTER_MILLIS + CODING_MILLIS);
    }
}
