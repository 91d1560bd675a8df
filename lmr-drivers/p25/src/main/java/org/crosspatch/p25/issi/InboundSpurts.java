package org.crosspatch.p25.issi;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.crosspatch.p25.word.Units;
import org.crosspatch.toolkit.link.DroppedPackets;

/** The talk spurts that a peer sends on one leg, told apart by their numbers. */
final class InboundSpurts {
    private static final int MAX_AT_ONCE = 8;

    /** How long repeats of a START, and late voice, may follow the END of their spurt. */
    private static final Duration AFTERMATH = Duration.ofSeconds(2);

    private final IssiContext context;
    private final IssiLeg.Owner group;
    private final IssiLeg leg;
    private final VoicePort port;
    private final boolean discardsLosingAudio;
    private final Map<Integer, InboundSpurt> open = new HashMap<>();
    private final Map<Integer, Long> endedNanos = new HashMap<>();
    private final Map<Integer, DroppedPackets> dropped = new HashMap<>();
    private boolean nextIsEmergency;

    InboundSpurts(IssiContext context, IssiLeg.Owner group, IssiLeg leg, VoicePort port) {
        this.context = context;
        this.group = group;
        this.leg = leg;
        this.port = port;
        this.discardsLosingAudio = context.settings()
                .list(IssiSettings.DISCARD_LOSING_AUDIO)
                .contains(leg.peer().name());
    }

    boolean isReceiving() {
        return !open.isEmpty();
    }

    /** An INVITE's emergency flag belongs to the talker who caused it, whatever that talker's packets say. */
    void calledInEmergency(boolean emergency) {
        nextIsEmergency = emergency && open.isEmpty();
        if (emergency) {
            open.values().forEach(InboundSpurt::raiseEmergency);
        }
    }

    void received(IssiPacket packet) {
        InboundSpurt spurt = open.get(packet.spurt());
        if (packet.type() == PacketType.END) {
            endedNanos.put(packet.spurt(), context.host().loop().nanoTime());
        }
        if (spurt != null) {
            spurt.received(packet);
        } else if (opensSpurt(packet)) {
            begin(packet);
        }
    }

    void close() {
        List.copyOf(open.values()).forEach(InboundSpurt::end);
    }

    private boolean opensSpurt(IssiPacket packet) {
        Long ended = endedNanos.get(packet.spurt());
        boolean justEnded = ended != null && context.host().loop().nanoTime() - ended < AFTERMATH.toNanos();
        return switch (packet.type()) {
            case REQUEST -> group.isHome();
            case START, PROGRESS -> !justEnded;
            default -> false;
        };
    }

    private void begin(IssiPacket packet) {
        // Some homes mark ordinary speech as losing, so it is only believed beside a spurt that it could have lost to.
        boolean couldHaveLost = !open.isEmpty() && !group.isHome();
        if ((packet.losing() && (discardsLosingAudio || couldHaveLost)) || open.size() == MAX_AT_ONCE) {
            context.count("packets_losing");
            reportDropped(packet);
            return;
        }
        if (!group.isHome()) {
            // The home has given the floor to somebody else, so the last spurt is over even if its END was lost.
            close();
        }
        int number = packet.spurt();
        InboundSpurt spurt = new InboundSpurt(context, group, leg, port, packet, () -> {
            open.remove(number);
            group.activity();
        });
        open.put(number, spurt);
        if (nextIsEmergency) {
            nextIsEmergency = false;
            spurt.raiseEmergency();
        }
        spurt.received(packet);
    }

    private void reportDropped(IssiPacket packet) {
        DroppedPackets run = dropped.computeIfAbsent(
                packet.spurt(), number -> new DroppedPackets(context.host().loop()));
        if (run.makeAnOver()) {
            ControlWord control = packet.control();
            context.host()
                    .notCarried(
                            group.talkgroup(),
                            control == null ? null : Units.radio(control.unit()),
                            "A talker at " + leg.peer().name()
                                    + " was not passed on, as another had the talkgroup there.",
                            "If nobody else was talking, take that peer out of discard-losing-audio.");
        }
    }
}
