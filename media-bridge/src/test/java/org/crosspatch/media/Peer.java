package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.LegMedia;
import org.crosspatch.core.media.MediaAgreement;
import org.crosspatch.core.media.MediaNetwork;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.floor.FloorCodec;
import org.crosspatch.media.payload.PacketFrames;
import org.crosspatch.media.payload.PayloadFormat;
import org.crosspatch.media.rtp.RtpHeader;

/** The far end of one leg, and what the core is told of it. */
final class Peer implements LegMedia.Listener {
    static final SpeechFormat PCM = new SpeechFormat(97, Codec.PCM, "PCM", false, List.of());
    static final SpeechFormat AMR_WB = SpeechFormat.amrWb(96);

    static final int RADIO_CODEC_TYPE = 110;

    record Packet(long millis, RtpHeader header, List<byte[]> frames) {}

    final List<Packet> packets = new ArrayList<>();
    final List<FloorMessage> floorReceived = new ArrayList<>();
    final List<FloorMessage> floorReported = new ArrayList<>();
    final List<Burst> bursts = new ArrayList<>();
    final InetSocketAddress speech;
    final InetSocketAddress floor;
    final InetSocketAddress rtcp;
    final List<byte[]> reports = new ArrayList<>();
    final LegMedia leg;
    final SpeechFormat format;
    int ssrc = 0x51;
    int modeRequest = PacketFrames.NO_MODE_REQUEST;
    Consumer<Burst> onBurst = burst -> {};
    private final Rig rig;

    Peer(Rig rig, SpeechFormat format, int port) {
        this(rig, format, port, MediaNetwork.DEFAULT);
    }

    Peer(Rig rig, SpeechFormat format, int port, MediaNetwork network) {
        this.rig = rig;
        rig.peers.add(this);
        this.format = format;
        speech = new InetSocketAddress("127.0.0.2", port);
        floor = new InetSocketAddress("127.0.0.2", port + 2);
        rtcp = new InetSocketAddress("127.0.0.2", port + 1);
        rig.network.bound.put(rtcp, (datagram, from) -> reports.add(KeyedRig.bytes(datagram)));
        leg = rig.bridge.openLeg(Rig.CALL, network, this).orElseThrow();
        rig.network.bound.put(speech, (datagram, from) -> packets.add(parse(datagram)));
        rig.network.bound.put(
                floor,
                (datagram, from) ->
                        floorReceived.addAll(FloorCodec.read(datagram).messages()));
    }

    static ByteBuffer packet(SpeechFormat format, RtpHeader header, int modeRequest, byte[]... content) {
        PacketFrames frames = new PacketFrames(format.codec());
        Stream.of(content).forEach(frame -> frames.add(frame, frame.length));
        frames.requestMode(modeRequest);
        ByteBuffer packet = ByteBuffer.allocate(UdpSocket.MAX_DATAGRAM);
        header.write(packet);
        PayloadFormat.of(format).write(frames, packet);
        return packet.flip();
    }

    Peer connect(int framesPerPacket, boolean listens) {
        leg.connect(new MediaAgreement(
                speech,
                floor,
                null,
                format,
                format.payloadType(),
                framesPerPacket,
                listens,
                rtcp,
                Set.of(RADIO_CODEC_TYPE)));
        rig.advance(0);
        return this;
    }

    /** Sends frame {@code number} of an ordinary stream. */
    void send(int number) {
        send(number, number * format.codec().frameSamples(), number == 0, Frames.loud(number));
    }

    void send(int sequence, int timestamp, boolean marker, byte[]... frames) {
        sendSpeech(packet(
                format,
                new RtpHeader().set(marker, format.payloadType(), sequence, timestamp, ssrc),
                modeRequest,
                frames));
    }

    /** Sends these frames of an ordinary stream, one every 20 ms; {@link Frames#LOST} sends nothing. */
    void talk(List<Integer> numbers) {
        for (int number : numbers) {
            if (number != Frames.LOST) {
                send(number);
            }
            rig.advance(20);
        }
    }

    void sendSpeech(ByteBuffer datagram) {
        rig.network.deliver(datagram, speech, leg.speechAddress());
        rig.advance(0);
    }

    void sendFloor(ByteBuffer datagram) {
        rig.network.deliver(datagram, floor, leg.floorAddress());
        rig.advance(0);
    }

    void sendReport(ByteBuffer datagram) {
        rig.network.deliver(
                datagram,
                rtcp,
                new InetSocketAddress(
                        leg.speechAddress().getAddress(), leg.speechAddress().getPort() + 1));
        rig.advance(0);
    }

    Burst burst() {
        return bursts.get(bursts.size() - 1);
    }

    /** Ends its burst and lets it play out. */
    void release() {
        burst().finish();
        rig.advance(6000);
    }

    List<byte[]> frames() {
        return packets.stream().flatMap(packet -> packet.frames().stream()).toList();
    }

    List<Integer> numbers() {
        return frames().stream().map(Frames::numberOf).toList();
    }

    /** Each packet's timestamp, in frames since the first. */
    List<Integer> positions() {
        int first = packets.get(0).header().timestamp();
        return packets.stream()
                .map(packet ->
                        (packet.header().timestamp() - first) / format.codec().frameSamples())
                .toList();
    }

    List<Integer> sequences() {
        int first = packets.get(0).header().sequence();
        return packets.stream()
                .map(packet -> (packet.header().sequence() - first) & 0xFFFF)
                .toList();
    }

    @Override
    public void onFloorMessage(FloorMessage message) {
        floorReported.add(message);
    }

    @Override
    public void onBurst(Burst burst) {
        bursts.add(burst);
        onBurst.accept(burst);
    }

    private Packet parse(ByteBuffer datagram) {
        RtpHeader header = new RtpHeader();
        PacketFrames frames = new PacketFrames(format.codec());
        assertThat(header.parse(datagram) && PayloadFormat.of(format).read(datagram, frames))
                .isTrue();
        return new Packet(
                rig.millis(),
                header,
                IntStream.range(0, frames.count())
                        .mapToObj(i -> Arrays.copyOf(frames.frame(i), frames.length(i)))
                        .toList());
    }
}
