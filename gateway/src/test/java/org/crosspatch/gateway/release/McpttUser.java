package org.crosspatch.gateway.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.gateway.release.WebClient.find;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;

/** An MCPTT user behind its participating server, with just enough SIP to make a call. */
final class McpttUser implements AutoCloseable {
    private static final String PSI = "sip:iwf@lmr.example";

    private final GatewayProcess gateway;
    private final String id;
    private final UdpPeer sip;
    private final UdpPeer speech;
    private final UdpPeer floor;
    private String answer;

    McpttUser(GatewayProcess gateway, String id) throws IOException {
        this.gateway = gateway;
        this.id = id;
        sip = new UdpPeer(gateway.address(0));
        speech = new UdpPeer(gateway.address(0));
        floor = new UdpPeer(gateway.address(0));
    }

    /** Calls until it is answered, since a gateway on a busy machine refuses new calls. */
    void connect(String group, boolean asksForFloor) throws Exception {
        Await.untilAsserted(() -> {
            if (answer != null) {
                Thread.sleep(1000);
            }
            assertThat(call(group, asksForFloor)).startsWith("SIP/2.0 200");
        });
    }

    /** Gives the final response. Only the county's users encrypt their speech. */
    String call(String group, boolean asksForFloor) throws IOException {
        String offer = """
                v=0
                o=- 1 1 IN IP4 %1$s
                s=-
                c=IN IP4 %1$s
                t=0 0
                m=audio %2$d %3$s 97
                i=speech
                a=rtpmap:97 AMR-WB/16000
                a=fmtp:97 octet-align=1
                a=ptime:20
                m=application %4$d udp MCPTT
                a=fmtp:MCPTT mc_queueing;mc_priority=5%5$s
                """.formatted(
                        host(),
                        speech.port(),
                        id.endsWith("@mc.example") ? "RTP/SAVP" : "RTP/AVP",
                        floor.port(),
                        asksForFloor ? ";mc_granted;mc_implicit_request" : "");
        answer = request("INVITE", "Supported: timer\nSession-Expires: 1800", group, "application/sdp", offer);
        if (answer.startsWith("SIP/2.0 200")) {
            sendInDialog("ACK", 1);
        }
        return answer;
    }

    /** Sends a request outside a dialog, with one body beside the MCPTT information, and gives the final response. */
    String request(String method, String headers, String group, String type, String content) throws IOException {
        String callId = UUID.randomUUID().toString();
        String body = """
                --part
                Content-Type: %s

                %s
                --part
                Content-Type: application/vnd.3gpp.mcptt-info+xml

                <mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params>
                <session-type>prearranged</session-type>
                <mcptt-request-uri type="Normal"><mcpttURI>%s</mcpttURI></mcptt-request-uri>
                <mcptt-calling-user-id type="Normal"><mcpttURI>%s</mcpttURI></mcptt-calling-user-id>
                </mcptt-Params></mcpttinfo>
                --part--
                """.formatted(type, content, group, id);
        String server = "sip:pf" + id.substring(id.indexOf('@'));
        send(method, PSI, """
                From: <%1$s>;tag=1
                To: <%2$s>
                Call-ID: %3$s
                CSeq: 1 %4$s
                Contact: <sip:pf@%5$s:%6$d>;+g.3gpp.mcptt;+g.3gpp.icsi-ref="urn%%3Aurn-7%%3A3gpp-service.ims.icsi.mcptt"
                Accept-Contact: *;+g.3gpp.mcptt;require;explicit
                Accept-Contact: *;+g.3gpp.icsi-ref="urn%%3Aurn-7%%3A3gpp-service.ims.icsi.mcptt";require;explicit
                P-Asserted-Identity: <%1$s>
                P-Asserted-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt
                %7$s
                Content-Type: multipart/mixed;boundary=part
                """.formatted(server, PSI, callId, method, host(), sip.port(), headers), body);
        return sip.awaitText(message -> message.matches("(?s)SIP/2.0 [2-6].*") && message.contains(callId));
    }

    /** Sends RTP packets, given in hexadecimal, a frame's length apart. */
    void talk(List<String> packets) throws Exception {
        InetSocketAddress to = answeredPort("audio");
        for (String packet : packets) {
            speech.send(HexFormat.of().parseHex(packet), to);
            Thread.sleep(20);
        }
    }

    /** Floor Release (TS 24.380 8.2.7). */
    void releaseFloor() throws IOException {
        floor.send(HexFormat.of().parseHex("84cc0002" + "00000001" + "4d435054"), answeredPort("application"));
    }

    UdpPeer speech() {
        return speech;
    }

    UdpPeer floor() {
        return floor;
    }

    void hangUp() throws IOException {
        sendInDialog("BYE", 2);
        sip.awaitText(message -> message.startsWith("SIP/2.0 200") && message.contains("2 BYE"));
    }

    @Override
    public void close() {
        sip.close();
        speech.close();
        floor.close();
    }

    private InetSocketAddress answeredPort(String media) {
        return gateway.address(Integer.parseInt(find("m=" + media + " (\\d+)", answer)));
    }

    private void sendInDialog(String method, int sequence) throws IOException {
        String headers = String.join(
                "\n",
                find("(?m)^(From: .*)", answer),
                find("(?m)^(To: .*)", answer),
                find("(?m)^(Call-ID: .*)", answer),
                "CSeq: " + sequence + " " + method + "\n");
        send(method, find("Contact: <([^>]+)>", answer), headers, "");
    }

    private void send(String method, String target, String headers, String body) throws IOException {
        String content = body.replace("\n", "\r\n");
        String head = """
                %s %s SIP/2.0
                Via: SIP/2.0/UDP %s:%d;branch=z9hG4bK-%s
                Max-Forwards: 70
                %sContent-Length: %d

                """.formatted(method, target, host(), sip.port(), UUID.randomUUID(), headers, content.length());
        sip.send((head.replace("\n", "\r\n") + content).getBytes(UTF_8), gateway.address(25060));
    }

    private String host() {
        return gateway.address(0).getHostString();
    }
}
