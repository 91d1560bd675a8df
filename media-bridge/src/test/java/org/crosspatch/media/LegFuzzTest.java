package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.rtp.RtpHeader;
import org.crosspatch.testing.fuzz.FuzzTarget;
import org.crosspatch.testing.fuzz.Packets;

/** RTP and its payloads, through the jitter buffer to a listener. The first octet chooses the format. */
class LegFuzzTest extends FuzzTarget {
    private static final List<SpeechFormat> FORMATS = List.of(
            Peer.AMR_WB,
            new SpeechFormat(96, Codec.AMR_WB, "AMR-WB", true, List.of()),
            new SpeechFormat(98, Codec.IMBE, "IMBE", false, List.of()),
            new SpeechFormat(99, Codec.TETRA, "TETRA", false, List.of()));

    @Override
    protected List<byte[]> seeds() {
        return IntStream.range(0, FORMATS.size())
                .mapToObj(n -> Packets.tagged(
                        n,
                        Packets.join(IntStream.range(0, 6)
                                .mapToObj(sequence -> packet(FORMATS.get(n), sequence))
                                .toList())))
                .toList();
    }

    @Override
    protected boolean read(byte[] input) {
        SpeechFormat format = FORMATS.get(Packets.tag(input) % FORMATS.size());
        Rig rig = new Rig();
        Peer listener = rig.peer(format);
        Peer talker = rig.talker(format, listener.leg);
        for (byte[] packet : Packets.split(Packets.untagged(input))) {
            talker.sendSpeech(ByteBuffer.wrap(Packets.untagged(packet)));
            rig.advance(Packets.tag(packet));
        }
        talker.bursts.forEach(Burst::finish);
        rig.advance(60_000);
        assertThat(rig.played).as("bursts played to their end").isEqualTo(talker.bursts.size());
        rig.bridge.close();
        return !listener.packets.isEmpty();
    }

    @Override
    protected int stretchedBytes() {
        return 8192;
    }

    /** Tagged with the milliseconds until the next. */
    private static byte[] packet(SpeechFormat format, int sequence) {
        Codec codec = format.codec();
        byte[] frame = codec == Codec.AMR_WB ? Frames.amrWb(2 * sequence % 9) : new byte[codec.maxFrameBytes()];
        RtpHeader header = new RtpHeader()
                .set(sequence == 0, format.payloadType(), sequence, 2 * sequence * codec.frameSamples(), 0x51);
        return Packets.tagged(2 * codec.frameMillis(), KeyedRig.bytes(Peer.packet(format, header, 15, frame, frame)));
    }
}
