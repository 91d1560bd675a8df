package org.crosspatch.gateway.warmup;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.sip.content.ContentReader;
import org.crosspatch.sip.content.ContentWriter;
import org.crosspatch.sip.content.McpttSdp;
import org.crosspatch.sip.content.ReceivedContent;
import org.crosspatch.sip.stack.jain.JainSyntax;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.message.WireMessage;
import org.crosspatch.sip.stack.sdp.Sdp;
import org.crosspatch.sip.stack.sdp.SdpOrigin;

/** A typical group call's INVITE, taken through the SIP, multipart, SDP and XML readers and writers. It is never sent. */
final class SampleInvite {
    private static final String TEXT = """
            INVITE sip:iwf@lmr.example SIP/2.0
            Via: SIP/2.0/UDP 127.0.0.1:5070;branch=z9hG4bK1;rport
            From: <sip:server@mc.example>;tag=1
            To: <sip:iwf@lmr.example>
            Call-ID: warm-up
            CSeq: 1 INVITE
            Contact: <sip:server@127.0.0.1:5070>;+g.3gpp.mcptt;isfocus
            Accept-Contact: *;+g.3gpp.mcptt;require;explicit
            P-Asserted-Identity: <sip:server@mc.example>
            Content-Type: multipart/mixed;boundary=part

            --part
            Content-Type: application/sdp

            v=0
            o=- 1 1 IN IP4 127.0.0.1
            s=-
            c=IN IP4 127.0.0.1
            t=0 0
            m=audio 40000 RTP/AVP 97
            a=rtpmap:97 AMR-WB/16000
            a=fmtp:97 octet-align=1
            a=ptime:20
            m=application 40002 udp MCPTT
            a=fmtp:MCPTT mc_queueing;mc_priority=5

            --part
            Content-Type: application/vnd.3gpp.mcptt-info+xml

            <mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params>
            <session-type>prearranged</session-type>
            <mcptt-request-uri type="Normal"><mcpttURI>sip:fire@lmr.example</mcpttURI></mcptt-request-uri>
            <mcptt-calling-user-id type="Normal"><mcpttURI>sip:ana@mc.example</mcpttURI></mcptt-calling-user-id>
            </mcptt-Params></mcpttinfo>
            --part--
            """.replace("\n", "\r\n");

    private SampleInvite() {}

    /** Returns a 200 that repeats the bodies, as it would go on the wire. */
    static byte[] readAndAnswer() throws MalformedException {
        SipMessage invite =
                WireMessage.parse(TEXT.getBytes(StandardCharsets.UTF_8)).message();
        JainSyntax.check(invite);
        McpttSdp sdp = new McpttSdp(Map.of());
        ReceivedContent received = new ContentReader(sdp).read(invite, fault -> {});

        Sdp offer = Objects.requireNonNull(received.sdp());
        Sdp answer = sdp.answer(sdp.read(offer), offer, new SdpOrigin());
        return new ContentWriter("lmr.example")
                .write(SipMessage.response(200, "OK"), new Content(received.bodies()), answer)
                .toBytes();
    }
}
