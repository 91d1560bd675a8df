package org.crosspatch.bench.load;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.net.EpollLoop;
import org.crosspatch.media.payload.PacketFrames;
import org.crosspatch.media.payload.PayloadFormat;
import org.crosspatch.media.rtp.RtpHeader;
import org.crosspatch.simulator.radio.ChannelSettings;
import org.crosspatch.simulator.radio.Loopback;
import org.jspecify.annotations.Nullable;

/** An end that speaks plain RTP, a frame in each packet, with no signalling. Its socket closes with its loop. */
public final class RtpEndpoint implements RadioEndpoint {
    public static final SpeechFormat G711 = new SpeechFormat(0, Codec.PCMU, "PCMU", false, List.of());

    private final EpollLoop loop;
    private final SpeechFormat format;
    private final PayloadFormat payload;
    private final UdpSocket socket;
    private final RtpHeader header = new RtpHeader();
    private final PacketFrames frames;
    private final ByteBuffer packet = ByteBuffer.allocate(UdpSocket.MAX_DATAGRAM);
    private final int ssrc = ThreadLocalRandom.current().nextInt();
    private volatile InetSocketAddress peer = Loopback.freeAddress();
    private volatile @Nullable ArrivalRecorder recorder;
    private int sequence;
    private int timestamp;

    public RtpEndpoint(EpollLoop loop, SpeechFormat format) throws IOException {
        this.loop = loop;
        this.format = format;
        this.payload = PayloadFormat.of(format);
        this.frames = new PacketFrames(format.codec());
        this.socket = loop.forSpeech(0)
                .openUdp(new InetSocketAddress(Loopback.HOST, 0), (datagram, from) -> receive(datagram));
    }

    public InetSocketAddress address() {
        return socket.localAddress();
    }

    /** For a peer that chooses its own port, and so is not the one that {@link #channel} describes. */
    public void sendTo(InetSocketAddress address) {
        peer = address;
    }

    @Override
    public ChannelSettings channel() {
        return new ChannelSettings(
                "rtp", Settings.of(Map.of("listen", Loopback.spell(peer), "peer", Loopback.spell(address()))));
    }

    @Override
    public TalkgroupId talkgroup() {
        return TalkgroupId.NONE;
    }

    @Override
    public boolean isLinked() {
        return true;
    }

    @Override
    public Codec codec() {
        return format.codec();
    }

    @Override
    public Over say(List<byte[]> speech) {
        PacedSender sender = new PacedSender(loop, codec(), speech);
        loop.execute(() -> sender.start(new PacedSender.Line() {
            @Override
            public void send(byte[] frame, boolean first) {
                RtpEndpoint.this.send(frame, first);
            }

            @Override
            public void end() {}
        }));
        return sender;
    }

    @Override
    public void listenWith(ArrivalRecorder listener) {
        recorder = listener;
    }

    private void send(byte[] frame, boolean first) {
        long slot = TimeUnit.NANOSECONDS.toMillis(loop.nanoTime()) / codec().frameMillis();
        timestamp = first ? (int) (slot * codec().frameSamples()) : timestamp + codec().frameSamples();
        header.set(first, format.payloadType(), sequence++, timestamp, ssrc).write(packet.clear());
        frames.clear();
        frames.add(frame, frame.length);
        payload.write(frames, packet);
        socket.send(packet.flip(), peer);
    }

    private void receive(ByteBuffer datagram) {
        ArrivalRecorder listener = recorder;
        if (listener == null
                || RtpHeader.isRtcp(datagram)
                || !header.parse(datagram)
                || header.payloadType() != format.payloadType()
                || !payload.read(datagram, frames)) {
            return;
        }
        if (header.marker()) {
            listener.overBegins();
        }
        for (int index = 0; index < frames.count(); index++) {
            listener.hear(Arrays.copyOf(frames.frame(index), frames.length(index)), loop.nanoTime());
        }
    }
}
