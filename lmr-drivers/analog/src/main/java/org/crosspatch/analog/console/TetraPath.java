package org.crosspatch.analog.console;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.crosspatch.analog.channel.TalkgroupPath;
import org.crosspatch.analog.rtp.RtpOutput;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.status.Counter;
import org.jspecify.annotations.Nullable;

/** A talk path that sends the gateway's TETRA frames untouched, two to a packet. */
final class TetraPath implements TalkgroupPath {
    private final RtpOutput output;
    private final IntSupplier payloadType;
    private final Counter overs;
    private @Nullable Over current;
    private boolean linked;

    TetraPath(ChannelHost host, RtpOutput output, IntSupplier payloadType) {
        this.output = output;
        this.payloadType = payloadType;
        overs = host.counter("overs_sent");
    }

    @Override
    public Codec codec() {
        return Codec.TETRA;
    }

    @Override
    public Transmission transmit(TalkgroupId talkgroup, Talker talker, Transmission.Listener listener) {
        Over over = new Over(listener);
        if (linked) {
            current = over;
            overs.increment();
            listener.ready();
        } else {
            listener.failed("the link is down.");
        }
        return over;
    }

    @Override
    public void linkUp() {
        linked = true;
    }

    @Override
    public void linkDown(String reason) {
        linked = false;
        if (current != null) {
            current.stop(listener -> listener.failed(reason));
        }
    }

    @Override
    public void close() {
        linkDown("the channel was closed.");
    }

    private final class Over implements Transmission {
        private final Listener listener;
        private final List<byte[]> pair = new ArrayList<>();

        Over(Listener listener) {
            this.listener = listener;
        }

        @Override
        public void speech(byte[] frame, int length) {
            if (equals(current)) {
                pair.add(Arrays.copyOf(frame, length));
            }
            sendAtLeast(2);
        }

        @Override
        public void lost() {
            speech(new byte[0], 0);
        }

        /** The payload has no room for a talker. */
        @Override
        public void update(Talker talker) {}

        @Override
        public void end() {
            sendAtLeast(1);
            stop(Listener::ended);
        }

        @Override
        public void abort() {
            stop(Listener::ended);
        }

        void stop(Consumer<Listener> news) {
            if (equals(current)) {
                current = null;
                pair.clear();
                output.endOver();
                news.accept(listener);
            }
        }

        private void sendAtLeast(int frames) {
            if (pair.size() >= frames) {
                output.send(payloadType.getAsInt(), TetraPayload.write(pair), pair.size() * Codec.TETRA.frameSamples());
                pair.clear();
            }
        }
    }
}
