package org.crosspatch.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.crosspatch.config.Configuration;
import org.crosspatch.gateway.cli.Crosspatch;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.ServiceProcess;
import org.crosspatch.simulator.Wait;
import org.crosspatch.testing.Program;
import org.crosspatch.testing.Shared;
import org.crosspatch.testing.Stoi;
import org.crosspatch.testing.Tshark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {
    private static final Pattern XML_BODY =
            Pattern.compile("(?s)<\\?xml[^>]*>\\s*<(mcpttinfo|mcptt-floor-request)\\b.*?</\\1>");
    private static final Map<String, String> SCHEMAS =
            Map.of("mcpttinfo", "mcpttinfo-rel17.xsd", "mcptt-floor-request", "mcptt-floor-request.xsd");

    @TempDir
    Path folder;

    @Test
    void itSavesWhatOutsideToolsAcceptAndThenStaysUpUntilItIsStopped() throws Exception {
        Path speech = Shared.data("speech/f3.wav");
        Path out = folder.resolve("out");
        Process demo = new ProcessBuilder(ServiceProcess.java(
                        List.of(), ServiceProcess.MAIN, "demo", "--speech=" + speech, "--out=" + out))
                .redirectOutput(folder.resolve("output").toFile())
                .redirectError(folder.resolve("errors").toFile())
                .start();
        try {
            Wait.until(
                    "the first round is over",
                    Duration.ofMinutes(3),
                    () -> read("output").contains("Ctrl-C") || !demo.isAlive());
            assertThat(demo.isAlive()).as(read("errors")).isTrue();
            int logged = read("out/demo.log").length();
            Wait.until("the calls go on", () -> read("out/demo.log").indexOf("keys up", logged) >= 0);
            demo.destroy();
            assertThat(demo.waitFor(1, TimeUnit.MINUTES)).isTrue();
        } finally {
            demo.destroyForcibly();
        }

        assertThat(read("errors")).isEmpty();
        assertThat(demo.exitValue()).isZero();
        assertThat(read("output")).contains("merges", "splits", "Every step worked", "Stopping");
        for (String heard : List.of("heard-on-radio.wav", "heard-on-mcptt.wav")) {
            assertThat(Stoi.of(speech, out.resolve(heard)).levelDb()).isBetween(-3.0, 3.0);
            assertThat(Wav.read(out.resolve(heard)).duration()).isBetween(Duration.ofSeconds(3), Duration.ofSeconds(6));
        }
        assertThat(Configuration.load(out.resolve("demo.yaml")).warnings()).isEmpty();
        assertDecodes(Tshark.of(out.resolve("call.pcap")));
        assertValidXml(new String(Files.readAllBytes(out.resolve("call.pcap")), StandardCharsets.ISO_8859_1));
    }

    @Test
    void aRecordingThatCannotBeUsedIsExplained() throws IOException {
        Path text = Files.writeString(folder.resolve("text.wav"), "This is no sound.");
        Path silent = folder.resolve("silent.wav");
        new Wav(8_000, new short[8_000]).write(silent);
        Path tooLong = folder.resolve("long.wav");
        new Wav(8_000, new short[8_000 * 121]).write(tooLong);

        assertThat(refusal("--speech=" + folder.resolve("none.wav"))).contains("none.wav", "no such file");
        assertThat(refusal("--speech=" + text)).contains("text.wav", "WAV");
        assertThat(refusal("--speech=" + silent)).contains("silent.wav", "no sound");
        assertThat(refusal("--speech=" + tooLong)).contains("long.wav", "2 minutes");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void theRecordingIsNeverOverwritten() throws IOException {
        Path earlier = Files.createDirectory(folder.resolve("out")).resolve("heard-on-radio.wav");
        SpeechClip.builtIn().write(earlier);

        assertThat(refusal("--speech=" + earlier)).contains("overwritten", "--out");
        assertThat(earlier).isNotEmptyFile();
    }

    @Test
    void aFolderThatCannotBeWrittenIsExplained() throws IOException {
        Files.createFile(folder.resolve("out"));

        assertThat(refusal()).contains("it is a file, not a folder", "--out");
    }

    private static void assertDecodes(Tshark tshark) {
        // The station's link has no dissector, and on some port numbers Wireshark takes it for another protocol.
        assertThat(tshark.fields(
                        "(sip || rtp || rtcp) && (_ws.malformed || _ws.expert.severity >= warning)",
                        "frame.number",
                        "_ws.expert.message"))
                .isEmpty();
        List<List<String>> packets =
                tshark.fields("sip || rtp || rtcp", "sip.Method", "rtcp.app.subtype", "amr.wb.toc.ft");
        assertThat(packets).extracting(packet -> packet.get(0)).contains("INVITE", "ACK", "INFO", "BYE");
        assertThat(packets).extracting(packet -> packet.get(1)).contains("0", "1", "2", "4", "5");
        assertThat(packets).filteredOn(packet -> packet.get(2).equals("2")).hasSizeGreaterThan(500);
    }

    private void assertValidXml(String capture) throws IOException {
        Map<String, List<Object>> commands = new HashMap<>();
        Matcher body = XML_BODY.matcher(capture);
        while (body.find()) {
            Path schema = Shared.data("mcptt/xsd/" + SCHEMAS.get(body.group(1)));
            commands.computeIfAbsent(
                            body.group(1),
                            root -> new ArrayList<>(List.of("xmllint", "--nonet", "--noout", "--schema", schema)))
                    .add(Files.writeString(folder.resolve(body.start() + ".xml"), body.group()));
        }
        assertThat(commands).containsOnlyKeys(SCHEMAS.keySet());
        commands.values().forEach(command -> Program.run(command.toArray()).successfulOutput());
    }

    /** Runs the demo in this program, where it must fail before it starts anything, and returns its one line of error. */
    private String refusal(String... options) {
        StringWriter errors = new StringWriter();
        String[] arguments = Stream.concat(
                        Stream.of("demo", "--once", "--out=" + folder.resolve("out")), Stream.of(options))
                .toArray(String[]::new);

        assertThat(Crosspatch.commandLine()
                        .setErr(new PrintWriter(errors, true))
                        .execute(arguments))
                .isEqualTo(1);
        assertThat(errors.toString().lines()).hasSize(1);
        return errors.toString();
    }

    private String read(String name) {
        return ServiceProcess.read(folder.resolve(name));
    }
}
