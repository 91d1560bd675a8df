package org.crosspatch.analog.channel;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Objects;
import org.crosspatch.analog.stage.AudioFrame;
import org.crosspatch.analog.stage.AudioStage;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.Reception;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Timer;
import org.crosspatch.toolkit.audio.Pcm;
import org.jspecify.annotations.Nullable;

/** The end of the receive chain: hands each over to the gateway, under the name last given for it. */
final class ReceptionStage implements AudioStage {
    /** A name that no speech follows is forgotten after this long. */
    private static final Duration NAME_WAITS = Duration.ofSeconds(3);

    /** A name runs ahead of its audio, so one that comes as an over closes may belong to the next. */
    private static final Duration NAME_RUNS_AHEAD = Duration.ofMillis(300);

    private final ChannelHost host;
    private final TalkgroupId talkgroup;
    private final Counter count;
    private final Timer forget;
    private final ByteBuffer bytes = ByteBuffer.allocate(Codec.PCM.maxFrameBytes());
    private Talker talker = Talker.UNKNOWN;
    private int framesSinceNamed;
    private boolean interrupted;
    private @Nullable Reception reception;

    ReceptionStage(ChannelHost host, TalkgroupId talkgroup) {
        this.host = host;
        this.talkgroup = talkgroup;
        count = host.counter("overs_received");
        forget = new Timer(host.loop());
    }

    /** Names the talker of this over, or of the one about to start. */
    void name(Talker named) {
        rename(named);
        framesSinceNamed = 0;
        if (reception == null) {
            forget.start(NAME_WAITS, this::forgetTalker);
        }
    }

    /** It is reported as the over ends, since one that resumes after a gap has not yet reached this stage. */
    void interrupted() {
        interrupted = true;
    }

    /** Names the talker of the over that is ending. */
    void nameAtEnd(Talker named) {
        if (reception != null) {
            rename(named);
        }
    }

    @Override
    public void write(AudioFrame frame) {
        if (reception == null) {
            forget.stop();
            count.increment();
            reception = host.receive(talkgroup, Codec.PCM, talker, FloorFeedback.NONE);
        }
        framesSinceNamed++;
        if (frame.isMadeUp()) {
            reception.lost();
            return;
        }
        Pcm.write(frame.samples(), bytes.clear());
        reception.speech(bytes.array(), 0, bytes.position(), 0);
    }

    @Override
    public void flush() {
        if (reception != null) {
            if (interrupted) {
                reception.interrupted();
            }
            reception.end();
            reception = null;
        }
        interrupted = false;
        if (framesSinceNamed < AudioFrame.count(NAME_RUNS_AHEAD)) {
            forget.start(NAME_RUNS_AHEAD, this::forgetTalker);
        } else {
            forgetTalker();
        }
    }

    private void rename(Talker named) {
        boolean same = Objects.equals(named.radio(), talker.radio());
        talker = new Talker(
                named.radio(),
                same && named.alias().isEmpty() ? talker.alias() : named.alias(),
                named.emergency() || (same && talker.emergency()),
                0);
        if (reception != null) {
            reception.update(talker);
        }
    }

    private void forgetTalker() {
        talker = Talker.UNKNOWN;
    }
}
