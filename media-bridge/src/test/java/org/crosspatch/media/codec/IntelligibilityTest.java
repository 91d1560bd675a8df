package org.crosspatch.media.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.imbe.ImbeEncoder;
import org.crosspatch.media.codec.imbe.PitchTracking;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.testing.Stoi;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each chain must come within 0.015 of the mean STOI that the reference codecs reach on the same six clips. */
class IntelligibilityTest {
    private static final double MARGIN = 0.015;

    @ParameterizedTest
    @CsvSource({
        "AMR_WB, 0.980",
        "PCMU, 0.996",
        "IMBE, 0.909",
        "AMR_WB IMBE, 0.908",
        "IMBE AMR_WB, 0.901",
    })
    void chainKeepsUpWithTheReference(String chain, double referenceScore) throws IOException {
        judge(chain, referenceScore, speech -> {
            Wav heard = speech;
            for (String codec : chain.split(" ")) {
                heard = Recordings.through(Codec.valueOf(codec), heard);
            }
            return heard;
        });
    }

    @Test
    void imbeWithLookAheadKeepsUpWithTheReference() throws IOException {
        judge(
                "IMBE with look-ahead",
                0.909,
                speech -> FileCoder.decode(
                        Codec.IMBE,
                        FileCoder.encode(
                                Codec.IMBE, new ImbeEncoder(PitchTracking.LOOK_AHEAD), speech, percent -> {})));
    }

    private static void judge(String name, double referenceScore, UnaryOperator<Wav> chain) throws IOException {
        List<Stoi> scores = new ArrayList<>();
        for (String clip : Recordings.CLIPS) {
            scores.add(Recordings.score("speech/" + clip, chain.apply(Recordings.wav("speech/" + clip))));
        }
        var summary = scores.stream().mapToDouble(Stoi::score).summaryStatistics();
        System.out.printf("%s: mean %.3f, worst %.3f, %s%n", name, summary.getAverage(), summary.getMin(), scores);
        assertThat(summary.getAverage()).isGreaterThanOrEqualTo(referenceScore - MARGIN);
        assertThat(scores).allSatisfy(score -> assertThat(score.levelDb()).isBetween(-1.5, 1.5));
    }
}
