package org.crosspatch.tetra.pei.at;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.tetra.Captures;
import org.crosspatch.tetra.ShortData;
import org.crosspatch.tetra.pei.at.RadioLine.Grant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RadioLinesTest {
    private static final RadioId SHORT = new RadioId(1001);
    private static final RadioId LONG = new RadioId(1000001);
    private static final TalkgroupId GROUP = new TalkgroupId(2001);

    @Test
    void everyLineOfTheRealRadiosIsRead() {
        List<RadioLine> lines = read(String.join("\r\n", Captures.lines("pei-radio-lines.txt", "<")) + "\r\n");

        assertThat(lines.stream()
                        .filter(line -> !(line instanceof RadioLine.Other)
                                && location(line).isEmpty()))
                .containsExactly(
                        new RadioLine.Incoming(1, SHORT, false, GROUP, false),
                        new RadioLine.Ceased(1),
                        new RadioLine.Ok(),
                        new RadioLine.Sent(true),
                        new RadioLine.OwnIdentity(new RadioId(1000)),
                        new RadioLine.Registration(1),
                        new RadioLine.Selected(GROUP),
                        new RadioLine.Incoming(1, SHORT, false, GROUP, false),
                        new RadioLine.Connected(1),
                        new Grant(1, Grant.To.ANOTHER, SHORT, false),
                        new RadioLine.Released(1, 13),
                        new RadioLine.Message(SHORT, new ShortData.Other(0x82)),
                        new RadioLine.Message(SHORT, new ShortData.Other(0x82)),
                        new RadioLine.Incoming(1, LONG, false, new TalkgroupId(2000001), false),
                        new Grant(2, Grant.To.ANOTHER, LONG, false),
                        new RadioLine.Ceased(3),
                        new RadioLine.OwnIdentity(LONG),
                        new RadioLine.Ok(),
                        new CmeError(35),
                        new CmeError(34));
        assertThat(lines.stream().flatMap(line -> location(line).stream()))
                .hasSize(2)
                .allSatisfy(place -> {
                    assertThat(place.position().longitude()).isCloseTo(1.5, within(1e-4));
                    assertThat(place.position().latitude()).isCloseTo(-2.25, within(1e-4));
                    assertThat(place.emergency()).isFalse();
                });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            13,1001,0,2001,0,16   | 1001
            13,1001,0,2001,0,16,1 | 1001
            13,,,2001,0,16        |
            13,2001,0,16          |
            13,2001,0,16,0        |
            """)
    void aStatusIsReadWithOrWithoutItsSender(String fields, Integer sender) {
        assertThat(read("+CTSDSR: " + fields + "\r\n\r\n0000\r\n"))
                .containsExactly(
                        new RadioLine.Message(sender == null ? null : new RadioId(sender), ShortData.Status.EMERGENCY));
    }

    @Test
    void aSixteenBitNumberIsNoStatus() {
        assertThat(read("+CTSDSR: 9,1001,0,2001,0,16\r\n0000\r\n")).containsExactly(new RadioLine.Other());
    }

    @Test
    void lostDataOrNoiseDoesNotSwallowTheNextLine() {
        assertThat(read("+CTSDSR: 13,1001,0,2001,0,16\r\n\0\377+cdtxc:1 , 0\r\r\n" + "OK".repeat(LineReader.MAX_LINE)
                        + "\r\nOK\r\n"))
                .containsExactly(new RadioLine.Ceased(1), new RadioLine.Garbled(), new RadioLine.Ok());
    }

    @Property(seed = "6", tries = 2000)
    void anyLinesCutAnywhereReadTheSameAndLeaveTheNextAlone(
            @ForAll("oddLines") String text, @ForAll @IntRange(min = 1, max = 9) int size) {
        String whole = text + "\r\nOK\r\n";
        List<RadioLine> lines = new ArrayList<>();
        LineReader reader = new LineReader(lines::add);
        for (int at = 0; at < whole.length(); at += size) {
            reader.accept(
                    whole.substring(at, Math.min(whole.length(), at + size)).getBytes(StandardCharsets.ISO_8859_1));
        }

        assertThat(lines).isEqualTo(read(whole)).endsWith(new RadioLine.Ok());
    }

    @Provide
    Arbitrary<String> oddLines() {
        Arbitrary<String> name = Arbitraries.of(
                "+CTICN:",
                "+CTXG:",
                "+CTXI:",
                "+CTCR:",
                "+CTGS:",
                "+CREG:",
                "+CNUMF:",
                "+CMGS:",
                "+CME ERROR:",
                "+CTSDSR: 12,",
                "+CTSDSR: 13,1,0,1,0,",
                "");
        Arbitrary<String> field = Arbitraries.of(
                "", "0", "1", "3", "16", "84", "-1", "x", "\351", "0A00111117E6666FFE881", "99999999", "9".repeat(30));
        return name.flatMap(start -> field.list().ofMaxSize(14).map(fields -> start + String.join(",", fields)))
                .list()
                .ofMaxSize(6)
                .map(lines -> String.join("\r\n", lines));
    }

    private static Optional<ShortData.Location> location(RadioLine line) {
        return line instanceof RadioLine.Message message && message.data() instanceof ShortData.Location place
                ? Optional.of(place)
                : Optional.empty();
    }

    private static List<RadioLine> read(String text) {
        List<RadioLine> lines = new ArrayList<>();
        new LineReader(lines::add).accept(text.getBytes(StandardCharsets.ISO_8859_1));
        return lines;
    }
}
