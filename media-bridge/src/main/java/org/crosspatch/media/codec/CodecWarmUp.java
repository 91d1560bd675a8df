package org.crosspatch.media.codec;

import java.time.Duration;
import java.util.SplittableRandom;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.spi.SpeechDecoder;
import org.crosspatch.media.codec.spi.SpeechEncoder;
import org.crosspatch.media.dsp.Resampler;
import org.crosspatch.media.dsp.Samples;

/** Passes made-up speech through every codec and the resampler, taking the branches that real calls will take. */
final class CodecWarmUp {
    private static final Duration TIME_LIMIT = Duration.ofSeconds(1);
    private static final int MAX_BURSTS = 40;
    private static final int BURST_FRAMES = 50;
    /** AMR-WB is native code, so the JIT compiler has nothing to compile. */
    private static final int NATIVE_BURST_FRAMES = 5;

    private static final int NARROW_RATE = 8_000;
    private static final int WIDE_RATE = 16_000;

    private final SplittableRandom random = new SplittableRandom(1);
    private int sinceLastPulse;
    private double ringing;
    private double ringingBefore;

    private CodecWarmUp() {}

    static void run() {
        CodecWarmUp warmUp = new CodecWarmUp();
        long start = System.nanoTime();
        for (int burst = 0; burst < MAX_BURSTS && System.nanoTime() - start < TIME_LIMIT.toNanos(); burst++) {
            for (Codec codec : Codec.values()) {
                warmUp.burst(codec);
            }
        }
    }

    private void burst(Codec codec) {
        short[] samples = new short[codec.frameSamples()];
        byte[] frame = new byte[codec.maxFrameBytes()];
        Resampler resampler =
                new Resampler(codec.sampleRate(), codec.sampleRate() == WIDE_RATE ? NARROW_RATE : WIDE_RATE);
        short[] resampled = new short[resampler.maxOutput(samples.length)];
        try (SpeechEncoder encoder = Codecs.encoder(codec);
                SpeechDecoder decoder = Codecs.decoder(codec)) {
            int period = 0;
            for (int i = 0; i < (codec == Codec.AMR_WB ? NATIVE_BURST_FRAMES : BURST_FRAMES); i++) {
                period = i % 5 == 0 ? random.nextInt(20, 130) : period + random.nextInt(2);
                speak(samples, period, i % 25);
                decoder.decode(frame, encoder.encode(samples, frame), 0, samples);
                resampler.process(samples, samples.length, resampled);
            }
            for (int lost = 0; lost < 5; lost++) {
                decoder.conceal(samples);
            }
        }
    }

    /** Each syllable is silence, a hiss, then a vowel: a resonance struck once a period, which grows until it clips. */
    private void speak(short[] samples, int period, int frameOfSyllable) {
        for (int n = 0; n < samples.length; n++) {
            sinceLastPulse = (sinceLastPulse + 1) % period;
            double pulse = sinceLastPulse == 0 && frameOfSyllable >= 8 ? 40.0 * frameOfSyllable * frameOfSyllable : 0;
            double next = pulse + 1.7 * ringing - 0.9 * ringingBefore;
            ringingBefore = ringing;
            ringing = next;
            samples[n] = frameOfSyllable < 4 ? 0 : Samples.saturate((float) (next + random.nextDouble(-300, 300)));
        }
    }
}
