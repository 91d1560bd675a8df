package org.crosspatch.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.crosspatch.core.address.Fleet;
import org.crosspatch.core.address.Identity;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.identity.RadioId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilesAsPeopleSaveThemTest extends InFolder {
    private static final String FILE = """
            gateway:
              domain: lmr.example
            identities:
              - {radio: 010, mcptt: sip:a@lmr.example, alias: Zo\u00eb}
            """;
    private static final Identity ZOE =
            new Identity(Fleet.UNNAMED, new RadioId(10), new McpttId("sip:a@lmr.example"), "Zo\u00eb");

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void anyUnicodeWithOrWithoutAMark(String charset) throws Exception {
        for (String text : List.of(FILE, "\uFEFF" + FILE.replace("\n", "\r\n"))) {
            assertThat(load(text.getBytes(Charset.forName(charset)))
                            .core()
                            .identities()
                            .all())
                    .containsExactly(ZOE);
        }
    }

    @Test
    void pastedSpacesCapitalsAndMarkers() throws Exception {
        String text = "---\n" + FILE.replace(' ', '\u00A0').replace("domain", "Domain") + "groups:\n---\n\u001A";

        assertThat(load(text).core().identities().all()).containsExactly(ZOE);
    }

    @Test
    void anExampleCopiedWithItsFence() throws Exception {
        assertThat(load("```yaml\n" + FILE + "```\n").core().identities().all()).containsExactly(ZOE);
    }

    @Test
    void namesWithSymbols() throws Exception {
        assertThat(load(START.replace("ridge", "Fire/EMS (\u2116 5)"))
                        .channels()
                        .get(0)
                        .name())
                .isEqualTo("Fire/EMS (\u2116 5)");
    }

    @Test
    void anOldCodePageMattersOnlyInAValue() throws Exception {
        assertThat(load("# Zo\u00eb\ngateway: {domain: a}".getBytes(StandardCharsets.ISO_8859_1))
                        .core()
                        .domain())
                .isEqualTo("a");
        assertThatThrownBy(() -> load(FILE.getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageContaining("line 4: identities.alias")
                .hasMessageContaining("Save the file as UTF-8");
    }

    @Test
    void aliasesShareKeysBetweenEntries() throws Exception {
        Configuration read = load(START + """
                groups:
                  - &first {id: sip:a@lmr.example, hang-time: 7s}
                  - {<<: *first, id: sip:b@lmr.example}
                """);

        assertThat(read.core().groups().get(1).document().rules().hangTime()).hasSeconds(7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            gateway:/>domain: a                       | 2 | spaces instead of tabs
            gateway:/  domain: "a/  psi: b/           | 2 | never closed
            sip:/  listen: [a, b/media: {}/web: {}    | 2 | closing ]
            sip: {listen: a/media: {}                 | 1 | closing }
            gateway:/  domain: a/    psi: b           | 3 | indented too far
            gateway:/    domain: a/  psi: b           | 3 | does not line up
            gateway:/  domain: a/  psi b/sip: {}      | 3 | no colon
            gateway:/  domain: @a                     | 2 | in quotes
            gateway:/  state-dir: "C:\\qx"            | 2 | single quotes
            version: 1/---/version: 1                 | 3 | second document
            version: &a [*a]                          | 1 | no such part
            `# nothing`                               | 1 | no keys
            """)
    void brokenYamlIsExplainedInPlainWords(String text, int line, String words) {
        assertOnlyMistake(text.replace('/', '\n').replace('>', '\t'), line, "", words);
    }

    @Test
    void limitsAreNamed() {
        StringBuilder doubling = new StringBuilder("a0: &a0 [x, x]\n");
        for (int i = 1; i < 60; i++) {
            doubling.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
        }
        assertThat(mistakes(doubling.toString()).toString()).contains("more than 3000000 keys and values");
        assertOnlyMistake("a: " + "[".repeat(100_000), 1, "", "more than 20 deep");
        assertOnlyMistake("#".repeat((16 << 20) + 1), 0, "", "larger than 16 MB");
        assertOnlyMistake("version: 1\nweb: \u0007", 2, "", "control character");
    }

    @Test
    void anyDamageGivesAResultOrMistakesAndNothingElse() throws IOException {
        Random random = new Random(7);
        String symbols = ":-[]{},&*!|>'\"#%@?\\ \n\t0x.";
        int refused = 0;
        for (int round = 0; round < 400; round++) {
            StringBuilder text = new StringBuilder(
                    START + "groups: [{id: sip:a@lmr.example, talkgroups: [{channel: ridge, id: 1}]}]");
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at, at + random.nextInt(4), String.valueOf(symbols.charAt(random.nextInt(symbols.length()))));
            }
            try {
                load(text.toString());
            } catch (ConfigurationException e) {
                assertThat(e.mistakes()).isNotEmpty().allMatch(mistake -> mistake.line() > 0);
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(200);
    }
}
