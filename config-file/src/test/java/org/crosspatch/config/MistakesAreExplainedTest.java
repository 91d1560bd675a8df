package org.crosspatch.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MistakesAreExplainedTest extends InFolder {
    /** Each case is line 7, after the six lines of {@link #START}. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            grups: []                                                   | grups                  | Did you mean 'groups'?
            address: 127.0.0.1                                          | address                | Indent it under 'media'
            groups: [{id: sip:a@lmr.example, hang_time: 3s}]            | groups.hang_time       | Did you mean 'hang-time'?
            groups: [{id: sip:a@lmr.example, hang-time: 30}]            | groups.hang-time       | with its unit
            groups: [{id: sip:a@lmr.example, hang-time:3s}]             | groups.hang-time       | a colon and a space
            groups: [{id: sip:a@lmr.example, chat: [true]}]             | groups.chat            | One value
            groups: [{id: fire}]                                        | groups.id              | sip:name@
            groups: [{chat: true}]                                      | groups.id              | missing
            groups: [sip:a@lmr.example]                                 | groups                 | key: value
            groups: [{id: sip:a@lmr.exmple}]                            | groups.id              | Did you mean 'lmr.example'?
            groups: [{id: sip:a@mc.example}]                            | groups.id              | no controlling-psi
            groups: [{id: sip:a@lmr.example}, {id: SIP:a@LMR.example}]  | groups.id              | already used on line 7
            groups: [{id: sip:a@lmr.example, document: server}]         | groups.document        | no group server
            groups: [{id: sip:a@lmr.example, constituents: sip:b@lmr.example}]    | groups.constituents   | no group sip:b@
            groups: [{id: sip:a@lmr.example, regrouped-into: sip:a@lmr.example}]  | groups.regrouped-into | itself
            groups: [{id: sip:a@lmr.example, members: [{id: sip:b@mc.example, may: [talk]}]}] | groups.members.may | initiate, join
            groups: [{id: sip:a@lmr.example, talkgroups: [{channel: rigde, id: 1}]}]    | groups.talkgroups.channel | 'ridge'?
            groups: [{id: sip:a@lmr.example, talkgroups: [{channel: ridge}]}]           | groups.talkgroups.id | from 1 to 999
            groups: [{id: sip:a@lmr.example, talkgroups: [{channel: ridge, id: 1000}]}] | groups.talkgroups.id | from 1 to 999
            groups: [{id: sip:a@lmr.example, talkgroups: [{channel: depot, id: 1}]}]    | groups.talkgroups.id | Leave out id
            groups: [{id: sip:a@lmr.example, talkgroups: [{channel: depot}]}, {id: sip:b@lmr.example, talkgroups: [{channel: depot}]}] | groups.talkgroups.id | one group only
            groups: [{id: sip:a@lmr.example, talkgroups: [{channel: ridge, id: 1}, {channel: ridge, id: 2}, {channel: ridge, id: 3}]}] | groups.talkgroups.channel | than the 2
            identities: [{radio: 1, mcptt: sip:a@b}, {radio: 0x1, mcptt: sip:c@b}]      | identities.radio | already used
            identities: [{radio: 1, mcptt: sip:a@b}, {radio: 2, mcptt: sip:a@b}]        | identities.mcptt | already used
            identities: [{radio: 16777216, mcptt: sip:a@b}]             | identities.radio       | 1 to 16777215
            gateway: {domain: other.example}                            | gateway                | already on line 1
            version: 2                                                  | version                | out of range
            media: {ports: 40999-40000}                                 | media.ports            | like 40000-40999
            media: {address: 0.0.0.0}                                   | media.address          | cannot send speech
            sip: {listen: [udp://127.0.0.1:5060, udp://0.0.0.0:5060]}   | sip.listen             | Port 5060 is already used
            sip: {listen: []}                                           | sip.listen             | Add a udp://
            sip: {listen: [sctp://127.0.0.1:5060]}                      | sip.listen             | with udp, tcp or tls
            `  - {name: c, driver: bench, listen: 0.0.0.0:7100}`        | channels.listen        | channels.listen on line 5
            `  - {name: c, driver: bench, listen: 127.0.0.1:5060}`      | channels.listen        | used by sip.listen
            `  - {name: RIDGE, driver: bench, listen: 127.0.0.1:1}`     | channels.name          | already used on line 5
            `  - {name: c, driver: bnch, listen: 127.0.0.1:1}`          | channels.driver        | Did you mean 'bench'?
            `  - {name: c, driver: bench}`                              | channels.listen        | Our port.
            `  - {name: c, driver: bench, listen: 127.0.0.1:1, serial: {bud: 1}}`  | channels.serial.bud  | 'baud'?
            `  - {name: c, driver: bench, listen: 127.0.0.1:1, serial: {baud: 1}}` | channels.serial.baud | There is no port.
            `  - {name: c, driver: bench, listen: 127.0.0.1:1, peers: {a: b}}`     | channels.peers       | with a port
            """)
    void withLineKeyAndRemedy(String line, String key, String words) {
        assertOnlyMistake(START + line, 7, key, words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            domain: mc.example, next-hop: udp://127.0.0.1, tls: {required: true}        | next-hop     | will not send in the clear
            domain: mc.example, next-hop: tls://127.0.0.1, tls: {fingerprints: [AB]}    | tls.fingerprints | all 32 pairs
            domain: mc.example, next-hop: tls://127.0.0.1, tls: {names: [a], required: no} | tls.required | protects nothing
            domain: mc.example, next-hop: tls://127.0.0.1, group-server: {url: http://a.example} | group-server.url | plain HTTP
            domain: mc.example, next-hop: udp://127.0.0.300                             | next-hop     | not an IP address
            domain: mc.example, next-hop: tcp://sip.mc.example                          | accept-from  | No address
            domain: mc.example, accept-from: 127.0.0.0/33                               | accept-from  | 0 to 32
            domain: mc.example                                                          | accept-from  | No address
            domain: lmr.example, accept-from: 127.0.0.1                                 | domain       | gateway's own
            domain: mc.example, accept-from: 127.0.0.1, group-server: {token: a}        | group-server | no url
            """)
    void inASystem(String keys, String key, String words) {
        assertOnlyMistake(
                "gateway: {domain: lmr.example}\nsystems: [{name: a, " + keys + "}]", 2, "systems." + key, words);
    }

    @Test
    void allAtOnceAndWithoutFalseOnesThatFollowFromThem() {
        List<Finding> mistakes = mistakes("""
                gateway:
                  domain: lmr example
                  max-cals: 3
                channels:
                  - {name: ridge, driver: nothing, nac: 1}
                  - {name: a, driver: bench, listen: 127.0.0.1:1, serial: {port: /dev/ttyS0}}
                  - {name: b, driver: bench, listen: 127.0.0.1:2, serial: {port: /dev/ttyS0}}
                groups:
                  - id: sip:fire@lmr.example
                    hang-time: soon
                    talkgroups:
                      - {channel: ridge, id: 1}
                      - {channel: valley, id: 1}
                """);

        assertThat(mistakes).extracting(Finding::line).containsExactly(2, 3, 5, 7, 10, 13);
    }

    @Test
    void aFloodOfMistakesIsCutShort() {
        assertThat(mistakes(START + "identities:\n" + "  - {radio: x}\n".repeat(5000)))
                .hasSize(Findings.MAX_LISTED + 1);
    }

    @Test
    void aValueCannotAddALineToTheReport() {
        assertThat(mistakes(START + "version: \"a\\nb\\e[2J" + "x".repeat(9000) + "\"")
                        .get(0)
                        .toString())
                .contains("a\\nb\\u001b[2J")
                .hasSizeLessThan(600);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{url: http://127.0.0.1, token: Bearer hunter2}",
                "{url: http://127.0.0.1, token:hunter2}",
                "{url: http://127.0.0.1, token hunter2}",
                "{url: http://127.0.0.1, tokn: hunter2}",
                "{url: http://127.0.0.1, token: a,hunter2}",
                "{url: http://127.0.0.1, token: *hunter2}",
                "{url: http://127.0.0.1, token: !hunter2 a}",
                "{url: http://127.0.0.1, token: \"hunter2}",
                "{url: http://127.0.0.1, token: [hunter2]}",
                "{url: http://127.0.0.1, token-file: hunter2}",
                "{url: http://me:hunter2@127.0.0.1}",
                "hunter2"
            })
    void butNeverWithTheSecret(String server) {
        assertThat(mistakes(
                                "gateway: {domain: a}\nsystems: [{name: b, domain: b, accept-from: 127.0.0.1, group-server: "
                                        + server + "}]")
                        .toString())
                .contains("line 2")
                .doesNotContain("hunter2");
    }

    @Test
    void norWithADriversSecret() {
        assertThat(mistakes(START + "  - {name: c, driver: bench, listen: 127.0.0.1:1, pin: hunter2}")
                        .toString())
                .contains("channels.pin")
                .doesNotContain("hunter2");
    }
}
