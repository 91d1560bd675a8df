package org.crosspatch.sip.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.sip.Examples;
import org.crosspatch.sip.stack.jain.JainSyntax;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.message.WireMessage;
import org.crosspatch.sip.stack.transport.Transports;
import org.crosspatch.testing.fuzz.FuzzTarget;

/** One whole message: its lines, the headers that JAIN-SIP reads and those that we do, and its parts. */
class SipMessageFuzzTest extends FuzzTarget {
    @Override
    protected List<byte[]> seeds() throws IOException {
        List<byte[]> messages = new ArrayList<>(AnotherServersSamplesTest.all());
        messages.add(ContentRoundTrip.write(
                        Part.Flag.UNCONFIRMED,
                        new Part.ResourcePriority("mcpttp.15"),
                        new Part.RetryAfter(Duration.ofSeconds(5)),
                        new Part.MinExpires(60),
                        new Part.PassedHeader("Referred-By", "\"Ana\" <sip:ana@mc.example>"),
                        Warning.REGROUPED,
                        Examples.REFUSED)
                .with("v", "SIP/2.0/TLS [2001:db8::1]:5061;rport;branch=z9hG4bK1 (proxy), SIP/2.0/UDP a.example")
                .with("f", "\"A \\\"B\\\"\" <tel:+15550100;phone-context=mc.example>;tag=1")
                .with("t", "sip:a:pw@b?x=y")
                .with("i", "1@a")
                .with("CSeq", "1 NOTIFY")
                .with("Record-Route", "<sip:p.example;lr>, <sips:%41@q.example:1>")
                .with("Route", "<sip:r.example;lr>;a=\"b\"")
                .toBytes());
        // Without its Content-Length, a body can grow and shrink.
        return utf8(messages.stream()
                .map(message -> text(message).replaceFirst("Content-Length:.*\r\n", ""))
                .toArray(String[]::new));
    }

    @Override
    protected boolean read(byte[] input) {
        WireMessage wire = WireMessage.parse(input);
        SipMessage message = wire.message();
        JainSyntax.viaPort(message);
        if (wire.fault() != null) {
            return false;
        }
        try {
            JainSyntax.check(message);
        } catch (MalformedException refused) {
            return false;
        }
        SipMessage again = WireMessage.parse(message.toBytes()).message();
        assertThat(again.startLine()).isEqualTo(message.startLine());
        new ContentReader(ContentRoundTrip.SDP).read(message, refused -> {});
        return true;
    }

    @Override
    protected int stretchedBytes() {
        return Transports.MAX_MESSAGE_BYTES;
    }
}
