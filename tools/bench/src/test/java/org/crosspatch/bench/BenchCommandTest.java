package org.crosspatch.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.crosspatch.gateway.cli.Crosspatch;
import org.crosspatch.testing.Program;
import org.crosspatch.web.store.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchCommandTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bench --paths 0                    | 2 | --paths a number from 1 to 800
            bench --paths 100 --listeners 21   | 2 | --listeners a number from 1 to 20
            bench --seconds 9999               | 2 | --seconds a number from 1 to 3600
            bench --radio dmr                  | 2 | p25
            bench --speech no-such.wav         | 1 | no such file
            """)
    void aUsersMistakeGetsASentenceAndNoStackTrace(String words, int status, String sentence) {
        Program result = run((Object[]) words.split(" "));

        assertThat(result.exitStatus()).isEqualTo(status);
        assertThat(result.errors()).contains(sentence).doesNotContain("Exception");
        assertThat(result.output()).isEmpty();
    }

    @Test
    void benchCarriesSpeechThroughAProcessOfItsOwnAndLeavesNone() throws IOException {
        Program bench = run(
                "bench", "--paths", 2, "--listeners", 10, "--seconds", 3, "--identities", 5, "--groups", 5, "--json");

        JsonNode report = Json.read(bench.successfulOutput().getBytes(StandardCharsets.UTF_8), JsonNode.class);
        assertThat(report.fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder(
                        "workload",
                        "processors",
                        "stolenPercent",
                        "readySeconds",
                        "firstCall",
                        "pathsTurnedAway",
                        "speech",
                        "frames",
                        "calls",
                        "emergencyAdmitted",
                        "peakResidentMegabytes",
                        "clean",
                        "carried");
        assertThat(report.at("/speech/lateness/count").asLong()).isPositive();
        assertThat(report.at("/frames/encoded").asLong()).isPositive();
        assertThat(report.at("/emergencyAdmitted").asBoolean()).isTrue();
        assertThat(bench.errors()).contains("Measuring: 3 s to go.");
        assertThat(ProcessHandle.current()
                        .children()
                        .map(child -> child.info().commandLine().orElse("")))
                .noneMatch(line -> line.contains("crosspatch-bench"));
    }

    private static Program run(Object... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Crosspatch.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Stream.of(words).map(String::valueOf).toArray(String[]::new));
        return new Program(status, out.toString(), err.toString());
    }
}
