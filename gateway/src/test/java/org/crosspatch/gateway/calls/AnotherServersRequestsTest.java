package org.crosspatch.gateway.calls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.p25.DfsiStation;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Requests recorded from VectorCore MCX, as the controlling server of a partner's group, sent to a running gateway. */
class AnotherServersRequestsTest extends CallTest {
    private final FarEnd valley = site.channel("valley", DfsiStation.start());

    @AutoClose
    private DatagramSocket server;

    @BeforeEach
    void start() throws IOException {
        server = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        server.setSoTimeout((int) Wait.LIMIT.toMillis());
        site.systemKey("next-hop: 'udp://127.0.0.1:" + server.getLocalPort() + "'")
                .systemKey("resource-priority: {emergency: mcptt.0}")
                .systemKey("probe: 0s")
                .start(IDENTITIES + """
                        groups:
                          - id: sip:ops@mc.example
                            talkgroups: [{channel: ridge, id: 291}, {channel: valley, id: 291}]
                            radios: [43981]
                        """);
    }

    @Test
    void aMessageDeclaresAnEmergency() throws IOException {
        send(sample("vc-message-emergency"));

        assertEmergencyByAlice("MESSAGE");
        radioTalks(Sounds.unbroken(0.6));
        assertThat(valley.awaitOver(Wait.LIMIT).emergency()).isTrue();
    }

    @Test
    void soDoesTheResourcePriorityOfAnInviteAlone() throws IOException {
        String port = String.valueOf(server.getLocalPort());
        // Started first, as the call lasts only until the gateway misses our ACK.
        site.api();
        send(sample("vc-invite-emergency-by-resource-priority")
                .replace("40000", port)
                .replace("40002", port));

        assertEmergencyByAlice("INVITE");
    }

    @Test
    void aNotifyWithoutOurRadioRaisesAnAlarm() throws IOException {
        String subscribe = receive(message -> message.startsWith("SUBSCRIBE"));
        send(accepting(subscribe));

        send(sample("vc-notify-without-our-radio")
                .replaceFirst("(?m)^From: .*", "From: " + header(subscribe, "To") + ";tag=server")
                .replaceFirst("(?m)^To: .*", "To: " + header(subscribe, "From"))
                .replaceFirst("(?m)^Call-ID: .*", "Call-ID: " + header(subscribe, "Call-ID")));

        assertThat(finalAnswer("NOTIFY")).startsWith("SIP/2.0 200");
        site.api()
                .await(
                        "an alarm says so",
                        "alarms",
                        alarms -> alarms.findValuesAsText("problem").stream()
                                .anyMatch(problem -> problem.contains("does not list it as affiliated")));
    }

    private void assertEmergencyByAlice(String method) throws IOException {
        assertThat(finalAnswer(method)).startsWith("SIP/2.0 200");
        assertThat(site.api()
                        .await(
                                "it is on record",
                                "emergencies?kind=emergency",
                                found -> found.get("total").asInt() > 0)
                        .at("/emergencies/0/raisedBy/id")
                        .asText())
                .isEqualTo("sip:alice@mc.example");
        assertThat(site.api().get("groups").at("/groups/0/urgency").asText()).isEqualTo("emergency");
    }

    /** With this test's own address wherever the recording has its sender's. */
    private String sample(String name) throws IOException {
        return Files.readString(Shared.data("interop/" + name + ".sip"))
                .replace("127.0.0.2:5060", "127.0.0.1:" + server.getLocalPort())
                .replace("@127.0.0.2", "@127.0.0.1:" + server.getLocalPort())
                .replace("127.0.0.2", "127.0.0.1")
                .replace("127.0.0.1:5060;transport", Loopback.spell(site.sipAddress()) + ";transport");
    }

    private String finalAnswer(String method) throws IOException {
        return receive(message -> message.matches("(?s)SIP/2.0 [2-6].*")
                && header(message, "CSeq").endsWith(method));
    }

    /** Accepts each PUBLISH meanwhile, as that server did. */
    private String receive(Predicate<String> wanted) throws IOException {
        while (true) {
            DatagramPacket packet = new DatagramPacket(new byte[65_535], 65_535);
            server.receive(packet);
            String message = new String(packet.getData(), 0, packet.getLength(), UTF_8);
            if (wanted.test(message)) {
                return message;
            }
            if (message.startsWith("PUBLISH")) {
                send(accepting(message));
            }
        }
    }

    private String accepting(String request) {
        return request.lines()
                .takeWhile(line -> !line.isEmpty())
                .filter(line -> line.matches("(Via|From|To|Call-ID|CSeq|Expires): .*"))
                .map(line -> line.startsWith("To:") ? line + ";tag=server" : line)
                .collect(Collectors.joining(
                        "\r\n",
                        "SIP/2.0 200 OK\r\n",
                        "\r\nContact: <sip:server@127.0.0.1:%d>\r\nContent-Length: 0\r\n\r\n"
                                .formatted(server.getLocalPort())));
    }

    private void send(String message) throws IOException {
        int bodyLength = message.length() - message.indexOf("\r\n\r\n") - 4;
        byte[] bytes = message.replaceFirst("Content-Length: \\d+", "Content-Length: " + bodyLength)
                .getBytes(UTF_8);
        server.send(new DatagramPacket(bytes, bytes.length, site.sipAddress()));
    }

    private static String header(String message, String name) {
        return message.lines()
                .filter(line -> line.startsWith(name + ": "))
                .findFirst()
                .orElseThrow()
                .substring(name.length() + 2);
    }
}
