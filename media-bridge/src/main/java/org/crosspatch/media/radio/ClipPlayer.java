package org.crosspatch.media.radio;

import java.time.Duration;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.time.Loop;
import org.crosspatch.media.bench.Clip;
import org.crosspatch.media.talk.Coding;
import org.crosspatch.media.talk.Frame;
import org.crosspatch.media.talk.Over;
import org.crosspatch.media.talk.Pacer;

/** Plays a clip to a transmitter, on the channel's loop. */
final class ClipPlayer implements Over.Listener {
    private final Clip clip;
    private final Frame frame;
    private final Pacer pacer;
    private final Over over;
    private int next;

    ClipPlayer(Clip clip, Transmitter transmitter, TalkgroupId talkgroup, Loop loop) {
        this.clip = clip;
        frame = new Frame(clip.codec());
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
                bytes.length == 0 ? frame.setGap(Frame.Kind.LOST) : frame.set(clip.codec(), bytes, 0, bytes.length, 0));
    }
}
