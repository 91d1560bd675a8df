package org.crosspatch.media.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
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
        "TETRA, 0.918",
        "AMR_WB TETRA, 0.913",
        "TETRA AMR_WB, 0.909",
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

    /** This talker's words start on double her pitch period; a tracker that stays there scores 0.906. */
    @Test
    void imbeFindsTheTruePitchOfAHighVoiceWithoutLookingAhead() throws IOException {
        Wav heard = Recordings.through(Codec.IMBE, Recordings.wav("speech/f3"));
        assertThat(Recordings.score("speech/f3", heard).score()).isGreaterThan(0.92);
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

    @Test
    void amrWbBridgesTheLossOfOneFrameInTwelve() throws IOException {
        List<Stoi> scores = scores("AMR-WB with loss", speech -> {
            List<byte[]> frames = FileCoder.encode(Codec.AMR_WB, speech);
            Random random = new Random(12);
            frames.replaceAll(frame -> random.nextInt(12) == 0 ? new byte[0] : frame);
            return FileCoder.decode(Codec.AMR_WB, frames);
        });
        assertThat(mean(scores)).isGreaterThan(0.89);
    }

    private static void judge(String name, double referenceScore, UnaryOperator<Wav> chain) throws IOException {
        List<Stoi> scores = scores(name, chain);
        assertThat(mean(scores)).isGreaterThanOrEqualTo(referenceScore - MARGIN);
        assertThat(scores).allSatisfy(score -> assertThat(score.levelDb()).isBetween(-1.5, 1.5));
    }

    private static List<Stoi> scores(String name, UnaryOperator<Wav> chain) throws IOException {
        List<Stoi> scores = new ArrayList<>();
        for (String clip : Recordings.CLIPS) {
            scores.add(Recordings.score("speech/" + clip, chain.apply(Recordings.wav("speech/" + clip))));
        }
        System.out.printf("%s: mean %.3f, %s%n", name, mean(scores), scores);
        return scores;
    }

    private static double mean(List<Stoi> scores) {
        return scores.stream().mapToDouble(Stoi::score).average().orElseThrow();
    }
}
