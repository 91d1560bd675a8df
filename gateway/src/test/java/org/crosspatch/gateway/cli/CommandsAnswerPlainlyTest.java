package org.crosspatch.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.testing.Program;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsAnswerPlainlyTest {
    @TempDir
    Path folder;

    @Test
    void theExamplePassesItsCheckWithoutAWarning() {
        Program check = run("check", "--config", Shared.projectRoot().resolve("conf/crosspatch.yaml"));

        assertThat(check)
                .isEqualTo(
                        new Program(0, "The configuration is OK: 1 system, 1 channel, 1 group, 2 identities.\n", ""));
    }

    @Test
    void aWrongConfigurationGetsLineKeyRemedyAndStatus2() throws IOException {
        Path file = Files.writeString(folder.resolve("a.yaml"), "gateway:\n  domain: a\n  hold-tim: 1s\n");

        assertThat(run("check", "--config", file))
                .isEqualTo(new Program(
                        2,
                        "",
                        file + ", line 3: gateway.hold-tim: This key is not known here. Did you mean 'hold-time'?\n"
                                + "The configuration has 1 mistake.\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            chek                               | 2 | Did you mean: crosspatch check
            check                              | 2 | Missing required option
            check --config no-such.yaml        | 2 | There is no such file
            check --config .                   | 2 | cannot be read
            codec encode gsm a.wav b.hex       | 2 | imbe, tetra, amr-wb
            codec squeeze imbe a.wav b.hex     | 2 | encode, decode
            codec encode imbe                  | 2 | Missing required parameters
            codec encode imbe no-such.wav b.hex | 1 | no such file
            """)
    void aUsersMistakeGetsASentenceAndNoStackTrace(String words, int status, String sentence) {
        Program result = run((Object[]) words.split(" "));

        assertThat(result.exitStatus()).isEqualTo(status);
        assertThat(result.errors()).contains(sentence).doesNotContain("Exception");
        assertThat(result.output()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"udp, 0", "tls, 2"})
    void missingCertificatesFailTheCheckOnlyIfASystemNeedsThem(String transport, int status) throws IOException {
        Path file = Files.writeString(folder.resolve("a.yaml"), """
                gateway: {domain: a}
                sip: {listen: [udp://127.0.0.1, tls://127.0.0.1], tls: {certificate: gateway.pem}}
                systems: [{name: county, domain: b, next-hop: '%s://127.0.0.1:5070'}]
                """.formatted(transport));

        Program check = run("check", "--config", file);

        assertThat(check.exitStatus()).isEqualTo(status);
        assertThat(check.errors()).contains("line 2: sip.tls.certificate", "every TLS connection is refused");
    }

    @Test
    void aSecondFleetIsImportedBesideTheFirstWithAWarningUntilItHasAChannel() throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.yaml"),
                "gateway: {domain: a}\nidentities:\n- {radio: 7, mcptt: sip:engine@a} # ours\n");
        Path csv = Files.writeString(folder.resolve("a.csv"), "radio,mcptt\n7,sip:lineman@a\n");

        Program imported = run("identities", "import", csv, "--fleet", "Utility", "--replace", "--config", file);

        assertThat(imported.successfulOutput()).contains("1 added, 0 changed, 0 unchanged, 0 removed");
        assertThat(imported.errors()).contains("No channel is in fleet 'utility'");
        assertThat(file).content().contains("sip:engine@a} # ours", "fleet: utility");
        assertThat(run("check", "--config", file).errors()).contains("No channel is in fleet 'utility'");
        assertThat(run("identities", "import", csv, "--fleet", "the port", "--config", file))
                .satisfies(refused -> {
                    assertThat(refused.exitStatus()).isEqualTo(2);
                    assertThat(refused.errors()).contains("--fleet: 'the port' is not the name of a fleet");
                });
    }

    @Test
    void helpListsTheCommands() {
        assertThat(run("--help").successfulOutput()).contains("check", "codec");
        assertThat(run("codec", "--help").successfulOutput()).contains("amr-wb");
        assertThat(run().exitStatus()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"imbe", "AMR-WB"})
    void codecTurnsSoundIntoFramesAndBack(String codec) throws IOException {
        new Wav(8000, new short[8000]).write(folder.resolve("in.wav"));

        run("codec", "encode", codec, folder.resolve("in.wav"), folder.resolve("a.hex"))
                .successfulOutput();
        run("codec", "decode", codec, folder.resolve("a.hex"), folder.resolve("out.wav"))
                .successfulOutput();

        assertThat(Wav.read(folder.resolve("out.wav")).duration())
                .isBetween(Duration.ofSeconds(1), Duration.ofMillis(1100));
    }

    @Test
    void onlyALongJobShowsProgress() {
        StringWriter out = new StringWriter();
        long[] now = {0};
        Progress progress = new Progress(new PrintWriter(out, true), () -> now[0]);

        for (int percent = 1; percent <= 5; percent++) {
            now[0] += 1_000_000_000L;
            progress.accept(percent);
        }

        assertThat(out).hasToString("2% done\n4% done\n");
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
