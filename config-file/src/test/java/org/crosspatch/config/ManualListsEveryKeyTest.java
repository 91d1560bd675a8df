package org.crosspatch.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.config.schema.Section;
import org.crosspatch.config.schema.TopLevelSettings;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.api.Test;

class ManualListsEveryKeyTest {
    @Test
    void withItsDefaultAndHelpAndNoOthers() throws IOException {
        Path page = Shared.projectRoot().resolve("docs/reference/configuration.md");
        List<String> written = Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("| `"))
                .toList();
        List<String> described = rows(TopLevelSettings.SECTION).toList();

        assertThat(written)
                .as("The rows should be:%n%s%n", String.join("\n", described))
                .isEqualTo(described);
    }

    private static Stream<String> rows(Section section) {
        return Stream.concat(
                section.settings().stream().map(ManualListsEveryKeyTest::row),
                section.lists().stream().flatMap(ManualListsEveryKeyTest::rows));
    }

    private static String row(Setting<?> setting) {
        List<String> choices = setting.type().choices();
        String value = choices.isEmpty() ? ValueTypes.spell(setting.type().kind()) : String.join(", ", choices);
        String usual = setting.defaultText() == null ? "" : "`" + setting.defaultText() + "`";
        return "| `%s` | %s%s | %s | %s |"
                .formatted(
                        setting.key(),
                        setting.shape() == Setting.Shape.LIST ? "list: " : "",
                        value,
                        setting.required() ? "required" : usual,
                        setting.help());
    }
}
