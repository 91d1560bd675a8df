package org.crosspatch.config;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.crosspatch.config.schema.PortRange;
import org.crosspatch.core.address.Fleet;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.Identity;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.RadioAddress;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.config.CoreConfig;
import org.crosspatch.core.config.FloorTimers;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.config.GroupDocument;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.config.ResourcePriorities;
import org.crosspatch.core.config.SipAccess;
import org.crosspatch.core.config.TlsPolicy;
import org.crosspatch.core.config.XmlPolicy;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.media.MediaNetwork;
import org.crosspatch.core.media.Protection;
import org.crosspatch.core.network.AddressRange;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.speech.Codec;
import org.junit.jupiter.api.Test;

class EveryKeyTakesEffectTest extends InFolder {
    @Test
    void topLevelKeys() throws Exception {
        Configuration read = load("""
                gateway: {domain: LMR.example, psi: sip:gw@lmr.example, state-dir: ../kept, max-calls: 7, hold-time: 2s}
                sip: {listen: [udp://127.0.0.1:5160, TCP://127.0.0.2], session-expires: 2m}
                media: {address: 127.0.0.3, ports: 30000-30099, jitter-buffer: 80ms, real-time: false}
                floor: {end-of-speech: 1s, talk-limit: 2s, revoke-grace: 3s, server-repeat: 4s, request-repeat: 5s, attempts: 6}
                identities: [{radio: 0xABCD, mcptt: sip:engine7@lmr.example, alias: Engine 7}]
                """);

        assertThat(read.core().domain()).isEqualTo("lmr.example");
        assertThat(read.core().psi()).hasToString("sip:gw@lmr.example");
        assertThat(read.core().maxCalls()).isEqualTo(7);
        assertThat(read.core().holdTime()).isEqualTo(ofSeconds(2));
        assertThat(read.stateDir()).isEqualTo(folder.resolveSibling("kept"));
        assertThat(read.sip().listen()).hasToString("[udp://127.0.0.1:5160, tcp://127.0.0.2:5060]");
        assertThat(read.sip().sessionExpires()).isEqualTo(ofMinutes(2));
        assertThat(read.media())
                .isEqualTo(new Configuration.Media(
                        InetAddress.getByName("127.0.0.3"), new PortRange(30000, 30099), ofMillis(80), false));
        assertThat(read.core().floorTimers())
                .isEqualTo(new FloorTimers(ofSeconds(1), ofSeconds(2), ofSeconds(3), ofSeconds(4), ofSeconds(5), 6));
        assertThat(read.core().identities().all())
                .containsExactly(new Identity(
                        Fleet.UNNAMED, new RadioId(43981), new McpttId("sip:engine7@lmr.example"), "Engine 7"));
    }

    @Test
    void systemKeys() throws Exception {
        Files.writeString(folder.resolve("token"), "\uFEFFs3cret\r\n");
        Configuration read = load("""
                gateway: {domain: lmr.example}
                systems:
                  - name: county
                    domain: mc.example
                    accept-from: [127.0.0.0/8]
                    next-hop: tcp://127.0.0.1:5070
                    controlling-psi: sip:cf@mc.example
                    participating-psi: sip:pf@mc.example
                    probe: 12s
                    mutual-aid: trusted
                    resource-priority: {normal: A.1, imminent-peril: a.2, emergency: a.3}
                    lmr-codecs: {imbe: X-IMBE, tetra: TETRA}
                    affiliate-as: sip:all@lmr.example
                    group-server: {url: http://127.0.0.1:8080/xcap, token-file: token, refresh: 10s}
                groups: [{id: sip:fire@lmr.example, document: server}, {id: sip:roads@mc.example, radios: [7, 8]}]
                """);

        assertThat(read.core().systems())
                .containsExactly(new PartnerSystem(
                        "county",
                        "mc.example",
                        List.of(new AddressRange(InetAddress.getByName("127.0.0.0"), 8)),
                        TlsPolicy.NONE,
                        XmlPolicy.NONE,
                        SipAccess.direct(new SipAddress(SipAddress.Transport.TCP, "127.0.0.1", 5070)),
                        new McpttId("sip:cf@mc.example"),
                        new McpttId("sip:pf@mc.example"),
                        PartnerSystem.MutualAid.TRUSTED,
                        new ResourcePriorities("a.1", "a.2", "a.3"),
                        Map.of(Codec.IMBE, "X-IMBE", Codec.TETRA, "TETRA"),
                        new McpttId("sip:all@lmr.example"),
                        Protection.NONE,
                        Duration.ofSeconds(12),
                        MediaNetwork.DEFAULT));
        assertThat(read.groupServers())
                .containsExactly(new Configuration.GroupServer(
                        "county",
                        URI.create("http://127.0.0.1:8080/xcap"),
                        null,
                        "s3cret",
                        ofSeconds(10),
                        List.of(GroupId.of("sip:fire@lmr.example"))));
        assertThat(read.core().groups()).extracting(GroupConfig::fetched).containsExactly(true, false);
        assertThat(read.core().groups().get(1).radios())
                .extracting(RadioAddress::radio)
                .containsExactly(new RadioId(7), new RadioId(8));
        assertThat(read.toString()).doesNotContain("s3cret");
    }

    @Test
    void groupKeys() throws Exception {
        Configuration read = load(START + """
                groups:
                  - id: sip:fire@lmr.example
                    talkgroups: [{channel: Ridge, id: 291, required: true, priority: 9}, {channel: depot}]
                    members:
                      - {id: sip:ana@mc.example, affiliated: true, may: [], must-be-affiliated: true, priority: 3}
                      - {id: sip:ben@mc.example, may: cancel, required: yes, receive-only: on, participant-type: dispatcher}
                    disabled: true
                    conference-events: false
                    max-participants: 5
                    minimum-to-start: 2
                    minimum-affiliated: 3
                    hang-time: 4s
                    max-duration: 5s
                    required-timeout: 6s
                    without-required: abandon
                    ends-with-initiator: true
                    emergency-time-limit: 7s
                    pre-emptive-priority: 8
                    dual-floor: false
                    regrouped-into: sip:tgi@mc.example
                    when-regrouped: reject
                    constituents: [sip:roads@mc.example]
                  - {id: sip:chat@lmr.example, chat: true}
                """);

        List<Member> members = List.of(
                new Member(new McpttId("sip:ana@mc.example"), true, Set.of(), false, true, false, 3, "unknown"),
                new Member(
                        new McpttId("sip:ben@mc.example"),
                        false,
                        Set.of(Member.Right.CANCEL),
                        true,
                        false,
                        true,
                        0,
                        "dispatcher"));
        GroupDocument.Rules rules =
                new GroupDocument.Rules(5, 2, 3, ofSeconds(4), ofSeconds(5), ofSeconds(6), false, true);
        assertThat(read.core().groups().get(0))
                .isEqualTo(new GroupConfig(
                        GroupId.of("sip:fire@lmr.example"),
                        List.of(
                                new GroupConfig.Patch(new Talkgroup("ridge", new TalkgroupId(291)), true, 9),
                                new GroupConfig.Patch(new Talkgroup("depot", TalkgroupId.NONE), false, 0)),
                        new GroupDocument(
                                members,
                                rules,
                                true,
                                false,
                                false,
                                GroupId.of("sip:tgi@mc.example"),
                                List.of(GroupId.of("sip:roads@mc.example"))),
                        false,
                        GroupConfig.WhenRegrouped.REJECT,
                        ofSeconds(7),
                        8,
                        false,
                        List.of()));
        assertThat(read.core().groups().get(1).document().chat()).isTrue();
    }

    @Test
    void channelKeysReachTheDriver() throws Exception {
        Configuration.Channel channel = load("""
                        gateway: {domain: lmr.example}
                        channels:
                          - name: donor
                            driver: bench
                            timeout: 45s
                            listen: 127.0.0.1:7100
                            serial: {port: /dev/ttyUSB0, baud: 9600}
                            peers: {02.002.abcde.p25dr: "127.0.0.1:5064"}
                        """).channels().get(0);

        assertThat(channel.driver().name()).isEqualTo("bench");
        assertThat(channel.timeout()).isEqualTo(ofSeconds(45));
        assertThat(channel.settings().singles()).containsEntry("serial.port", "/dev/ttyUSB0");
        assertThat(channel.settings().tables()).containsEntry("peers", Map.of("02.002.abcde.p25dr", "127.0.0.1:5064"));
    }

    @Test
    void whatIsLeftOutHasItsDefault() throws Exception {
        Configuration read = load(START + "groups: [{id: sip:fire@lmr.example, members: [{id: sip:ana@mc.example}]}]");

        assertThat(read.core().psi()).hasToString("sip:iwf@lmr.example");
        assertThat(read.core().floorTimers()).isEqualTo(FloorTimers.DEFAULTS);
        assertThat(read.sip().listen()).hasToString("[udp://127.0.0.1:5060, tcp://127.0.0.1:5060]");
        assertThat(read.core().systems().get(0).acceptFrom())
                .containsExactly(AddressRange.only(InetAddress.getByName("127.0.0.1")));
        GroupDocument document = read.core().groups().get(0).document();
        assertThat(document.rules()).isEqualTo(GroupDocument.Rules.DEFAULTS);
        assertThat(document.members().get(0).rights()).isEqualTo(Member.DEFAULT_RIGHTS);
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void certificatesThatAreNotThereYetAreAWarning() throws Exception {
        Configuration read = load("""
                gateway: {psi: sip:iwf@lmr.example}
                sip:
                  listen: [udp://127.0.0.1:5060, tls://127.0.0.1:5061]
                  tls: {certificate: gateway.pem, key: gateway.key, trust: partners.pem}
                web: {listen: 127.0.0.1:8443}
                """);

        assertThat(read.sip().listen()).hasToString("[udp://127.0.0.1:5060, tls://127.0.0.1:5061]");
        assertThat(read.warnings()).extracting(Finding::key).containsExactly("sip.tls.certificate", "sip.tls.trust");
    }

    @Test
    void aLargeSiteLoads() throws Exception {
        StringBuilder yaml = new StringBuilder(START).append("groups:\n");
        for (int i = 1; i <= 2000; i++) {
            yaml.append("  - {id: sip:g%d@lmr.example, members: [{id: sip:u%<d@mc.example}]}\n".formatted(i));
        }
        yaml.append("identities:\n");
        for (int i = 1; i <= 50_000; i++) {
            yaml.append("  - {radio: %d, mcptt: sip:unit%<d@lmr.example, alias: Unit %<d}\n".formatted(i));
        }

        CoreConfig core = load(yaml.toString()).core();

        assertThat(core.groups()).hasSize(2000);
        assertThat(core.identities().mcpttId(new RadioAddress(Fleet.UNNAMED, new RadioId(50_000))))
                .hasToString("sip:unit50000@lmr.example");
    }
}
