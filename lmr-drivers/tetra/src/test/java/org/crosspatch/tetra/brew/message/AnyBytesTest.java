package org.crosspatch.tetra.brew.message;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.UUID;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class AnyBytesTest {
    @Property(seed = "1", tries = 3000)
    void whatIsReadIsWrittenBackTheSame(
            @ForAll @IntRange(min = 0xEF, max = 0xF4) int messageClass,
            @ForAll @IntRange(max = 12) int type,
            @ForAll @Size(max = 90) byte[] rest) {
        byte[] bytes = ByteBuffer.allocate(2 + rest.length)
                .put((byte) messageClass)
                .put((byte) type)
                .put(rest)
                .array();

        if (BrewFormat.parse(bytes).orElse(null) instanceof BrewMessage.Sendable message) {
            assertThat(BrewFormat.parse(BrewFormat.write(message))).contains(message);
        }
    }

    @Property(seed = "2")
    void framesCrossBitForBit(@ForAll @Size(18) byte[] first, @ForAll @Size(18) byte[] second) {
        VoicePair pair = VoicePair.of(first, second);
        first[17] &= (byte) 0x80;
        second[17] &= (byte) 0x80;

        assertThat(pair.first().orElseThrow()).isEqualTo(first);
        assertThat(pair.second().orElseThrow()).isEqualTo(second);
    }

    @Property(seed = "3")
    void voiceThatIsCutShortIsRefused(@ForAll @IntRange(max = 55) int length) {
        byte[] whole =
                BrewFormat.write(new BrewMessage.Voice(new UUID(1, 2), VoicePair.of(new byte[18], new byte[18])));

        assertThat(BrewFormat.parse(Arrays.copyOf(whole, length))).isEmpty();
    }
}
