package org.crosspatch.simulator.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.crosspatch.core.driver.Capability;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.api.Test;

class ManualSaysWhatDriversDeclareTest {
    /** A driver, the key that sets this row apart from its others, and the four columns of capabilities. */
    private static final Pattern ROW =
            Pattern.compile("(?m)^\\| \\[`([\\w-]+)`]\\S* \\|(?: `([\\w-]+): (\\S+)`)?[^|]*\\|((?:[^|]+\\|){4})");

    @Test
    void eachRowIsWhatItsDriverDeclaresAndEveryDriverHasOne() throws IOException {
        List<MatchResult> rows = ROW.matcher(
                        Files.readString(Shared.projectRoot().resolve("docs/manual/drivers.md")))
                .results()
                .toList();

        assertThat(rows)
                .map(row -> row.group(1))
                .hasSameElementsAs(ServiceLoader.load(Driver.class).stream()
                        .map(driver -> driver.get().name())
                        .toList());
        assertThat(rows).allSatisfy(row -> {
            ChannelSettings usual =
                    new ChannelSettings(row.group(1), Settings.of(Map.of("rfss", "01.002.abcde.p25dr")));
            ChannelSettings channel = row.group(2) == null ? usual : usual.with(row.group(2), row.group(3));
            Set<Capability> declared =
                    GatewaySide.driver(channel).capabilities(channel.settings()).orElseThrow();
            assertThat(row.group(4).replace("*", "").split("\\|"))
                    .as(row.group())
                    .extracting(String::strip)
                    .containsExactly(
                            ways(declared, Capability.TALKER_FROM_RADIOS, Capability.TALKER_TO_RADIOS),
                            ways(declared, Capability.EMERGENCY_FROM_RADIOS, Capability.EMERGENCY_TO_RADIOS),
                            ways(declared, Capability.ALERT_FROM_RADIOS, Capability.ALERT_TO_RADIOS),
                            declared.contains(Capability.FLOOR_FEEDBACK) ? "Yes" : "No");
            assertThat(declared).as("The table has no column for unit calls").doesNotContain(Capability.UNIT_CALLS);
        });
    }

    private static String ways(Set<Capability> declared, Capability in, Capability out) {
        if (declared.contains(in)) {
            return declared.contains(out) ? "Both ways" : "In only";
        }
        return declared.contains(out) ? "Out only" : "No";
    }
}
