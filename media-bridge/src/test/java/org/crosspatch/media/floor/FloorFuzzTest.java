package org.crosspatch.media.floor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.testing.Pcap;
import org.crosspatch.testing.Shared;
import org.crosspatch.testing.fuzz.FuzzTarget;

class FloorFuzzTest extends FuzzTarget {
    @Override
    protected List<byte[]> seeds() {
        return Pcap.read(Shared.data("floor/floor-examples.pcap")).stream()
                .map(Pcap.Datagram::payload)
                .toList();
    }

    @Override
    protected boolean read(byte[] input) {
        List<FloorMessage> messages = FloorCodec.read(ByteBuffer.wrap(input)).messages();
        for (FloorMessage message : messages) {
            // Text that is not UTF-8 may be cut as it is relayed, so only the type is compared.
            assertThat(FloorCodec.read(FloorCodec.write(message)).messages())
                    .extracting(FloorMessage::type)
                    .containsExactly(message.type());
        }
        return !messages.isEmpty();
    }
}
