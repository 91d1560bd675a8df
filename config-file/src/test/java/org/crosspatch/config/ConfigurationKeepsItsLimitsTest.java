package org.crosspatch.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.crosspatch.testing.Large.ENDLESS;
import static org.crosspatch.testing.Large.MB;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.crosspatch.config.identities.IdentityBook;
import org.crosspatch.config.identities.IdentityCsv;
import org.crosspatch.config.problem.Problem;
import org.crosspatch.core.address.Fleet;
import org.crosspatch.core.config.HeapLimits;
import org.crosspatch.testing.Large;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag(Large.SMALL_HEAP)
class ConfigurationKeepsItsLimitsTest {
    private static final String START = "gateway: {domain: lmr.example}\n";

    @TempDir
    Path folder;

    @Test
    void theHeapIsSmall() {
        assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(256L * MB);
    }

    @Test
    void anEndlessFileIsNotReadWhole() {
        assertThatThrownBy(() -> Configuration.load(ENDLESS)).hasMessageContaining("larger than 16 MB");
    }

    @Test
    void aConfigurationOfTinyValuesIsRefusedBeforeItFillsTheHeap() throws IOException {
        Path file = Files.write(folder.resolve("a.yaml"), Large.filled(START + "groups: [", "a,", "]", 16 * MB));
        assertThatThrownBy(() -> Configuration.load(file))
                .hasMessageContaining("more than " + HeapLimits.forValues() + " keys and values")
                .hasMessageContaining("-Xmx");
    }

    @Test
    void aConfigurationOfOneValueIsJudged() throws IOException {
        Path file = Files.write(folder.resolve("a.yaml"), Large.filled(START + "version: ", "a", "", 16 * MB));
        assertThatThrownBy(() -> Configuration.load(file)).hasMessageContaining("not a whole number");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " "})
    void aLetterOfTwoCharsMayLieAcrossTheParsersWindow(String shift) throws Exception {
        Path file = Files.writeString(folder.resolve("a.yaml"), "#" + shift + "🔥".repeat(MB) + "\n" + START);
        assertThat(Configuration.load(file).core().groups()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {",", "a,", "\"\n\","})
    void aCsvRowWithoutAnEndIsRefused(String cell) {
        assertThat(mistakesIn(Large.filled("radio,mcptt\n", cell, "", 16 * MB)))
                .singleElement()
                .asString()
                .contains("far too long");
    }

    @Test
    void oneRadioOrOneByteTooManyIsRefused() throws IOException {
        Path file = Large.file(
                folder.resolve("a.csv"),
                "radio,mcptt\n",
                HeapLimits.forRadios() + 1,
                n -> n + ",sip:" + n + "@a\n",
                "");

        assertThat(mistakesIn(Files.readAllBytes(file)))
                .singleElement()
                .asString()
                .contains("more than " + HeapLimits.forRadios() + " radios");
        assertThat(mistakesIn(new byte[16 * MB + 1])).singleElement().asString().contains("larger than 16 MB");
    }

    private static List<Problem> mistakesIn(byte[] csv) {
        return IdentityCsv.read(csv, Fleet.UNNAMED)
                .applyTo(List.of(), IdentityBook.Mode.MERGE)
                .mistakes();
    }
}
