package org.crosspatch.simulator.mcptt;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.media.floor.FloorCodec;
import org.crosspatch.media.net.EpollLoop;
import org.crosspatch.media.payload.PacketFrames;
import org.crosspatch.media.payload.PayloadFormat;
import org.crosspatch.media.rtp.RtpHeader;
import org.crosspatch.simulator.radio.Loopback;
import org.jspecify.annotations.Nullable;

/** A party's speech port and floor control port. Use it on the loop. */
final class MediaSockets {
    private static final int HIGHEST_PRIORITY = 255;

    private final EpollLoop loop;
    private final SpeechProfile voice;
    private final Encryption encryption;
    private final Consumer<SpeechPacket> onSpeech;
    private final Consumer<FloorMessage> onFloor;
    private final UdpSocket speech;
    private final UdpSocket floor;
    private final RtpHeader header = new RtpHeader();
    private final PacketFrames frames;
    private final int ssrc = ThreadLocalRandom.current().nextInt();
    private SpeechFormat format;
    private @Nullable InetSocketAddress peerSpeech;
    private @Nullable InetSocketAddress peerFloor;
    private int sequence;
    private boolean connected = true;
    private int unreadable;
    private UdpSocket speechOut;
    private boolean garbles;

    MediaSockets(
            EpollLoop loop,
            SpeechProfile voice,
            Encryption encryption,
            Consumer<SpeechPacket> onSpeech,
            Consumer<FloorMessage> onFloor) {
        this.loop = loop;
        this.voice = voice;
        this.encryption = encryption;
        this.onSpeech = onSpeech;
        this.onFloor = onFloor;
        this.format = voice.format();
        this.frames = new PacketFrames(format.codec());
        InetSocketAddress anyPort = new InetSocketAddress(Loopback.HOST, 0);
        try {
            this.speech = loop.forSpeech(0).openUdp(anyPort, (datagram, from) -> receiveSpeech(datagram));
            this.speechOut = speech;
            this.floor = loop.openUdp(anyPort, this::receiveFloor);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    int ssrc() {
        return ssrc;
    }

    /** How many packets were not in the agreed format, or not under its keys. */
    int unreadable() {
        return unreadable;
    }

    /** While disconnected, nothing passes either way. */
    void connect(boolean state) {
        connected = state;
    }

    void sendSpeechFrom(InetAddress host) {
        try {
            speechOut = loop.openUdp(new InetSocketAddress(host, 0), (datagram, from) -> {});
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void garbleSpeech() {
        garbles = true;
    }

    List<Integer> portNumbers() {
        return List.of(speech.localAddress().getPort(), floor.localAddress().getPort());
    }

    MediaDescription describe() {
        int packetMillis = voice.framesPerPacket() * format.codec().frameMillis();
        return new MediaDescription(
                new MediaDescription.Speech(
                        speech.localAddress(),
                        List.of(format),
                        packetMillis,
                        true,
                        true,
                        encryption.protectsSpeech(),
                        null),
                new MediaDescription.FloorControl(
                        floor.localAddress(), false, HIGHEST_PRIORITY, false, false, null, null));
    }

    /** Takes the gateway's offer or answer. False if the message holds none that can be used. */
    boolean agree(Content content) {
        MediaDescription peer = content.find(MediaDescription.class).orElse(new MediaDescription(null, null));
        MediaDescription.Speech speechLine = peer.speech();
        MediaDescription.FloorControl floorLine = peer.floor();
        if (speechLine == null || floorLine == null || speechLine.secure() != encryption.protectsSpeech()) {
            return false;
        }
        Optional<SpeechFormat> chosen = voice.choose(speechLine.formats());
        format = chosen.orElse(format);
        peerSpeech = speechLine.address();
        peerFloor = floorLine.address();
        return chosen.isPresent();
    }

    void send(FloorMessage message) {
        sendToFloorPort(encryption.sealFloor(FloorCodec.write(message.withSsrc(ssrc))));
    }

    void send(int source, int timestamp, boolean marker, List<byte[]> speechFrames) {
        ByteBuffer packet = ByteBuffer.allocate(UdpSocket.MAX_DATAGRAM);
        header.set(marker, format.payloadType(), sequence++, timestamp, source).write(packet);
        frames.clear();
        speechFrames.forEach(frame -> frames.add(frame, frame.length));
        int payloadStart = packet.position();
        PayloadFormat.of(format).write(frames, packet);
        if (garbles) {
            packet.position(payloadStart + 1);
        }
        sendToSpeechPort(encryption.sealSpeech(packet.flip()));
    }

    void sendToSpeechPort(ByteBuffer datagram) {
        if (connected && peerSpeech != null) {
            speechOut.send(datagram, peerSpeech);
        }
    }

    void sendToFloorPort(ByteBuffer datagram) {
        if (connected && peerFloor != null) {
            floor.send(datagram, peerFloor);
        }
    }

    private void receiveSpeech(ByteBuffer datagram) {
        if (connected && !RtpHeader.isRtcp(datagram) && !RtpHeader.isKeepAlive(datagram)) {
            encryption.openSpeech(datagram).ifPresentOrElse(this::readSpeech, () -> unreadable++);
        }
    }

    private void readSpeech(ByteBuffer datagram) {
        if (!header.parse(datagram)
                || header.payloadType() != format.payloadType()
                || !PayloadFormat.of(format).read(datagram, frames)) {
            unreadable++;
            return;
        }
        List<byte[]> copies = IntStream.range(0, frames.count())
                .mapToObj(index -> Arrays.copyOf(frames.frame(index), frames.length(index)))
                .toList();
        onSpeech.accept(new SpeechPacket(
                header.ssrc(), header.sequence(), header.timestamp(), header.marker(), copies, System.nanoTime()));
    }

    private void receiveFloor(ByteBuffer datagram, InetSocketAddress from) {
        if (connected) {
            // A floor message can overtake the 200 that says where to answer it.
            peerFloor = from;
            if (!RtpHeader.isKeepAlive(datagram)) {
                encryption.openFloor(datagram).ifPresentOrElse(this::readFloor, () -> unreadable++);
            }
        }
    }

    private void readFloor(ByteBuffer datagram) {
        FloorCodec.Datagram read = FloorCodec.read(datagram);
        unreadable += read.broken() ? 1 : 0;
        read.messages().forEach(onFloor);
    }
}
