package org.crosspatch.media.codec.imbe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.crosspatch.media.codec.Recordings;
import org.junit.jupiter.api.Test;

class ImbeErrorHandlingTest {
    private static final byte[] TONE = HexFormat.of().parseHex("09B0880CC621F680A82600");
    private static final byte[] SILENCE = HexFormat.of().parseHex("040CFD7BFB7DF27B3D9E45");
    private static final byte[] IMPOSSIBLE_PITCH = HexFormat.of().parseHex("FF".repeat(11));

    private final ImbeDecoder decoder = new ImbeDecoder();
    private final short[] samples = new short[160];

    @Test
    void aBadFrameRepeatsThreeTimesAndThenMutesUntilAGoodOne() {
        play(TONE, 0, 20);
        assertThat(play(IMPOSSIBLE_PITCH, 0, 3)).isGreaterThan(1200);
        assertThat(play(IMPOSSIBLE_PITCH, 0, 2)).isZero();
        assertThat(play(TONE, 0, 2)).as("the predictor was left alone").isBetween(1250.0, 1360.0);
    }

    @Test
    void aFrameWithManyCorrectedBitsIsNotBelieved() {
        play(TONE, 0, 20);
        assertThat(play(SILENCE, 12, 2)).isGreaterThan(1200);
        assertThat(play(SILENCE, 3, 2)).isLessThan(50);
    }

    @Test
    void aRunOfErrorsMutesToFaintNoiseUntilTheLinkRecovers() {
        play(TONE, 15, 100);
        assertThat(play(TONE, 9, 2)).isBetween(0.5, 6.0);
        assertThat(play(TONE, 0, 20)).isGreaterThan(1200);
    }

    @Test
    void errorsMakeLoudHarmonicsVoicedAndLeaveQuietOnes() {
        SpeechModel model = new SpeechModel();
        model.amplitude[1] = 3000;
        model.amplitude[2] = 10;
        ErrorControl errors = new ErrorControl();
        errors.report(1, 1, 4);
        errors.smooth(model, 9e6);
        assertThat(model.voiced[1]).isFalse();
        errors.report(1, 1, 5);
        errors.smooth(model, 9e6);
        assertThat(model.voiced).startsWith(false, true, false);
    }

    @Test
    void airFramesPlayLikeBareOnes() {
        byte[] air = new byte[ChannelCoding.BYTES];
        new ChannelCoding().encode(TONE, air);
        air[0] ^= 0x40;
        short[] fromAir = new short[160];
        new ImbeDecoder().decodeAir(air, fromAir);
        assertThat(play(TONE, 0, 1)).isPositive();
        assertThat(fromAir).isEqualTo(samples);
    }

    @Property(seed = "88", tries = 100)
    void noRunOfFramesMakesAnAmplitudeThatIsNotANumber(@ForAll long seed) {
        Random random = new Random(seed);
        ModelCoder coder = new ModelCoder();
        SpeechModel model = new SpeechModel();
        ErrorControl errors = new ErrorControl();
        byte[] frame = new byte[11];
        for (int i = 0; i < 100; i++) {
            if (i % 10 == 0 || seed % 2 == 0) {
                random.nextBytes(frame);
            }
            if (ModelCoder.hasValidPitch(frame)) {
                errors.report(random.nextInt(4), random.nextInt(2), random.nextInt(16));
                coder.decode(frame, model);
                errors.smooth(model, new Enhancer().enhance(model));
                assertThat(Arrays.stream(model.amplitude).allMatch(Double::isFinite))
                        .isTrue();
            }
        }
    }

    /** The RMS of the last of some frames. */
    private double play(byte[] frame, int correctedBits, int times) {
        for (int i = 0; i < times; i++) {
            decoder.decode(frame, frame.length, correctedBits, samples);
        }
        return Recordings.rms(samples);
    }
}
