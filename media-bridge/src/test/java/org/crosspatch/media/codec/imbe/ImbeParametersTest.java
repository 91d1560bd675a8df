package org.crosspatch.media.codec.imbe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.Recordings;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every frame's model against the one that another decoder, jmbe, read from the same bits. */
class ImbeParametersTest {
    @ParameterizedTest
    @ValueSource(strings = {"f1", "m1", "offair1", "allpitch"})
    void everyFrameHasTheReferenceParameters(String name) throws IOException {
        List<byte[]> frames = Recordings.frames(Codec.IMBE, "imbe/" + name);
        List<String> references = Files.readAllLines(Shared.data("vocoders/imbe/" + name + ".params.jsonl"));
        assertThat(references).hasSameSizeAs(frames);
        ModelCoder coder = new ModelCoder();
        SpeechModel model = new SpeechModel();
        ErrorControl errors = new ErrorControl();
        for (int i = 0; i < frames.size(); i++) {
            String reference = references.get(i);
            coder.decode(frames.get(i), model);
            assertThat(model.harmonics).isEqualTo((int) numbers(reference, "L")[0]);
            assertThat(Arrays.stream(coder.fields, 0, model.harmonics + 3)
                            .asDoubleStream()
                            .toArray())
                    .isEqualTo(numbers(reference, "b"));
            assertThat(voicing(model)).isEqualTo(value(reference, "voiced"));
            assertThat(Arrays.stream(model.amplitude, 1, model.harmonics + 1)
                            .map(m -> Math.log(m) / Math.log(2))
                            .toArray())
                    .containsExactly(numbers(reference, "log2M"), within(0.001));

            errors.smooth(model, new Enhancer().enhance(model));
            double[] enhanced = numbers(reference, "enhanced");
            for (int l = 1; l <= model.harmonics; l++) {
                assertThat(model.amplitude[l]).isCloseTo(enhanced[l - 1], withinPercentage(0.1));
            }
        }
    }

    @Test
    void encodingADecodedModelGivesBackItsBits() throws IOException {
        ModelCoder reader = new ModelCoder();
        ModelCoder writer = new ModelCoder();
        SpeechModel model = new SpeechModel();
        int sync = 0;
        for (byte[] frame : Recordings.frames(Codec.IMBE, "imbe/offair1")) {
            byte[] again = new byte[frame.length];
            reader.decode(frame, model);
            writer.encode(model, again);
            frame[10] = (byte) ((frame[10] & ~1) | sync);
            sync ^= 1;
            assertThat(again).isEqualTo(frame);
        }
    }

    private static String voicing(SpeechModel model) {
        return IntStream.rangeClosed(1, model.harmonics)
                .mapToObj(l -> model.voiced[l] ? "1" : "0")
                .collect(Collectors.joining());
    }

    private static double[] numbers(String json, String key) {
        return Stream.of(value(json, key).split(","))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static String value(String json, String key) {
        Matcher value =
                Pattern.compile("\"" + key + "\":[\\[\"]?([-+.,\\deE]+)").matcher(json);
        assertThat(value.find()).as(key).isTrue();
        return value.group(1);
    }
}
