package org.crosspatch.media.codec;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.spi.SpeechDecoder;
import org.crosspatch.media.codec.spi.SpeechEncoder;
import org.crosspatch.media.wav.Wav;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the talk path relies on, whichever codec it holds. */
class EveryCodecTest {
    @ParameterizedTest
    @EnumSource
    void aRunOfLostFramesBridgesTheGapThenFadesToSilenceAndSpeechReturns(Codec codec) {
        List<byte[]> speech = FileCoder.encode(codec, Recordings.buzz(codec.sampleRate(), 40 * codec.frameSamples()));
        List<byte[]> frames = new ArrayList<>(speech.subList(0, 20));
        frames.addAll(Collections.nCopies(20, new byte[0]));
        frames.addAll(speech.subList(0, 20));
        Wav heard = FileCoder.decode(codec, frames);
        double before = rmsOfFrame(codec, heard, 19);
        assertThat(rmsOfFrame(codec, heard, 20)).isBetween(before / 3, before * 1.3);
        assertThat(rmsOfFrame(codec, heard, 39)).isZero();
        assertThat(rmsOfFrame(codec, heard, 55)).isBetween(before / 2, before * 1.5);
    }

    @ParameterizedTest
    @EnumSource
    void lossBeforeTheFirstFrameIsSilent(Codec codec) {
        assertThat(Recordings.rms(FileCoder.decode(codec, Collections.nCopies(5, new byte[0]))
                        .samples()))
                .isZero();
    }

    @ParameterizedTest
    @EnumSource
    void silenceStaysSilent(Codec codec) {
        short[] heard =
                Recordings.through(codec, new Wav(8000, new short[8000])).samples();
        assertThat(Recordings.rms(heard)).isLessThan(codec == Codec.PCMA ? 8.5 : 4);
    }

    @ParameterizedTest
    @EnumSource
    void theLookAheadBringsOutTheLastSound(Codec codec) {
        Wav speech = Recordings.buzz(codec.sampleRate(), 20 * codec.frameSamples());
        Wav padded = new Wav(codec.sampleRate(), Arrays.copyOf(speech.samples(), 25 * codec.frameSamples()));
        short[] all = Recordings.through(codec, padded).samples();
        int flushed = Recordings.through(codec, speech).samples().length;
        assertThat(Recordings.rms(all, flushed, flushed + 40))
                .as("what the flush left behind")
                .isLessThan(Recordings.rms(speech.samples()) / 2);
    }

    @ParameterizedTest
    @EnumSource
    void codingAFrameAllocatesNothing(Codec codec) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        short[] speech =
                Recordings.buzz(codec.sampleRate(), codec.frameSamples()).samples();
        short[] heard = speech.clone();
        byte[] frame = new byte[codec.maxFrameBytes()];
        try (SpeechEncoder encoder = Codecs.encoder(codec);
                SpeechDecoder decoder = Codecs.decoder(codec)) {
            // The quietest round counts, since the JVM allocates a little for itself as it compiles.
            long least = Long.MAX_VALUE;
            for (int round = 0; round < 10; round++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                for (int i = 0; i < 20; i++) {
                    decoder.decode(frame, encoder.encode(speech, frame), 0, heard);
                    decoder.conceal(heard);
                }
                least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
            }
            assertThat(least).isZero();
        }
    }

    @Property(seed = "20", tries = 120)
    void anyBytesOfAnyLengthFillExactlyOneFrame(@ForAll Codec codec, @ForAll long seed) {
        Random random = new Random(seed);
        short[] samples = new short[codec.frameSamples() + 1];
        try (SpeechDecoder decoder = Codecs.decoder(codec)) {
            for (int i = 0; i < 50; i++) {
                byte[] frame = new byte[random.nextBoolean() ? codec.maxFrameBytes() : random.nextInt(400)];
                random.nextBytes(frame);
                Arrays.fill(samples, (short) 12_345);
                decoder.decode(frame, frame.length, random.nextInt(-5, 100) / 20, samples);
                assertThat(IntStream.range(0, samples.length)
                                .filter(n -> samples[n] == 12_345)
                                .count())
                        .isLessThan(10);
                assertThat(samples).endsWith((short) 12_345);
            }
        }
    }

    @Property(seed = "21", tries = 60)
    void speechIsEncodedWellAfterAnyAbuse(@ForAll Codec codec, @ForAll long seed) {
        Random random = new Random(seed);
        int rate = codec.sampleRate();
        short[] sound = Recordings.buzz(rate, 2 * rate).samples();
        for (int start = 0; start < rate; start += rate / 10) {
            System.arraycopy(abuse(random, rate), 0, sound, start, rate / 10);
        }
        short[] heard = Recordings.through(codec, new Wav(rate, sound)).samples();
        assertThat(Recordings.rms(heard, 2 * rate - rate / 4, 2 * rate)).isBetween(2500.0, 4500.0);
    }

    @Test
    void warmingUpLeavesNoTraceInLaterStreams() {
        Wav speech = Recordings.buzz(8000, 4000);
        Supplier<List<short[]>> heard = () -> Stream.of(Codec.values())
                .map(codec -> Recordings.through(codec, speech).samples())
                .toList();
        List<short[]> before = heard.get();
        Codecs.warmUp();
        assertThat(heard.get()).containsExactlyElementsOf(before);
    }

    /** A tenth of a second of a full-scale tone, square wave, steady level or noise, or of lone clicks. */
    private static short[] abuse(Random random, int rate) {
        short[] sound = Recordings.tone(random.nextInt(1, rate / 2), rate, rate / 10, Short.MAX_VALUE);
        int kind = random.nextInt(5);
        for (int n = 0; n < sound.length; n++) {
            sound[n] = switch (kind) {
                case 0 -> sound[n];
                case 1 -> sound[n] < 0 ? Short.MIN_VALUE : Short.MAX_VALUE;
                case 2 -> Short.MIN_VALUE;
                case 3 -> (short) random.nextInt();
                default -> random.nextInt(300) == 0 ? Short.MAX_VALUE : 0;
            };
        }
        return sound;
    }

    private static double rmsOfFrame(Codec codec, Wav heard, int frame) {
        return Recordings.rms(heard.samples(), frame * codec.frameSamples(), (frame + 1) * codec.frameSamples());
    }
}
