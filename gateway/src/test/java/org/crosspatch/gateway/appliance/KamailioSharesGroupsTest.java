package org.crosspatch.gateway.appliance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import org.crosspatch.config.Configuration;
import org.crosspatch.gateway.calls.Sounds;
import org.crosspatch.gateway.service.Gateway;
import org.crosspatch.simulator.ServiceProcess;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.mcptt.McpttSystem;
import org.crosspatch.simulator.p25.DfsiStation;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files in conf/kamailio as they are, but for their addresses, before two real gateways. */
class KamailioSharesGroupsTest {
    private static final InetSocketAddress PROXY = at("127.0.0.5");
    private static final InetSocketAddress FIRST = at("127.0.0.11");
    private static final InetSocketAddress SECOND = at("127.0.0.12");
    private static final Deque<AutoCloseable> STARTED = new ArrayDeque<>();

    @TempDir
    static Path folder;

    private static McpttSystem mcptt;
    private static FarEnd fire;
    private static FarEnd police;
    private static HostedGroup incident;

    @BeforeAll
    static void start() throws Exception {
        mcptt = started(McpttSystem.start(PROXY, "sip:iwf@lmr.example"));
        incident = mcptt.group("sip:incident@mc.example");
        startKamailio();
        fire = gateway(FIRST, group("fire", "ana"));
        police = gateway(
                SECOND,
                group("police", "ben")
                        + ", {id: 'sip:incident@mc.example', talkgroups: [{channel: ridge, id: 2}], radios: [7]}");
    }

    @AfterAll
    static void stop() throws Exception {
        while (!STARTED.isEmpty()) {
            STARTED.pop().close();
        }
    }

    @Test
    void eachCallReachesTheGatewayThatHasItsGroup() {
        Client ana = mcptt.client("sip:ana@mc.example");
        Client ben = mcptt.client("sip:ben@mc.example");

        assertThat(ana.call("sip:fire@lmr.example").status()).isEqualTo(200);
        assertThat(ben.call("sip:police@lmr.example").status()).isEqualTo(200);
        ana.talk(Sounds.unbroken(0.3));
        ben.talk(Sounds.unbroken(0.3));

        assertThat(fire.awaitOver(Wait.LIMIT).frames()).isNotEmpty();
        assertThat(police.awaitOver(Wait.LIMIT).frames()).isNotEmpty();
        ana.hangUp();
        ben.hangUp();
    }

    @Test
    void aGatewayReachesTheServerAndIsFoundByAPartnersGroup() {
        Wait.until("the gateway has affiliated", () -> !incident.affiliated().isEmpty());

        assertThat(incident.invite(incident.affiliated().iterator().next().toString())
                        .status())
                .isEqualTo(200);
        incident.hangUp();
    }

    @Test
    void aRegroupReachesEveryGateway() throws IOException {
        String body = """
                <mcpttregroup xmlns="urn:3gpp:ns:preconfiguredRegroup:1.0"><regroup-action>create</regroup-action>
                <mcptt-regroup-uri>sip:storm@mc.example</mcptt-regroup-uri><preconfigured-group>sip:incident@mc.example</preconfigured-group>
                <groups-for-regroup><group>sip:spare-fire@lmr.example</group><group>sip:spare-police@lmr.example</group></groups-for-regroup></mcpttregroup>
                """;

        assertThat(message("127.0.0.1", "mcptt-regroup", body)).startsWith("SIP/2.0 200");
        for (InetSocketAddress gateway : List.of(FIRST, SECOND)) {
            Wait.until(
                    "it is regrouped",
                    () -> ServiceProcess.read(folder.resolve(gateway.getHostString() + "/state/gateway.state"))
                            .contains("sip:storm@mc.example"));
        }
    }

    @Test
    void anUnknownGroupOrAddressIsRefused() throws IOException {
        String body =
                "<mcpttinfo><mcptt-Params><mcptt-request-uri>sip:%s@lmr.example</mcptt-request-uri></mcptt-Params></mcpttinfo>";

        assertThat(message("127.0.0.1", "mcptt-info", body.formatted("nobody"))).startsWith("SIP/2.0 404 No Gateway");
        assertThat(message("127.0.0.99", "mcptt-info", body.formatted("fire")))
                .startsWith("SIP/2.0 403 Unknown Address");
    }

    @Test
    void aGroupIsFoundHoweverItsXmlIsWritten() throws IOException {
        String body =
                "<m:mcpttinfo xmlns:m='urn:3gpp:ns:mcpttInfo:1.0'><m:mcptt-Params>\r\n<m:mcptt-request-uri type=\"Normal\">\r\n <m:mcpttURI>\r\n sip:Fire@LMR.example </m:mcpttURI></m:mcptt-request-uri></m:mcptt-Params></m:mcpttinfo>";

        assertThat(message("127.0.0.1", "mcptt-info", body + " ".repeat(9000))).doesNotContainIgnoringCase("kamailio");
    }

    private static String message(String from, String type, String body) throws IOException {
        try (DatagramSocket socket = new DatagramSocket(new InetSocketAddress(from, 0))) {
            byte[] request = ("""
                    MESSAGE sip:iwf@lmr.example SIP/2.0
                    Via: SIP/2.0/UDP %1$s:%2$d;branch=z9hG4bK%3$s
                    From: <sip:server@mc.example>;tag=1
                    To: <sip:iwf@lmr.example>
                    P-Asserted-Identity: <sip:server@mc.example>
                    Accept-Contact: *;+g.3gpp.mcptt;+g.3gpp.icsi-ref="urn%%3Aurn-7%%3A3gpp-service.ims.icsi.mcptt";require;explicit
                    Call-ID: %3$s
                    CSeq: 1 MESSAGE
                    Content-Type: application/vnd.3gpp.%4$s+xml
                    Content-Length: %5$d

                    """.formatted(from, socket.getLocalPort(), UUID.randomUUID(), type, body.length())
                                    .replace("\n", "\r\n")
                            + body)
                    .getBytes(StandardCharsets.UTF_8);
            socket.setSoTimeout((int) Wait.LIMIT.toMillis());
            socket.send(new DatagramPacket(request, request.length, PROXY));
            DatagramPacket answer = new DatagramPacket(new byte[4096], 4096);
            socket.receive(answer);
            return new String(answer.getData(), 0, answer.getLength(), StandardCharsets.UTF_8);
        }
    }

    private static void startKamailio() throws IOException {
        Path conf = Shared.projectRoot().resolve("conf/kamailio");
        String server = mcptt.settings().get(2).replaceAll(".*//|'", "");
        Files.writeString(
                folder.resolve("site.cfg"),
                Files.readString(conf.resolve("site.cfg"))
                        .replace("192.0.2.5:5060", Loopback.spell(PROXY))
                        .replace("192.0.2.11:5060", Loopback.spell(FIRST))
                        .replace("192.0.2.12:5060", Loopback.spell(SECOND))
                        .replace("192.0.2.20:5060", server)
                        .replace("192.0.2.20", "127.0.0.1")
                        .replace("192.0.2.", "127.0.0."));
        Path file = Files.copy(conf.resolve("kamailio.cfg"), folder.resolve("kamailio.cfg"));
        Path log = folder.resolve("kamailio.log");
        Process process = new ProcessBuilder(
                        "/usr/sbin/kamailio",
                        "-DD",
                        "-E",
                        "-f",
                        file.toString(),
                        "-Y",
                        folder.toString(),
                        "-w",
                        folder.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        STARTED.push(() -> {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().waitFor();
        });
        Wait.until(
                "Kamailio listens",
                () -> ServiceProcess.read(Path.of("/proc/net/udp")).contains("0500007F:%04X".formatted(PROXY.getPort()))
                        || !process.isAlive());
        assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
    }

    private static FarEnd gateway(InetSocketAddress sip, String groups) throws Exception {
        FarEnd station = started(DfsiStation.start());
        Path file = Files.writeString(
                Files.createDirectory(folder.resolve(sip.getHostString())).resolve("crosspatch.yaml"), """
                gateway: {domain: lmr.example}
                sip: {listen: 'udp://%s'}
                media: {ports: 32100-32199}
                systems: [{name: county, domain: mc.example, next-hop: 'udp://%s', mutual-aid: trusted, controlling-psi: 'sip:server@mc.example', participating-psi: 'sip:server@mc.example'}]
                channels: [%s]
                groups: [%s]
                """.formatted(
                                Loopback.spell(sip),
                                Loopback.spell(PROXY),
                                station.channel().yaml("ridge"),
                                groups));
        Gateway gateway = started(Gateway.start(Configuration.load(file)));
        Wait.until("the station is linked", () -> gateway.isLinked("ridge"));
        return station;
    }

    private static String group(String name, String member) {
        return ("{id: 'sip:%1$s@lmr.example', talkgroups: [{channel: ridge, id: 1}], members: [{id: 'sip:%2$s@mc.example', affiliated: true}]},"
                        + "{id: 'sip:spare-%1$s@lmr.example', talkgroups: [{channel: ridge, id: 3}]}")
                .formatted(name, member);
    }

    private static <T extends AutoCloseable> T started(T part) {
        STARTED.push(part);
        return part;
    }

    private static InetSocketAddress at(String host) {
        return new InetSocketAddress(host, Loopback.freeAddress().getPort());
    }
}
