package org.crosspatch.media.radio;

import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.driver.Reception;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.status.Counter;
import org.crosspatch.media.bench.SpeechProbe;
import org.crosspatch.media.talk.CodecFrame;
import org.crosspatch.media.talk.FrameHandoff;
import org.crosspatch.media.talk.MediaBurst;
import org.crosspatch.media.talk.TalkContext;

/** Carries one over from the driver's loop to its burst, on the group's loop. */
final class RadioReception implements Reception {
    private final Executor burstLoop;
    private final Codec codec;
    private final Counter malformed;
    private final Loss interruption;
    private final Consumer<RadioReception> onEnd;
    private final MediaBurst burst;
    private final FrameHandoff frames;
    private final CodecFrame frame;
    private final SpeechProbe.Feed probe;
    private Talker talker;
    private boolean ended;
    private boolean wasFull;

    RadioReception(
            TalkContext context,
            Codec codec,
            Talker talker,
            Counter malformed,
            Loss interruption,
            SpeechProbe received,
            Consumer<RadioReception> onEnd) {
        this.burstLoop = context.loop();
        this.codec = codec;
        this.talker = talker;
        this.malformed = malformed;
        this.interruption = interruption;
        this.onEnd = onEnd;
        burst = MediaBurst.fromRadio(context, codec);
        frames = new FrameHandoff(burstLoop, this::store, context.counters().overflowed());
        frame = new CodecFrame(codec);
        probe = received.open(codec);
    }

    Burst burst() {
        return burst.handle();
    }

    @Override
    public void speech(byte[] bytes, int offset, int length, int correctedBits) {
        if (ended) {
            return;
        }
        if (CodecFrame.isWhole(codec, bytes, offset, length)) {
            pass(frame.set(codec, bytes, offset, length, correctedBits));
        } else {
            malformed.increment();
            burstLoop.execute(() -> burst.path().hold().source().malformed(1));
            lost();
        }
    }

    @Override
    public void lost() {
        if (!ended) {
            pass(frame.setGap(CodecFrame.Kind.LOST));
        }
    }

    @Override
    public void interrupted() {
        if (!ended) {
            burstLoop.execute(() -> burst.failAtSource(interruption));
        }
    }

    @Override
    public void update(Talker changed) {
        if (!ended && !changed.equals(talker)) {
            talker = changed;
            burstLoop.execute(() -> burst.talkerChanged(changed));
        }
    }

    @Override
    public void end() {
        if (!ended) {
            ended = true;
            burstLoop.execute(burst::end);
            probe.close();
            onEnd.accept(this);
        }
    }

    /** Ends an over that the radio has not ended. */
    void cutOff(Loss why) {
        burstLoop.execute(() -> burst.failAtSource(why));
        end();
    }

    private void pass(CodecFrame next) {
        if (!frames.send(next) && !wasFull) {
            wasFull = true;
            burstLoop.execute(() -> burst.failAtSource(FrameHandoff.FULL));
        }
        probe.accept(next);
    }

    private void store(CodecFrame arrived) {
        if (!burst.isOpen()) {
            return;
        }
        if (arrived.kind() == CodecFrame.Kind.LOST) {
            burst.path().hold().appendLost();
        } else {
            burst.path().hold().append(arrived);
        }
        burst.framesArrived();
    }
}
