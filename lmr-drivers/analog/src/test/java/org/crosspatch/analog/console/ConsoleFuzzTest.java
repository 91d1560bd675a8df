package org.crosspatch.analog.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.crosspatch.analog.rtp.RtpInput;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.media.rtp.RtpHeader;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.sdp.Sdp;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.crosspatch.testing.fuzz.FuzzTarget;
import org.crosspatch.testing.fuzz.Packets;

/** A console's SDP offer, and then the RTP with TETRA frames that it sends. */
class ConsoleFuzzTest extends FuzzTarget {
    private static final InetAddress CONSOLE = InetAddress.getLoopbackAddress();
    private static final SipAddress LOCAL = new SipAddress(SipAddress.Transport.UDP, "127.0.0.9", 5060);

    @Override
    protected List<byte[]> seeds() {
        List<byte[]> packets = new ArrayList<>(
                utf8(
                        "v=0\nc=IN IP4 127.0.0.1\nm=audio 6000 RTP/AVP 0 99\na=rtpmap:99 TETRA/8000\na=rtcp:7000\na=sendonly\n"));
        for (int sequence : new int[] {0, 2, 1, 4}) {
            ByteBuffer packet = ByteBuffer.allocate(RtpHeader.BYTES + 2 * TetraPayload.BLOCK_BYTES);
            new RtpHeader().set(false, 99, sequence, 480 * sequence, 1).write(packet);
            packets.add(packet.put(TetraPayload.write(List.of(new byte[18], new byte[18])))
                    .array());
        }
        return List.of(Packets.join(packets));
    }

    @Override
    protected boolean read(byte[] input) {
        List<byte[]> packets = Packets.split(input);
        AgreedMedia agreedMedia;
        try {
            ConsoleOfferAnswer offerAnswer = new ConsoleOfferAnswer(
                    SdpFormat.TETRA, Set.of(CONSOLE), new ConsoleOfferAnswer.Ports(new InetSocketAddress(4000), 4001));
            agreedMedia = offerAnswer
                    .answer(Sdp.parse(packets.isEmpty() ? "" : text(packets.get(0))), LOCAL)
                    .agreedMedia();
        } catch (MalformedException | UnusableMediaException refused) {
            return false;
        }
        assertThat(!agreedMedia.listening() || agreedMedia.rtp().getAddress().equals(CONSOLE))
                .as("audio goes to the console alone")
                .isTrue();
        FakeChannelHost host = new FakeChannelHost(1);
        Settings settings = Settings.of(Map.of());
        RtpInput rtp = new RtpInput(
                host,
                TalkgroupId.NONE,
                settings,
                0,
                new TetraReceiver(host, new TalkgroupId(1), settings, type -> type == agreedMedia.payloadType()));
        for (byte[] packet : packets) {
            rtp.receive(ByteBuffer.wrap(packet), () -> {});
            host.advanceMillis(60);
        }
        host.advanceMillis(1000);
        assertThat(host.receptions()).allMatch(over -> over.hasEnded(), "has ended");
        return !host.receptions().isEmpty();
    }
}
