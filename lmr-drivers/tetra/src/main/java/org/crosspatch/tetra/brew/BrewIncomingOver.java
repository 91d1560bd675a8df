package org.crosspatch.tetra.brew;

import java.util.Optional;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.Reception;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.time.Timer;
import org.crosspatch.tetra.Tetra;
import org.crosspatch.tetra.brew.message.BrewMessage.GroupTx;
import org.crosspatch.tetra.brew.message.VoicePair;
import org.jspecify.annotations.Nullable;

/**
 * A radio's over. Brew has no grant, so the radio cannot be stopped, and the gateway holds its speech until it has the
 * floor. The end is not always sent: an over lapses after a silence, and opens again if its voice goes on after all.
 */
final class BrewIncomingOver {
    private final BrewContext context;
    private final Runnable onChange;
    private final Timer silence;
    private GroupTx start;
    private @Nullable Reception reception;

    /** @param onChange run when it has opened or lapsed */
    BrewIncomingOver(BrewContext context, GroupTx start, Runnable onChange) {
        this.context = context;
        this.start = start;
        this.onChange = onChange;
        this.silence = new Timer(context.host.loop());
    }

    GroupTx start() {
        return start;
    }

    boolean isOpen() {
        return reception != null;
    }

    boolean isEmergency() {
        return start.priority() == Tetra.EMERGENCY_PRIORITY;
    }

    /** The first GROUP_TX, or a repeat of it for the same talker, perhaps with another priority. */
    void onStart(GroupTx latest) {
        boolean changes = isOpen() && latest.priority() != start.priority();
        start = latest;
        Reception open = keepOpen();
        if (changes) {
            open.update(talker());
            onChange.run();
        }
    }

    void onVoice(VoicePair speech) {
        Reception open = keepOpen();
        pass(speech.first(), open);
        pass(speech.second(), open);
    }

    void end() {
        silence.stop();
        if (reception != null) {
            reception.end();
            reception = null;
        }
    }

    private Reception keepOpen() {
        silence.start(context.receiveTimeout, () -> {
            context.count("overs_timed_out");
            end();
            onChange.run();
        });
        Reception open = reception;
        if (open == null) {
            context.count("overs_received");
            open = context.host.receive(new TalkgroupId(start.group()), Codec.TETRA, talker(), FloorFeedback.NONE);
            reception = open;
            onChange.run();
        }
        return open;
    }

    private Talker talker() {
        return Talker.of(RadioId.fromWire(start.source()).orElse(null), isEmergency());
    }

    private void pass(Optional<byte[]> frame, Reception open) {
        if (frame.isPresent()) {
            open.speech(frame.get(), 0, frame.get().length, 0);
        } else {
            context.count("frames_bad");
            open.lost();
        }
    }
}
