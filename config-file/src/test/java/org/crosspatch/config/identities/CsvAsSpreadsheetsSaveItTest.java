package org.crosspatch.config.identities;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.crosspatch.core.address.Fleet;
import org.crosspatch.core.address.Identity;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.identity.RadioId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CsvAsSpreadsheetsSaveItTest {
    private static final String CLEAN =
            "radio,mcptt,alias\n43981,sip:engine7@lmr.example,Zoë 7\n9,sip:ana@mc.example,\n";
    private static final List<Identity> EXPECTED =
            List.of(identity(43981, "sip:engine7@lmr.example", "Zoë 7"), identity(9, "sip:ana@mc.example", ""));

    static Stream<byte[]> variants() {
        Stream<String> texts = Stream.of(
                CLEAN,
                "\uFEFF" + CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r'),
                CLEAN.replace(',', ';'),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(",", " | "),
                "sep=;\n" + CLEAN.replace(',', ';'),
                "The \"radio list, 2026\n,,\n\n" + CLEAN,
                CLEAN.replace("\n", "\n\n,,\n"),
                CLEAN.replace("radio,mcptt,alias", "Radio ID,MCPTT_ID,ALIAS"),
                CLEAN.replace("43981", "\"43,981\""),
                CLEAN.replace("43981", "43981.0"),
                CLEAN.replace("43981", "4.3981E+04"),
                CLEAN.replace("43981", "４３９８１"),
                CLEAN.replace("\n", ",,\n"),
                CLEAN + CLEAN,
                "alias,site,mcptt,radio\nZoë 7,x,sip:engine7@LMR.example,0xABCD\n,y,sip:ana@mc.example,9");
        return Stream.concat(
                texts.map(text -> text.getBytes(StandardCharsets.UTF_8)),
                Stream.of("UTF-16", "UTF-16LE", "UTF-32", "windows-1252")
                        .map(name -> CLEAN.getBytes(Charset.forName(name))));
    }

    @ParameterizedTest
    @MethodSource("variants")
    void readsLikeACleanFile(byte[] file) {
        IdentityRows.Outcome outcome = read(file);

        assertThat(outcome.mistakes()).isEmpty();
        assertThat(outcome.identities()).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0,sip:a@b,|out of range",
                "1.000,sip:a@b,|not a whole number",
                "1.23457E+06,sip:a@b,|not a whole number",
                "9,sip:a@b,|already in row 3",
                "1,sip:ana@mc.example,|already in row 3",
                "1,,x|empty",
                "1,sip:a@b,Smith, J|more cells",
                "1,sip:a@b,\"open|quote"
            })
    void aBadRowIsNamed(String row, String words) {
        assertThat(read((CLEAN + row).getBytes(StandardCharsets.UTF_8)).mistakes())
                .singleElement()
                .satisfies(mistake -> {
                    assertThat(mistake.line()).isEqualTo(4);
                    assertThat(mistake.problem()).contains(words);
                });
    }

    @Property(seed = "7", tries = 500)
    void anAliasSurvivesARoundTripAndIsNeverAFormula(
            @ForAll @Chars({'=', '+', '-', '@', '\'', '"', ',', ';', ' ', 'a', '#'}) @StringLength(max = 6)
                    String alias) {
        List<Identity> identities = List.of(identity(1, "sip:a;=b@lmr.example", alias.strip()));

        String csv = IdentityCsv.write(identities);

        assertThat(csv).doesNotContainPattern("(;|lmr.example,)[\" ]*[=+@-]");
        assertThat(read(csv.getBytes(StandardCharsets.UTF_8)).identities()).isEqualTo(identities);
    }

    private static IdentityRows.Outcome read(byte[] file) {
        return IdentityCsv.read(file, Fleet.UNNAMED).applyTo(List.of(), IdentityBook.Mode.MERGE);
    }

    private static Identity identity(int radio, String mcptt, String alias) {
        return new Identity(Fleet.UNNAMED, new RadioId(radio), new McpttId(mcptt), alias);
    }
}
