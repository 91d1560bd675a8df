package org.crosspatch.analog.mdc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.analog.Sounds;
import org.crosspatch.testing.fuzz.FuzzTarget;
import org.crosspatch.toolkit.audio.Pcm;

/** The input as coded bits, and as sound. */
class MdcFuzzTest extends FuzzTarget {
    @Override
    protected List<byte[]> seeds() {
        return Stream.of(MdcPacket.leadingId(0x1234), new MdcPacket(0x35, 0x89, 1))
                .map(packet -> Pcm.toBytes(Sounds.join(MdcBurst.sound(packet), Sounds.silence(20))))
                .toList();
    }

    @Override
    protected boolean read(byte[] input) {
        BitSet given = BitSet.valueOf(input);
        boolean[] bits = new boolean[MdcCode.BITS];
        IntStream.range(0, bits.length).forEach(n -> bits[n] = given.get(n));
        List<MdcPacket> packets = new ArrayList<>(MdcCode.decode(bits).stream().toList());
        MdcDemodulator demodulator = new MdcDemodulator();
        for (short sample : Pcm.toSamples(input, input.length & ~1)) {
            demodulator.next(sample).ifPresent(packets::add);
        }
        packets.forEach(
                packet -> assertThat(MdcCode.decode(MdcCode.encode(packet))).contains(packet));
        return !packets.isEmpty();
    }
}
