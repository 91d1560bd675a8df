package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.dsp.Level;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.testing.Shared;
import org.crosspatch.testing.Stoi;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealSpeechCrossesTest {
    private static final List<String> CLIPS = List.of("f1", "f2", "f3", "m1", "m2", "m3");

    @TempDir
    Path folder;

    private static Path clip(String name) {
        return Shared.data("speech/" + name + ".wav");
    }

    /** What a listener is sent when the route comes so many frames late. AMR-WB is a leg's, and the rest a radio's. */
    private static List<byte[]> cross(List<byte[]> frames, Codec from, Codec to, int framesLate) {
        Rig rig = new Rig();
        Peer peer = rig.peer(Peer.AMR_WB);
        ScriptedDriver station = rig.channel("ridge", from == Codec.AMR_WB ? to : from);
        if (from != Codec.AMR_WB) {
            Rig.Radio radio = rig.keyUp(station);
            radio.talk(frames.subList(0, framesLate));
            rig.route(radio.burst(), peer.leg);
            radio.talk(frames.subList(framesLate, frames.size()));
            radio.release();
            return peer.frames();
        }
        for (int n = 0; n < frames.size(); n++) {
            peer.send(n, 320 * n, n == 0, frames.get(n));
            if (n == framesLate) {
                rig.route(peer.burst(), rig.outlet(station));
            }
            rig.advance(20);
        }
        peer.release();
        return station.last().frames;
    }

    @ParameterizedTest
    @CsvSource({"IMBE, AMR_WB", "AMR_WB, IMBE", "TETRA, AMR_WB", "AMR_WB, TETRA"})
    void speechStaysIntelligibleAndKeepsItsLevel(Codec from, Codec to) throws Exception {
        List<Stoi> scores = new ArrayList<>();
        for (String name : CLIPS) {
            Path heard = folder.resolve(name + ".wav");
            Frames.decode(cross(Frames.encode(Wav.read(clip(name)), from), from, to, 0), to)
                    .write(heard);
            scores.add(Stoi.of(clip(name), heard));
        }
        double mean = scores.stream().mapToDouble(Stoi::score).average().orElseThrow();
        System.out.printf("%s to %s: mean %.3f of %s%n", from, to, mean, scores);
        assertThat(mean).isGreaterThanOrEqualTo(0.89);
        assertThat(scores).allSatisfy(score -> assertThat(score.levelDb()).isBetween(-2.0, 2.0));
    }

    /** The encoder runs over skipped frames too, so a late listener's frames are a selection of a prompt one's. */
    @ParameterizedTest
    @CsvSource({"IMBE, AMR_WB", "AMR_WB, IMBE"})
    void withTheRoute800MillisecondsLateNoWordIsClipped(Codec from, Codec to) throws Exception {
        int skipped = 0;
        for (String name : CLIPS) {
            List<byte[]> frames = Frames.encode(Wav.read(clip(name)), from);
            List<byte[]> prompt = cross(frames, from, to, 0);
            Deque<byte[]> late = new ArrayDeque<>(cross(frames, from, to, 40));
            short[] samples = Frames.decode(prompt, to).samples();
            double[] levels = IntStream.range(0, prompt.size())
                    .mapToDouble(n ->
                            Level.dbfs(Arrays.copyOfRange(samples, n * to.frameSamples(), (n + 1) * to.frameSamples())))
                    .toArray();
            double softestSpeech = Arrays.stream(levels).max().orElseThrow() - 30;
            for (int n = 0; n < frames.size(); n++) {
                if (Arrays.equals(prompt.get(n), late.peek())) {
                    late.remove();
                } else {
                    skipped++;
                    assertThat(Arrays.stream(levels, Math.max(0, n - 4), Math.min(levels.length, n + 3))
                                    .max()
                                    .orElseThrow())
                            .as("the loudest frame near skipped frame %d of %s", n, name)
                            .isLessThan(softestSpeech);
                }
            }
            // Only the frames that flush the encoder may differ.
            assertThat(late).hasSizeLessThanOrEqualTo(prompt.size() - frames.size());
        }
        System.out.printf("%s to %s: %d frames skipped%n", from, to, skipped);
        assertThat(skipped).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"PCM, AMR_WB", "AMR_WB, IMBE", "AMR_WB, TETRA", "AMR_WB, PCM"})
    void aSoundInTheVeryLastMillisecondsIsFlushedOut(Codec from, Codec to) {
        short[] samples = new short[4800];
        for (int n = samples.length - 160; n < samples.length; n++) {
            samples[n] = (short) (8000 * Math.sin(n * 0.3));
        }
        List<byte[]> frames = Frames.encode(new Wav(8000, samples), from);
        List<byte[]> padded = Frames.encode(new Wav(8000, Arrays.copyOf(samples, 8000)), from);
        assertThat(lastLoudMillis(cross(frames, from, to, 0), to))
                .isEqualTo(lastLoudMillis(cross(padded, from, to, 0), to));
    }

    /** To the nearest 5 ms. */
    private static int lastLoudMillis(List<byte[]> frames, Codec codec) {
        short[] samples = Frames.decode(frames, codec).samples();
        int step = codec.sampleRate() / 200;
        return 5
                * IntStream.range(0, samples.length / step)
                        .filter(n -> Level.dbfs(Arrays.copyOfRange(samples, n * step, (n + 1) * step)) > -25)
                        .max()
                        .orElseThrow();
    }
}
