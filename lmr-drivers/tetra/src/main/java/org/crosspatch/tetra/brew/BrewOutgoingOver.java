package org.crosspatch.tetra.brew;

import java.util.Arrays;
import java.util.UUID;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.time.Timer;
import org.crosspatch.media.codec.Codecs;
import org.crosspatch.media.codec.spi.SpeechEncoder;
import org.crosspatch.tetra.brew.message.BrewMessage;
import org.crosspatch.tetra.brew.message.BrewMessage.GroupTx;
import org.crosspatch.tetra.brew.message.VoicePair;
import org.crosspatch.toolkit.link.StandingFaults;
import org.jspecify.annotations.Nullable;

/** An over from the gateway: GROUP_TX, a pause, frames in pairs, a pause, GROUP_IDLE. */
final class BrewOutgoingOver implements Transmission {
    /** The codec has no frame that means silence, so this is what it makes of silence. */
    private static final byte[] SILENCE = encodeSilence();

    private enum State {
        /** The radios are being called in, and a core may yet refuse. */
        CALLING,
        TALKING,
        /** A base station throws away what it still holds when the over ends, so the end waits. */
        TAIL,
        DONE
    }

    private final BrewContext context;
    private final BrewTalkgroup path;
    private final Listener listener;
    private final Timer timer;
    private final StandingFaults faults;
    private GroupTx start;
    private State state = State.CALLING;
    private byte @Nullable [] unpaired;

    BrewOutgoingOver(BrewContext context, BrewTalkgroup path, TalkgroupId talkgroup, Talker talker, Listener listener) {
        this.context = context;
        this.path = path;
        this.listener = listener;
        this.faults = StandingFaults.of(listener);
        this.timer = new Timer(context.host.loop());
        this.start = groupTx(UUID.randomUUID(), talkgroup.number(), talker);
        timer.start(context.txDelay, () -> {
            state = State.TALKING;
            listener.ready();
        });
    }

    StandingFaults faults() {
        return faults;
    }

    /** Whether all its speech has been sent. */
    boolean isComplete() {
        return state == State.TAIL || state == State.DONE;
    }

    GroupTx start() {
        return start;
    }

    @Override
    public void speech(byte[] frame, int length) {
        if (state != State.TALKING) {
            return;
        }
        byte[] whole = length == SILENCE.length ? Arrays.copyOf(frame, length) : SILENCE;
        if (unpaired == null) {
            unpaired = whole;
        } else {
            path.carry(new BrewMessage.Voice(start.call(), VoicePair.of(unpaired, whole)));
            unpaired = null;
        }
    }

    /** Not every base station reads the bad-frame flags, so a gap must be harmless when it is played as speech. */
    @Override
    public void lost() {
        speech(SILENCE, SILENCE.length);
    }

    @Override
    public void update(Talker talker) {
        if (state != State.DONE) {
            start = groupTx(start.call(), start.group(), talker);
            path.announce();
        }
    }

    @Override
    public void end() {
        if (state == State.CALLING) {
            abort();
        } else if (state == State.TALKING) {
            if (unpaired != null) {
                lost();
            }
            state = State.TAIL;
            path.onSpeechSent();
            timer.start(context.txTail, this::abort);
        }
    }

    @Override
    public void abort() {
        finish(listener::ended);
    }

    /** Nobody takes it any more, which is no failure once all its speech has been sent. */
    void cut(String reason) {
        if (state == State.TAIL) {
            abort();
        } else {
            finish(() -> {
                context.count("overs_cut");
                listener.failed(reason);
            });
        }
    }

    private void finish(Runnable report) {
        if (state != State.DONE) {
            state = State.DONE;
            timer.stop();
            path.onOutgoingOver();
            report.run();
        }
    }

    private GroupTx groupTx(UUID call, int group, Talker talker) {
        return new GroupTx(call, context.issiOf(talker), group, context.priorityOf(talker), GroupTx.SPEECH);
    }

    private static byte[] encodeSilence() {
        byte[] frame = new byte[Codec.TETRA.maxFrameBytes()];
        try (SpeechEncoder encoder = Codecs.encoder(Codec.TETRA)) {
            encoder.encode(new short[Codec.TETRA.frameSamples()], frame);
        }
        return frame;
    }
}
