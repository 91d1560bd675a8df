package org.crosspatch.tetra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.testing.Shared;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PositionsTest {
    private static final Pattern PLACE = Pattern.compile("# latitude (\\S+) longitude (\\S+);.*");

    @Test
    void everyLoggedReportGivesItsPositionOrNone() throws IOException {
        Matcher expected = null;
        int reports = 0;
        for (String line : Files.readAllLines(Shared.data("messages/tetra-lip.txt"))) {
            if (line.contains("NO POSITION")) {
                expected = null;
            } else if (PLACE.matcher(line).matches()) {
                expected = PLACE.matcher(line);
            } else if (line.matches("\\d+ \\p{XDigit}+")) {
                reports++;
                ShortData.Location report = read(line);
                assertThat(report.emergency()).isFalse();
                if (expected != null && expected.matches()) {
                    assertThat(report.position().latitude())
                            .isCloseTo(Double.parseDouble(expected.group(1)), within(2e-5));
                    assertThat(report.position().longitude())
                            .isCloseTo(Double.parseDouble(expected.group(2)), within(2e-5));
                } else {
                    assertThat(report.position()).isNull();
                }
            }
        }
        assertThat(reports).isEqualTo(9);
    }

    @ParameterizedTest
    @CsvSource({
        "84 0A001A1B2A2BE657FFE810, ",
        "84 0A0CB589C1CEF40AFFE16, 200",
        "140 0A4EC8F2B172D627073BD020183D1FC4410, 1"
    })
    void withItsAccuracy(String report, Integer metres) {
        assertThat(read(report).position().accuracyMetres()).isEqualTo(metres);
    }

    /** The logged reports, with the reason changed to 2. */
    @ParameterizedTest
    @CsvSource({"140 0A4EC8F2B172D627073BD020183D1FC4010, 1", "52 0A4C0001308C8, 0"})
    void aLongEmergencyReportIsAnAlarmWithOrWithoutAFix(String report, int positions) {
        FakeChannelHost host = new FakeChannelHost(1);
        new TetraAlarms(host).consider(read(report), new RadioId(7), host.talkgroups());

        assertThat(host.alerts()).hasSize(1);
        assertThat(host.positions()).hasSize(positions);
    }

    @Test
    void oneThatIsCutShortIsNoReport() {
        assertThat(ShortData.read(80, "0A001A1B2A2BE657FFE810")).contains(new ShortData.Other(10));
    }

    private static ShortData.Location read(String line) {
        String[] words = line.split(" ");
        return (ShortData.Location)
                ShortData.read(Integer.parseInt(words[0]), words[1]).orElseThrow();
    }
}
