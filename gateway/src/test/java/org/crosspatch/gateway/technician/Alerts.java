package org.crosspatch.gateway.technician;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import org.crosspatch.gateway.service.Gateway;

/** Sends a gateway a user's emergency alert, as the simulated system has no way to. */
final class Alerts {
    private Alerts() {}

    static void raise(Gateway gateway, String user, String group) throws IOException {
        String body = """
                <mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params>
                <mcptt-request-uri type="Normal"><mcpttURI>%s</mcpttURI></mcptt-request-uri>
                <mcptt-calling-user-id type="Normal"><mcpttURI>%s</mcpttURI></mcptt-calling-user-id>
                <alert-ind type="Normal"><mcpttBoolean>true</mcpttBoolean></alert-ind>
                </mcptt-Params></mcpttinfo>""".formatted(group, user);
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            byte[] message = ("""
                    MESSAGE sip:iwf@lmr.example SIP/2.0
                    Via: SIP/2.0/UDP 127.0.0.1:%d;branch=z9hG4bK2
                    From: <sip:pf@mc.example>;tag=1
                    To: <sip:iwf@lmr.example>
                    Call-ID: alert
                    CSeq: 1 MESSAGE
                    Max-Forwards: 70
                    P-Asserted-Identity: <sip:pf@mc.example>
                    P-Asserted-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt
                    Accept-Contact: *;+g.3gpp.icsi-ref="urn%%3Aurn-7%%3A3gpp-service.ims.icsi.mcptt";require;explicit
                    Accept-Contact: *;+g.3gpp.mcptt;require;explicit
                    Content-Type: application/vnd.3gpp.mcptt-info+xml
                    Content-Length: %d

                    """.formatted(socket.getLocalPort(), body.length())
                                    .replace("\n", "\r\n")
                            + body)
                    .getBytes(StandardCharsets.UTF_8);
            socket.send(new DatagramPacket(
                    message,
                    message.length,
                    InetAddress.getLoopbackAddress(),
                    gateway.configuration().sip().listen().get(0).port()));
        }
    }
}
