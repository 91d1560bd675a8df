package org.crosspatch.media.codec.tetra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.FileCoder;
import org.crosspatch.media.codec.Recordings;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Frames from ETSI's reference encoder, against what ETSI's reference decoder makes of them. */
class TetraDecodingTest {
    @ParameterizedTest
    @ValueSource(strings = {"f1", "f2", "f3", "m1", "m2", "m3", "m1-lost"})
    void matchesTheReferenceSampleForSample(String name) throws IOException {
        short[] reference = Recordings.wav("vocoders/tetra/" + name).samples();
        short[] heard = FileCoder.decode(Codec.TETRA, Recordings.frames(Codec.TETRA, "tetra/" + name))
                .samples();
        assertThat(heard).hasSameSizeAs(reference);
        double snr = Recordings.snrDb(reference, heard, 0, heard.length);
        System.out.printf("%s: %.1f dB%n", name, snr);
        assertThat(snr).isGreaterThanOrEqualTo(30);
    }

    @Test
    void everySubframeHasTheReferenceLagAndFilter() throws IOException {
        List<String> rows = Files.readAllLines(Shared.data("vocoders/tetra/m1.params.csv"));
        FrameFields fields = new FrameFields();
        SpectrumCoder spectrum = new SpectrumCoder();
        Predictor predictor = new Predictor();
        int row = 1;
        for (byte[] frame : Recordings.frames(Codec.TETRA, "tetra/m1")) {
            fields.read(frame);
            spectrum.decode(fields);
            int firstLag = Lag.decodeFirst(fields.lag(0));
            for (int subframe = 0; subframe < 4; subframe++) {
                int[] reference = Stream.of(rows.get(row++).split(","))
                        .mapToInt(Integer::parseInt)
                        .toArray();
                int lag = subframe == 0 ? firstLag : Lag.decodeNear(firstLag, fields.lag(subframe));
                assertThat(List.of(Lag.whole(lag), Lag.fraction(lag))).containsExactly(reference[2], reference[3]);
                spectrum.predictorOf(subframe, predictor);
                for (int i = 1; i <= 10; i++) {
                    assertThat(predictor.a[i]).isCloseTo(reference[7 + i] / 4096f, within(0.003f));
                }
            }
        }
        assertThat(row).isEqualTo(rows.size());
    }

    @Test
    void everyLagCodeSurvivesDecodingAndEncoding() {
        for (int code = 0; code < 256; code++) {
            int first = Lag.decodeFirst(code);
            assertThat(Lag.encodeFirst(first)).isEqualTo(code);
            assertThat(Lag.whole(Lag.decodeNear(first, 0))).isGreaterThanOrEqualTo(19);
            assertThat(Lag.whole(Lag.decodeNear(first, 31))).isLessThanOrEqualTo(144);
        }
    }

    /** A value that is not a number would stay in the filters, and silence the rest of the burst. */
    @Property(seed = "137", tries = 30)
    void speechComesBackAfterAnyFrames(@ForAll long seed) {
        List<byte[]> speech = FileCoder.encode(Codec.TETRA, Recordings.buzz(8000, 8000));
        Random random = new Random(seed);
        List<byte[]> frames = new ArrayList<>();
        for (int i = 0; i < 50; i++) {
            byte[] frame = new byte[18];
            random.nextBytes(frame);
            frames.addAll(Collections.nCopies(seed % 2 == 0 ? 1 : 10, frame));
        }
        frames.addAll(Collections.nCopies(5, HexFormat.of().parseHex("FF".repeat(18))));
        frames.addAll(speech);
        short[] heard = FileCoder.decode(Codec.TETRA, frames).samples();
        assertThat(Recordings.rms(heard, heard.length - 2000, heard.length - 500))
                .isBetween(2500.0, 4500.0);
    }
}
