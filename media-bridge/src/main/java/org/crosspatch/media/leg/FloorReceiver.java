package org.crosspatch.media.leg;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.time.Loop;
import org.crosspatch.media.floor.FloorCodec;
import org.crosspatch.media.net.RateLimit;

/** Turns the packets on a leg's floor control port into messages, at a rate that the control loop can bear. */
final class FloorReceiver {
    // One leg may carry the requests of a whole group behind a non-controlling function.
    private static final int MESSAGES_AT_ONCE = 400;
    private static final int MESSAGES_PER_SECOND = 200;

    private final PacketCounters counters;
    private final Consumer<FloorMessage> onMessage;
    private final RateLimit rate;

    FloorReceiver(Loop loop, PacketCounters counters, Consumer<FloorMessage> onMessage) {
        this.counters = counters;
        this.onMessage = onMessage;
        this.rate = new RateLimit(loop, MESSAGES_AT_ONCE, MESSAGES_PER_SECOND);
    }

    void receive(ByteBuffer packet) {
        FloorCodec.Datagram datagram = FloorCodec.read(packet);
        if (datagram.broken()) {
            counters.malformed().increment();
        }
        for (FloorMessage message : datagram.messages()) {
            if (!rate.admit()) {
                counters.overRate().increment();
                return;
            }
            onMessage.accept(message);
        }
    }
}
