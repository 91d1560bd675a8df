package org.crosspatch.sip.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.Header;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.message.WireMessage;
import org.crosspatch.sip.stack.sdp.Sdp;
import org.crosspatch.sip.stack.sdp.SdpOrigin;

/** Messages to parts and back, without sockets. */
final class ContentRoundTrip {
    static final McpttSdp SDP = new McpttSdp(Map.of("P25-IMBE", Codec.IMBE));

    private ContentRoundTrip() {}

    static Content read(byte[] bytes) {
        WireMessage wire = WireMessage.parse(bytes);
        assertThat(wire.fault()).isNull();
        return new ContentReader(SDP)
                .read(wire.message(), fault -> {
                    throw new IllegalArgumentException(fault.getMessage(), fault);
                })
                .content();
    }

    static Content read(SipMessage message) {
        return read(message.toBytes());
    }

    static Content headers(String... lines) {
        return read(("INVITE sip:a@b SIP/2.0\r\n" + String.join("\r\n", lines) + "\r\n\r\n").getBytes(UTF_8));
    }

    static Content body(String type, byte[] bytes) {
        return read(SipMessage.request("MESSAGE", "sip:a@b")
                .withBodies(List.of(new Body(List.of(new Header("Content-Type", type)), bytes))));
    }

    static Content body(String type, String text) {
        return body(type, text.getBytes(UTF_8));
    }

    static SipMessage write(Part... parts) {
        Content content = Content.of(parts);
        Sdp sdp = content.find(MediaDescription.class)
                .map(media -> SDP.offer(media, null, new SdpOrigin()))
                .orElse(null);
        return new ContentWriter("lmr.example").write(SipMessage.request("NOTIFY", "sip:a@b"), content, sdp);
    }
}
