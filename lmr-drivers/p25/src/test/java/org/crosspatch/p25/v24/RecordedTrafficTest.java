package org.crosspatch.p25.v24;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.p25.Calls;
import org.crosspatch.p25.Trace;
import org.crosspatch.p25.word.EncryptionSync;
import org.crosspatch.p25.word.HeaderWord;
import org.crosspatch.testing.driver.RecordedReception;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What dvmhost sent to an adapter, and what a real Quantar sent. */
class RecordedTrafficTest {
    private final AdapterRig rig = new AdapterRig("link-timeout", "1m");

    @Test
    void dvmhostsCallDecodesAsStated() {
        Trace.replay("v24-dvmhost-serial.txt", rig.host, line -> rig.bytes(line.hex()));

        assertHeardTheCall(rig);
        assertThat(rig.host.count("records_malformed")).isZero();
    }

    @Property(seed = "25", tries = 100)
    void splitReadsAndNoiseBetweenFramesCostNothing(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder stream = new StringBuilder();
        List<String> oddities =
                List.of("fe", "fd", "feff", "fe07f169646c65", "fe047031", AdapterRig.LINK_UP + "000000");
        for (String frame : AdapterRig.dvmhostFrames()) {
            stream.append(oddities.get(random.nextInt(oddities.size())));
            random.ints(random.nextInt(6), 2, 256).forEach(noise -> stream.append("%02x".formatted(noise)));
            stream.append(frame);
        }
        for (int at = 0; at < stream.length(); ) {
            int end = Math.min(stream.length(), at + 2 * (1 + random.nextInt(40)));
            rig.bytes(stream.substring(at, end));
            at = end;
        }

        assertThat(rig.host.receptions())
                .last()
                .extracting(RecordedReception::frames)
                .isEqualTo(Trace.speech(72));
    }

    @Test
    void dataRecordsAndSignallingInsideVoiceAreSkipped() {
        for (String frame : AdapterRig.dvmhostFrames()) {
            rig.bytes(frame);
            rig.record("8702020c0d00000000112233445566");
            rig.record("000202250f0000000000");
        }

        assertHeardTheCall(rig);
        assertThat(rig.host.count("records_skipped"))
                .isEqualTo(AdapterRig.dvmhostFrames().size());
    }

    @Test
    void theLongFormOfAFrameIsReadToo() {
        AdapterRig.dvmhostFrames()
                .forEach(frame -> rig.bytes("fd%04x".formatted(frame.length() / 2 + 1) + frame.substring(4)));

        assertHeardTheCall(rig);
    }

    @Test
    void itsOwnHeaderAndVoiceRecordsAreDvmhostsButForOneStatusByte() {
        Transmission call = rig.transmit();
        Calls.speak(call, rig.host, Trace.speech(72));
        call.end();
        rig.host.advanceMillis(200);

        List<String> theirs = AdapterRig.dvmhostFrames().stream()
                .filter(frame -> frame.matches("fe..3100(6.|7[0-3]).*"))
                .map(frame -> frame.substring(8).replaceAll("7f$", "02"))
                .toList();
        assertThat(rig.records().subList(1, 75)).isEqualTo(theirs);
        assertThat(rig.records()).hasSize(77).startsWith(AdapterRig.START).endsWith(AdapterRig.END, AdapterRig.END);
    }

    @ParameterizedTest
    @ValueSource(strings = {"on", "off"})
    void aRealQuantarsRecordsDecodeAsStated(String rtRt) {
        Map<String, String> records = Trace.words("v24-quantar-frames.txt")
                .collect(Collectors.toMap(words -> words[0], words -> words[1].substring(4)));
        RecordLayout layout = new RecordLayout(rtRt.equals("on"));
        HeaderWord groupOneClear = new HeaderWord(EncryptionSync.CLEAR, 1);
        Function<String, V24Record> parsed =
                name -> RecordLayout.parse(HexFormat.of().parseHex(records.get("hdlc_" + name + "_rtrt_" + rtRt)))
                        .orElseThrow();

        assertThat(HexFormat.of().formatHex(layout.marker(true, true)))
                .isEqualTo(records.get("hdlc_start_rtrt_" + rtRt));
        assertThat(HexFormat.of().formatHex(layout.marker(false, true)))
                .isEqualTo(records.get("hdlc_end_rtrt_" + rtRt));
        assertThat(parsed.apply("header1"))
                .isEqualTo(new V24Record.HeaderHalf(0, ByteBuffer.wrap(groupOneClear.half(0))));

        Stream.of("start", "header1").forEach(name -> rig.record(records.get("hdlc_" + name + "_rtrt_" + rtRt)));
        // The published frames lack the header's second half, which holds the group's low bits and the parity.
        rig.record(HexFormat.of().formatHex(layout.header(groupOneClear, 1)));
        Stream.of("voice62", "end").forEach(name -> rig.record(records.get("hdlc_" + name + "_rtrt_" + rtRt)));

        assertThat(rig.host.receptions()).singleElement().satisfies(over -> {
            assertThat(over.talkgroup()).isEqualTo(new TalkgroupId(1));
            assertThat(over.frames()).containsExactly("040cfd7bfb7df27b3d9e44");
        });
        assertThat(rig.host.notices())
                .hasSize(rtRt.equals("on") ? 0 : 1)
                .allMatch(text -> text.contains("rt-rt: false"));
    }

    private static void assertHeardTheCall(AdapterRig rig) {
        assertThat(rig.host.receptions()).singleElement().satisfies(over -> {
            assertThat(over.talkgroup()).isEqualTo(Calls.TALKGROUP);
            assertThat(over.talkers()).containsExactly(Calls.ENGINE);
            assertThat(over.frames()).isEqualTo(Trace.speech(72));
            assertThat(over.hasEnded()).isTrue();
        });
    }
}
