package org.crosspatch.trials.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.media.dsp.Level;
import org.crosspatch.media.wav.Wav;

/**
 * What a listener really received of one over of unbroken sound, beside what the call's record says of it.
 *
 * @param recorded the record's overs; a fault can split one in several
 */
record OverComparison(int spokenMillis, int heardMillis, List<JsonNode> recorded) {
    /** About a word. */
    private static final int SUBSTANTIAL_MILLIS = 400;

    /** The codecs take this much from an over's edges. */
    private static final int NEGLIGIBLE_MILLIS = 60;

    private static final int BLOCK_MILLIS = 20;

    /** Concealment soon fades below this. */
    private static final double SOUND_DBFS = -30;

    static int soundMillis(Wav heard) {
        short[] samples = heard.samples();
        int block = heard.sampleRate() * BLOCK_MILLIS / 1000;
        return BLOCK_MILLIS
                * (int) IntStream.range(0, samples.length / block)
                        .filter(at ->
                                Level.dbfs(Arrays.copyOfRange(samples, at * block, (at + 1) * block)) > SOUND_DBFS)
                        .count();
    }

    boolean isWhole() {
        return spokenMillis - heardMillis < SUBSTANTIAL_MILLIS;
    }

    /**
     * Gives the figures, or throws if the record is wrong.
     *
     * @param whyUnknowable why the gateway could not know of a loss; empty if it could
     */
    String judge(String whyUnknowable) {
        int lostMillis = spokenMillis - heardMillis;
        boolean saysLost = recorded.stream()
                .anyMatch(over -> !List.of("delivered", "none")
                        .contains(over.get("speech").asText()));
        String figures = "heard %d of %d ms; recorded: %s"
                .formatted(
                        heardMillis,
                        spokenMillis,
                        recorded.stream().map(OverComparison::describe).collect(Collectors.joining(", ")));
        if (saysLost) {
            // An over that a stall broke in two was not heard as it was spoken, though all of it came.
            assertThat(lostMillis > NEGLIGIBLE_MILLIS || recorded.size() > 1)
                    .withFailMessage(
                            "A loss is recorded, but there was none: %s %s",
                            figures,
                            recorded.stream()
                                    .map(over -> over.at("/loss/problem").asText())
                                    .toList())
                    .isTrue();
        } else if (lostMillis >= SUBSTANTIAL_MILLIS) {
            assertThat(whyUnknowable)
                    .withFailMessage("The loss is not recorded: %s", figures)
                    .isNotEmpty();
            return figures + ". LIMIT: " + whyUnknowable;
        }
        return figures;
    }

    private static String describe(JsonNode over) {
        return Stream.concat(Stream.of(over.get("speech").asText()), over.findValuesAsText("cause").stream())
                .distinct()
                .collect(Collectors.joining(" "));
    }
}
