package org.crosspatch.p25.voice;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.media.rtp.RtpHeader;

/** One outgoing RTP stream. */
public final class P25RtpSender {
    private static final int MAX_PACKET = 256;

    private final UdpSocket socket;
    private final InetSocketAddress to;
    private final int payloadType;
    private final int ssrc;
    private final RtpHeader header = new RtpHeader();
    private final ByteBuffer packet = ByteBuffer.allocate(MAX_PACKET);
    private int sequence;
    private int timestamp;

    public P25RtpSender(UdpSocket socket, InetSocketAddress to, int payloadType, int ssrc) {
        this.socket = socket;
        this.to = to;
        this.payloadType = payloadType;
        this.ssrc = ssrc;
    }

    /** Narrows a received packet to its payload; empty if it is not RTP of this payload type. */
    public static Optional<ByteBuffer> payloadOf(ByteBuffer datagram, int payloadType) {
        RtpHeader header = new RtpHeader();
        return header.parse(datagram) && header.payloadType() == payloadType ? Optional.of(datagram) : Optional.empty();
    }

    /** Where to write the payload of the next packet. */
    public ByteBuffer begin() {
        header.set(false, payloadType, sequence++, timestamp, ssrc).write(packet.clear());
        return packet;
    }

    /** Sends the packet that was begun, whose payload holds this many samples of speech. */
    public void send(int samples) {
        timestamp += samples;
        socket.send(packet.flip(), to);
    }
}
