package org.crosspatch.media.codec.imbe;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.Recordings;
import org.crosspatch.media.codec.vocoder.Bits;
import org.crosspatch.media.codec.vocoder.Table;
import org.crosspatch.testing.Shared;
import org.junit.jupiter.api.Test;

class ChannelCodingTest {
    private final ChannelCoding airForm = new ChannelCoding();

    @Test
    void offAirFramesConvertExactlyBothWays() throws IOException {
        List<byte[]> frames = Recordings.frames(Codec.IMBE, "imbe/offair1");
        List<String> received = Files.readAllLines(Shared.data("vocoders/imbe/offair1.air144.hex"));
        assertThat(received).hasSameSizeAs(frames);
        byte[] frame = new byte[11];
        byte[] air = new byte[ChannelCoding.BYTES];
        for (int i = 0; i < frames.size(); i++) {
            byte[] offAir = HexFormat.of().parseHex(received.get(i));
            assertThat(airForm.decode(offAir, frame)).isZero();
            assertThat(frame).isEqualTo(frames.get(i));
            airForm.encode(frames.get(i), air);
            assertThat(air).isEqualTo(offAir);
        }
    }

    @Property(seed = "144", tries = 300)
    void correctsThreeErrorsInEachGolayWordAndOneInEachHammingWord(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] frame = new byte[11];
        random.nextBytes(frame);
        byte[] air = new byte[ChannelCoding.BYTES];
        airForm.encode(frame, air);
        Table interleave = Table.load(ChannelCoding.class, "imbe_interleave");
        for (int word = 0; word < 7; word++) {
            int[] bits = interleave.where("vector", word).ints("air_bit");
            random.ints(0, bits.length)
                    .distinct()
                    .limit(word < 4 ? 3 : 1)
                    .forEach(i -> Bits.set(air, bits[i], ~Bits.get(air, bits[i])));
        }
        byte[] recovered = new byte[11];
        assertThat(airForm.decode(air, recovered)).isEqualTo(15);
        assertThat(recovered).isEqualTo(frame);
        assertThat(airForm.correctedIn(0)).isEqualTo(3);
        assertThat(airForm.correctedIn(4)).isEqualTo(1);
    }
}
