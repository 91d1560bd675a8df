package org.crosspatch.tetra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.core.settings.BadValueException;
import org.crosspatch.core.settings.Mistake;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.testing.Shared;
import org.crosspatch.tetra.brew.BrewDriver;
import org.crosspatch.tetra.brew.link.CoreAddress;
import org.crosspatch.tetra.pei.PeiDriver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsAreCheckedTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            listen=127.0.0.1:8080 user=1 password=p                |
            role=client core=core.example issi=7                   |
            role=client core=core.example issi=7 user=1 password=p |
            listen=127.0.0.1:8080                                  | user password
            user=1 password=p                                      | listen
            core=core.example issi=7                               | core
            role=client                                            | core issi
            role=client core=core.example issi=7 user=1            | password
            role=client listen=127.0.0.1:8080                      | listen
            """)
    void brewNamesTheKeysAtFault(String keys, String faulty) {
        assertThat(faults(new BrewDriver(), keys)).isEqualTo(Objects.toString(faulty, ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            serial.port=/dev/x audio.sound-card=USB                                      |
            serial.tcp=127.0.0.1:1 audio.usrp.listen=[::1]:1 audio.usrp.peer=[::1]:2     |
            audio.sound-card=USB                                                         | serial.port
            serial.port=/dev/x serial.tcp=127.0.0.1:1 audio.sound-card=USB               | serial.port
            serial.port=/dev/x                                                           | audio.sound-card
            serial.port=/dev/x audio.sound-card=USB audio.usrp.peer=[::1]:2              | audio.sound-card
            serial.port=/dev/x audio.usrp.peer=[::1]:2                                   | audio.usrp.listen
            serial.port=/dev/x audio.usrp.listen=[::1]:2 audio.usrp.peer=[::1]:2         | audio.usrp.peer
            """)
    void peiNamesTheKeysAtFault(String keys, String faulty) {
        assertThat(faults(new PeiDriver(), keys)).isEqualTo(Objects.toString(faulty, ""));
    }

    @ParameterizedTest
    @CsvSource({
        "core.example, false, core.example:80, /brew/",
        "HTTPS://core.example/, true, core.example:443, /brew/",
        "ws://192.0.2.1:8080/other/, false, 192.0.2.1:8080, /other/",
        "wss://[2001:db8::1]:8443, true, [2001:db8::1]:8443, /brew/"
    })
    void aCoreIsWrittenAsPeopleWriteAddresses(String text, boolean tls, String authority, String path)
            throws BadValueException {
        CoreAddress core = CoreAddress.parse(text);
        assertThat(List.of(core.tls(), core.authority(), core.path())).containsExactly(tls, authority, path);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "https://me:secret@core.example",
                "ftp://secret",
                "http://",
                "a secret",
                "x:99999",
                "x/?pw=secret",
                ""
            })
    void aWrongCoreAddressIsNotQuoted(String text) {
        assertThatThrownBy(() -> CoreAddress.parse(text))
                .isInstanceOf(BadValueException.class)
                .hasMessageNotContaining("secret");
    }

    @Test
    void theManualListsEveryKey() throws IOException {
        for (Driver driver : List.of(new BrewDriver(), new PeiDriver())) {
            String page = Files.readString(Shared.projectRoot().resolve("docs/manual/" + driver.name() + ".md"));
            assertThat(driver.settings()).allSatisfy(setting -> assertThat(page).contains("`" + setting.key() + "`"));
        }
    }

    private static String faults(Driver driver, String keys) {
        Settings settings = Settings.of(Stream.of(keys.split(" "))
                .map(key -> key.split("="))
                .collect(Collectors.toMap(key -> key[0], key -> key[1])));
        return driver.check(settings).stream().map(Mistake::key).collect(Collectors.joining(" "));
    }
}
