package org.crosspatch.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.stream.Stream;
import org.crosspatch.core.address.Fleet;
import org.crosspatch.core.address.Identities;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FleetsKeepNumbersApartTest extends InFolder {
    /** Lines 1 to 8. */
    private static final String FLEETS = START + """
              - {name: cell, driver: bench, listen: 127.0.0.1:7104, fleet: Utility}
              - {name: dock, driver: bench, listen: 127.0.0.1:7106, fleet: port}
            """;

    private static final RadioId SEVEN = new RadioId(7);

    @Test
    void aNumberIsAnotherRadioInEachFleetAndAUserMayHaveOneInEach() throws Exception {
        Configuration read = load(FLEETS + """
                identities:
                - {radio: 7, mcptt: sip:engine@lmr.example}
                - {radio: 7, mcptt: sip:lineman@lmr.example, fleet: utility}
                - {radio: 8, mcptt: sip:engine@lmr.example, fleet: utility}
                """);
        Identities identities = read.core().identities();

        assertThat(Stream.of("ridge", "cell", "dock")
                        .map(name -> identities.mcpttId(on(name), SEVEN).uri()))
                .containsExactly("sip:engine@lmr.example", "sip:lineman@lmr.example", "sip:radio-port-7@lmr.example");
        assertThat(identities.addresses(new McpttId("sip:engine@lmr.example")))
                .map(Object::toString)
                .containsExactly("7", "8 of fleet utility");
        assertThat(read.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fleet: port, radio: 7, mcptt: sip:b@c|radio|already used on line 10",
                "fleet: PORT, radio: 8, mcptt: sip:a@c|mcptt|already used on line 10",
                "fleet: the port, radio: 7, mcptt: sip:a@c|fleet|not the name of a fleet"
            })
    void withinAFleetEachIsListedOnce(String second, String key, String words) {
        assertOnlyMistake(
                FLEETS + "identities:\n- {fleet: port, radio: 7, mcptt: sip:a@c}\n- {" + second + "}",
                11,
                "identities." + key,
                words);
    }

    @Test
    void aFleetWithoutAChannelIsWarnedOfOnce() throws Exception {
        assertThat(load(FLEETS
                                + "identities: [{fleet: utilty, radio: 7, mcptt: sip:a@c}, {fleet: utilty, radio: 8, mcptt: sip:b@c}]")
                        .warnings())
                .singleElement()
                .asString()
                .contains("No channel is in fleet 'utilty'", "port, utility");
        assertThat(load(START.replace("bench,", "bench, fleet: city,") + "identities: [{radio: 7, mcptt: sip:a@c}]")
                        .warnings())
                .singleElement()
                .asString()
                .contains("Every channel names a fleet");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ridge|7|7",
                "cell|7|7 of fleet utility",
                "cell|/7|7",
                "cell|port/0x7|7 of fleet port",
                "cell ridge|7|7",
                "cell dock|Port/7|7 of fleet port"
            })
    void aGroupsRadioIsInTheFleetThatItOrItsChannelsName(String channels, String written, String meant)
            throws Exception {
        assertThat(load(group(channels, written)).core().groups().get(0).radios())
                .singleElement()
                .hasToString(meant);
    }

    @Test
    void aPlainNumberAmongNamedFleetsIsNotGuessedAt() {
        assertOnlyMistake(group("cell dock", "7"), 9, "groups.radios", "Write it like utility/7");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"fleet|12", "fleet.id|{id: 12}"})
    void aPluginKeepsAKeyOfItsOwnNamedFleet(String key, String value) throws Exception {
        Files.write(folder.resolve("plugins/bench.jar"), PluginJars.benchWith(folder, key));

        Configuration read = load(START.replace("analog: true", "fleet: " + value));

        assertThat(read.channels().get(1).settings().singles()).containsEntry(key, "12");
        assertThat(read.core().identities().fleetOf(on("depot"))).isEqualTo(Fleet.UNNAMED);
    }

    private static String group(String channels, String radio) {
        return FLEETS
                + "groups: [{id: sip:g@lmr.example, radios: [%s], talkgroups: [%s]}]"
                        .formatted(
                                radio,
                                channels.replaceAll("(\\w+)", "{channel: $1, id: 1}")
                                        .replace("} {", "}, {"));
    }

    private static Talkgroup on(String channel) {
        return new Talkgroup(channel, new TalkgroupId(1));
    }
}
