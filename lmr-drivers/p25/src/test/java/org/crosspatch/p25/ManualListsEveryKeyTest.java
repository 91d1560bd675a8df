package org.crosspatch.p25;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.p25.dfsi.DfsiDriver;
import org.crosspatch.p25.issi.IssiDriver;
import org.crosspatch.p25.v24.V24Driver;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ManualListsEveryKeyTest {
    static Stream<Driver> drivers() {
        return Stream.of(new DfsiDriver(), new IssiDriver(), new V24Driver());
    }

    @ParameterizedTest
    @MethodSource("drivers")
    void withItsDefaultAndHelp(Driver driver) throws IOException {
        String page = Files.readString(Shared.projectRoot().resolve("docs/manual/" + driver.name() + ".md"));
        String table =
                driver.settings().stream().map(ManualListsEveryKeyTest::row).collect(Collectors.joining());

        assertThat(page.contains("|---|\n" + table + "\n"))
                .as("The rows should be:%n%s", table)
                .isTrue();
    }

    private static String row(Setting<?> setting) {
        String usual = setting.defaultText() == null ? "" : "`" + setting.defaultText() + "`";
        String choices = setting.type().choices().isEmpty()
                ? ""
                : " One of: " + String.join(", ", setting.type().choices()) + ".";
        return "| `%s` | %s | %s%s |\n"
                .formatted(setting.key(), setting.required() ? "required" : usual, setting.help(), choices);
    }
}
