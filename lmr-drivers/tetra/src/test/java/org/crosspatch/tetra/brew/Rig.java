package org.crosspatch.tetra.brew;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.crosspatch.testing.driver.RecordingListener;
import org.crosspatch.tetra.brew.link.BrewLink;
import org.crosspatch.tetra.brew.message.BrewFormat;
import org.crosspatch.tetra.brew.message.BrewMessage;
import org.crosspatch.tetra.brew.message.VoicePair;

/** A Brew channel on the virtual clock, with the test at the far end of its connections. */
final class Rig {
    static final TalkgroupId FIRE = new TalkgroupId(2001);
    static final TalkgroupId ROADS = new TalkgroupId(2002);
    static final UUID FIRST = new UUID(0, 1);
    static final UUID SECOND = new UUID(0, 2);

    final FakeChannelHost host = new FakeChannelHost(FIRE.number(), ROADS.number());
    final BrewChannel channel;
    final RecordingListener listener = new RecordingListener();
    private BrewLink.Events events;

    Rig(String... keysAndValues) {
        Map<String, String> keys = new HashMap<>(Map.of("issi", "9000"));
        for (int i = 0; i < keysAndValues.length; i += 2) {
            keys.put(keysAndValues[i], keysAndValues[i + 1]);
        }
        try {
            channel = new BrewChannel(Settings.of(keys), host, told -> {
                events = told;
                return () -> {};
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] frame(int number) {
        byte[] frame = new byte[18];
        frame[0] = (byte) number;
        return frame;
    }

    static BrewMessage.Voice voice(UUID call, int firstFrame) {
        return new BrewMessage.Voice(call, VoicePair.of(frame(firstFrame), frame(firstFrame + 1)));
    }

    static BrewMessage.GroupTx start(UUID call, int radio, int priority) {
        return new BrewMessage.GroupTx(call, radio, FIRE.number(), priority, 0);
    }

    Far connect() {
        Far far = new Far();
        events.connected(far);
        return far;
    }

    /** A base station with one radio on {@link #FIRE}. */
    Far station(int radio) {
        Far far = connect();
        far.subscriber(BrewMessage.Subscriber.Action.AFFILIATE, radio, FIRE);
        return far;
    }

    Transmission transmit(int radio, boolean emergency) {
        return channel.transmit(FIRE, Talker.of(RadioId.fromWire(radio).orElse(null), emergency), listener);
    }

    final class Far implements BrewLink.Peer {
        private final List<BrewMessage> received = new ArrayList<>();

        void says(BrewMessage.Sendable... messages) {
            Stream.of(messages).forEach(message -> says(BrewFormat.write(message)));
        }

        void says(byte[] message) {
            events.received(this, message);
        }

        void subscriber(BrewMessage.Subscriber.Action action, int radio, TalkgroupId group) {
            says(new BrewMessage.Subscriber(action, radio, Instant.EPOCH, List.of(group.number())));
        }

        void disconnect() {
            events.disconnected(this, "it was switched off");
        }

        /** What it has been sent since the last take. */
        List<BrewMessage> take() {
            List<BrewMessage> taken = List.copyOf(received);
            received.clear();
            return taken;
        }

        /** The UUID of the over that it was last told of. */
        UUID takeCall() {
            List<BrewMessage> taken = take();
            return ((BrewMessage.GroupTx) taken.get(taken.size() - 1)).call();
        }

        @Override
        public String name() {
            return "far";
        }

        @Override
        public void send(byte[] message) {
            received.add(BrewFormat.parse(message).orElseThrow());
        }
    }
}
