package org.crosspatch.sip.protection;

import java.util.ArrayList;
import java.util.List;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.sip.Examples;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.message.WireMessage;
import org.crosspatch.sip.stack.transport.Transports;
import org.crosspatch.testing.fuzz.FuzzTarget;
import org.crosspatch.testing.fuzz.Packets;

/** The tag's two low bits say whether the partner encrypts and signs. Without a signature, mutations reach the decryption. */
class ProtectedXmlFuzzTest extends FuzzTarget {
    private static final List<ProtectedHop> HOPS = List.of(
            new ProtectedHop(false, false),
            new ProtectedHop(true, false),
            new ProtectedHop(false, true),
            new ProtectedHop(true, true));

    @Override
    protected List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        for (int tag = 0; tag < HOPS.size(); tag++) {
            for (Part part : List.of(Examples.INFO, Examples.PRESENCE, Examples.LOCATION)) {
                String message = text(HOPS.get(tag).fromServer(part).toBytes());
                seeds.add(Packets.tagged(
                        tag,
                        utf8(message.replaceFirst("Content-Length:.*\r\n", "")).get(0)));
            }
        }
        return seeds;
    }

    @Override
    protected boolean read(byte[] input) {
        SipMessage message = WireMessage.parse(Packets.untagged(input)).message();
        try {
            return HOPS.get(Packets.tag(input) % HOPS.size())
                    .gateway
                    .open(message)
                    .hasBody();
        } catch (ProtectionException refused) {
            return false;
        }
    }

    @Override
    protected int stretchedBytes() {
        return Transports.MAX_MESSAGE_BYTES;
    }
}
