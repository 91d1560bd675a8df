package org.crosspatch.sip.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.sip.Examples;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.Header;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.message.WireMessage;
import org.crosspatch.sip.stack.transport.Transports;
import org.crosspatch.testing.fuzz.FuzzTarget;
import org.crosspatch.testing.fuzz.Packets;

/** Each XML body; the input's tag says which. What is read may be passed on, so it must be fit to write. */
class XmlBodiesFuzzTest extends FuzzTarget {
    private static final List<String> TYPES = List.of(
            InfoXml.TYPE, FloorReportXml.TYPE, RegroupXml.TYPE, LocationXml.TYPE, PresenceXml.TYPE, RosterXml.TYPE);

    @Override
    protected List<byte[]> seeds() throws IOException, MalformedException {
        List<Body> bodies = new ArrayList<>(ContentRoundTrip.write(
                        Examples.fullInfo(),
                        Examples.FLOOR_REPORT,
                        Examples.REGROUP,
                        Examples.LOCATION,
                        Examples.PRESENCE,
                        Examples.ROSTER)
                .bodies());
        for (byte[] sample : AnotherServersSamplesTest.all()) {
            bodies.addAll(WireMessage.parse(sample).message().bodies());
        }
        return bodies.stream()
                .filter(body -> TYPES.contains(body.type()))
                .map(body -> Packets.tagged(TYPES.indexOf(body.type()), body.bytes()))
                .toList();
    }

    @Override
    protected boolean read(byte[] input) {
        Header type = new Header("Content-Type", TYPES.get(Packets.tag(input) % TYPES.size()));
        SipMessage message = SipMessage.request("MESSAGE", "sip:a@b")
                .withBodies(List.of(new Body(List.of(type), Packets.untagged(input))));
        List<Part> parts = new ContentReader(ContentRoundTrip.SDP)
                .read(message, refused -> {})
                .bodies();
        for (Part part : parts) {
            assertThat(ContentRoundTrip.read(ContentRoundTrip.write(part)).parts())
                    .hasExactlyElementsOfTypes(part.getClass());
        }
        return !parts.isEmpty();
    }

    @Override
    protected int stretchedBytes() {
        return Transports.MAX_MESSAGE_BYTES;
    }
}
