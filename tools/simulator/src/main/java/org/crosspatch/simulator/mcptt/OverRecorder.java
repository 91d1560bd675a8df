package org.crosspatch.simulator.mcptt;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.jspecify.annotations.Nullable;

/** Cuts what a party hears into overs. Speech and floor messages use different ports, so either may overtake the other. */
final class OverRecorder {
    /** How long speech may trail the message that ends its over. */
    private static final Duration TRAIL = Duration.ofMillis(200);

    private final Codec codec;
    private final Timer trail;
    private final List<HeardOver> heard = new CopyOnWriteArrayList<>();
    private Draft current = new Draft();
    private @Nullable Draft ending;

    OverRecorder(Loop loop, Codec codec) {
        this.codec = codec;
        this.trail = new Timer(loop);
    }

    /** Any thread may ask. */
    List<HeardOver> heard() {
        return List.copyOf(heard);
    }

    boolean isOpen() {
        return ending != null || !current.packets.isEmpty();
    }

    /** A new talker, or the same one again. */
    void begin(@Nullable McpttId talker, boolean emergency) {
        if (current.talker != null && !current.talker.equals(talker)) {
            end();
        }
        rename(talker, emergency);
    }

    /** More has become known of the talker. */
    void rename(@Nullable McpttId talker, boolean emergency) {
        current.talker = talker;
        current.emergency |= emergency;
    }

    /** Whether a packet is the tail of the over that has just ended. */
    boolean trails(SpeechPacket packet) {
        return ending != null
                && !packet.marker()
                && ending.packets.get(ending.packets.size() - 1).ssrc() == packet.ssrc();
    }

    /** A new SSRC is a new talker, whose Floor Taken may be still to come. */
    void add(SpeechPacket packet) {
        if (ending != null && trails(packet)) {
            ending.packets.add(packet);
            return;
        }
        if (!current.packets.isEmpty() && current.packets.get(0).ssrc() != packet.ssrc()) {
            end();
        }
        publish();
        current.packets.add(packet);
    }

    void end() {
        if (!current.packets.isEmpty()) {
            publish();
            ending = current;
            trail.start(TRAIL, this::publish);
        }
        current = new Draft();
    }

    private void publish() {
        if (ending != null) {
            heard.add(new HeardOver(ending.talker, ending.emergency, codec, List.copyOf(ending.packets)));
            ending = null;
            trail.stop();
        }
    }

    private static final class Draft {
        private final List<SpeechPacket> packets = new ArrayList<>();
        private @Nullable McpttId talker;
        private boolean emergency;
    }
}
