package org.crosspatch.media.radio;

import java.time.Duration;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.time.Loop;
import org.crosspatch.media.bench.EncodedClip;
import org.crosspatch.media.talk.CodecFrame;
import org.crosspatch.media.talk.Coding;
import org.crosspatch.media.talk.OutgoingOver;
import org.crosspatch.media.talk.Pacer;

/** Plays a clip to a transmitter, on the channel's loop. */
final class ClipPlayer implements OutgoingOver.Listener {
    private final EncodedClip clip;
    private final CodecFrame frame;
    private final Pacer pacer;
    private final OutgoingOver over;
    private int next;

    ClipPlayer(EncodedClip clip, Transmitter transmitter, TalkgroupId talkgroup, Loop loop) {
        this.clip = clip;
        frame = new CodecFrame(clip.codec());
        pacer = new Pacer(loop, this::tick);
        over = transmitter.begin(talkgroup, Talker.UNKNOWN, this);
    }

    void stop() {
        pacer.stop();
        over.abort();
    }

    @Override
    public void ready(Coding coding) {
        if (coding.codec() == clip.codec()) {
            pacer.startAfter(Duration.ZERO);
        } else {
            stop();
        }
    }

    @Override
    public void done(boolean timedOut) {
        pacer.stop();
    }

    private void tick() {
        if (next == clip.frames().size()) {
            over.end();
            return;
        }
        byte[] bytes = clip.frames().get(next++);
        pacer.next(clip.codec().frameMillis());
        over.play(
                bytes.length == 0
                        ? frame.setGap(CodecFrame.Kind.LOST)
                        : frame.set(clip.codec(), bytes, 0, bytes.length, 0));
    }
}
