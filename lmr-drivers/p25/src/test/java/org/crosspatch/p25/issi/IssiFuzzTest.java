package org.crosspatch.p25.issi;

import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.crosspatch.sip.stack.jain.JainSyntax;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.message.WireMessage;
import org.crosspatch.testing.Pcap;
import org.crosspatch.testing.Shared;
import org.crosspatch.testing.fuzz.ChannelFuzzTarget;
import org.crosspatch.testing.fuzz.Packets;
import org.crosspatch.testing.p25.IssiCapture;

/** SIP requests on port 0, the body of a 200 to the gateway's INVITE on port 1, and a call's RTP on the others. */
class IssiFuzzTest extends ChannelFuzzTarget {
    @Override
    protected List<byte[]> seeds() {
        Rig rig = Rig.home();
        SipMessage invite = rig.inviteFromServing(Rig.A);
        SipMessage register = rig.request("REGISTER", "sip:" + Rig.OWN, Rig.A, Rig.GROUP)
                .with("Contact", "<" + IssiMessages.groupUri(Rig.GROUP, Rig.A) + ">")
                .with("Expires", 3600);
        SipMessage emergency = rig.inviteFromHome()
                .with("Priority", "4;e")
                .withBodies(List.of(Rig.sdp(Rig.A, 25_000), Parameters.body("c-resavail:1", "c-protected:0")));
        return List.of(seed(0, call(register, invite)), seed(1, call(emergency)));
    }

    @Override
    protected Link open(int settings) {
        Rig rig = settings % 2 == 0 ? Rig.home() : Rig.serving();
        return new Link(rig.host, rig.channel, (packet, port) -> {
            if (port == 0) {
                request(rig, WireMessage.parse(packet).message());
            } else if (port == 1) {
                List<Rig.Asked> waiting = List.copyOf(rig.asked);
                rig.asked.clear();
                waiting.forEach(asked -> asked.answer(200, Body.of("application/sdp", text(packet))));
            } else {
                List.copyOf(rig.host.sockets()).forEach(socket -> socket.deliver(packet, Rig.ADDRESSES.get(Rig.A)));
            }
        });
    }

    private static void request(Rig rig, SipMessage message) {
        try {
            JainSyntax.check(message);
        } catch (MalformedException refusedByTheStack) {
            return;
        }
        if (message.isRequest() && !Set.of("ACK", "CANCEL").contains(message.method())) {
            rig.send(message, Rig.ADDRESSES.get(Rig.A));
        }
    }

    private static Stream<byte[]> call(SipMessage... requests) {
        Stream<byte[]> sip = Stream.of(requests)
                .map(request -> Packets.tagged(
                        0,
                        utf8(text(request.toBytes()).replaceFirst("Content-Length:.*\r\n", ""))
                                .get(0)));
        Stream<byte[]> answer =
                Stream.of(Packets.tagged(1, Rig.sdp(Rig.A, 25_002).bytes()));
        Stream<byte[]> own = Stream.of(
                        "02 81000004 8b000008 00040200 %s",
                        "83 81000004 8b000008 8000000e 02040200 %s c2 040cfd7bfb7df27b3d9e44 0000")
                .map(hex -> HexFormat.of().parseHex((PeerRtp.RTP + hex.formatted(PeerRtp.UNIT_C5)).replace(" ", "")));
        Stream<byte[]> captured = Pcap.read(Shared.data("p25/issi-real-vhf-uhf.pcap")).stream()
                .map(Pcap.Datagram::payload)
                .filter(IssiCapture::isRtp)
                .limit(24);
        return Stream.concat(
                Stream.concat(sip, answer), Stream.concat(own, captured).map(packet -> Packets.tagged(2, packet)));
    }
}
