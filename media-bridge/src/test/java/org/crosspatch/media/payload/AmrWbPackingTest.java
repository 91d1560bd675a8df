package org.crosspatch.media.payload;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.capture.PcapWriter;
import org.crosspatch.media.codec.amrwb.FrameType;
import org.crosspatch.media.rtp.RtpHeader;
import org.crosspatch.testing.Pcap;
import org.crosspatch.testing.Shared;
import org.crosspatch.testing.Tshark;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AmrWbPackingTest {
    private final PacketFrames frames = new PacketFrames(Codec.AMR_WB);

    private static List<ByteBuffer> payloads(AmrWbPayload packing) {
        String name = packing.name().toLowerCase(Locale.ROOT).replace('_', '-');
        List<ByteBuffer> packets = Pcap.read(Shared.data("floor/amr-wb-" + name + ".pcap")).stream()
                .map(Pcap.Datagram::buffer)
                .toList();
        packets.forEach(packet -> assertThat(new RtpHeader().parse(packet)).isTrue());
        return packets;
    }

    private ByteBuffer written(AmrWbPayload packing) {
        byte[] dirty = new byte[2000];
        Arrays.fill(dirty, (byte) -1);
        ByteBuffer out = ByteBuffer.wrap(dirty).position(5);
        packing.write(frames, out);
        return out.flip().position(5);
    }

    private String types() {
        return IntStream.range(0, frames.count())
                .mapToObj(i -> "" + FrameType.of(frames.frame(i)[0]))
                .collect(Collectors.joining(","));
    }

    @ParameterizedTest
    @EnumSource
    void eachCapturedPayloadRepacksIntoTheOtherCapture(AmrWbPayload packing) {
        AmrWbPayload other = AmrWbPayload.values()[1 - packing.ordinal()];
        List<String> types = new ArrayList<>();
        List<ByteBuffer> repacked = new ArrayList<>();
        for (ByteBuffer payload : payloads(packing)) {
            assertThat(packing.read(payload, frames)).isTrue();
            types.add(types());
            repacked.add(written(other));
        }
        assertThat(types)
                .containsExactly("0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "15", "14", "2,15,9", "2,2,2");
        assertThat(repacked).isEqualTo(payloads(other));
    }

    @ParameterizedTest
    @EnumSource
    void tsharkReadsAModeRequestAndTwelveFrames(AmrWbPayload packing, @TempDir Path folder) throws IOException {
        for (int type : new int[] {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 15, 2}) {
            byte[] frame = new byte[61];
            frame[0] = FrameType.header(type, type != 3);
            frames.add(frame, FrameType.storageBytes(type));
        }
        frames.requestMode(1);
        ByteBuffer packet = ByteBuffer.allocate(1000);
        new RtpHeader().set(true, 96, 65535, -1, 7).write(packet);
        packing.write(frames, packet);
        Path file = folder.resolve("amr.pcap");
        try (PcapWriter capture = PcapWriter.create(file)) {
            InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 5000);
            capture.packet(address, address, packet.flip());
        }
        assertThat(Tshark.of(file)
                        .decoding(5000, "rtp")
                        .amrWb(96, packing == AmrWbPayload.OCTET_ALIGNED)
                        .fields(
                                "amr.wb.cmr && !_ws.expert",
                                "rtp.marker",
                                "rtp.seq",
                                "rtp.timestamp",
                                "amr.wb.cmr",
                                "amr.wb.toc.ft",
                                "amr.toc.q"))
                .containsExactly(List.of("1", "65535", "4294967295", "1", types(), "1,1,1,0,1,1,1,1,1,1,1,1"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "f0",
                "f04caaaaaaaa",
                "f04caaaaaaaaaaaa",
                "f054",
                "f0fcfcfc",
                "f0fcfcfcfcfcfcfcfcfcfcfcfcfcfcfcfcfcfcfcfcfcfcfcfc7c"
            })
    void wrongLengthsReservedTypesAndTooManyFramesAreRefused(String hex) {
        assertThat(AmrWbPayload.OCTET_ALIGNED.read(
                        ByteBuffer.wrap(HexFormat.of().parseHex(hex)), frames))
                .isFalse();
    }

    @Property(seed = "4867", tries = 3000)
    void randomBytesAreRefusedOrWrittenBackAtTheSameLength(@ForAll long seed, @ForAll AmrWbPayload packing) {
        Random random = new Random(seed);
        byte[] bytes = new byte[random.nextInt(64)];
        random.nextBytes(bytes);
        if (packing.read(ByteBuffer.wrap(bytes), frames)) {
            assertThat(written(packing).remaining()).isEqualTo(bytes.length);
        }
    }
}
