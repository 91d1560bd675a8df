package org.crosspatch.media.radio;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.crosspatch.core.driver.Reception;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.crosspatch.media.bench.EncodedClip;
import org.crosspatch.media.bench.SpeechProbe;
import org.crosspatch.media.talk.CodecFrame;
import org.jspecify.annotations.Nullable;

/** Records an over to play it back. Should it turn out to be an emergency, it becomes a real over, from its first frame. */
final class ParrotReception implements Reception {
    private static final Duration LONGEST = Duration.ofSeconds(30);

    /** A driver that has passed on nothing for so long has forgotten the over. */
    private static final Duration SILENCE_LIMIT = Duration.ofSeconds(6);

    private final Codec codec;
    private final SpeechProbe.Feed probe;
    private final Function<Talker, Reception> passOn;
    private final Consumer<EncodedClip> playBack;
    private final CodecFrame frame;
    private final Timer silence;
    private final List<byte[]> frames = new ArrayList<>();

    /** Where the rest goes once the recording is over. */
    private @Nullable Reception successor;

    ParrotReception(
            Codec codec,
            SpeechProbe probe,
            Loop loop,
            Function<Talker, Reception> passOn,
            Consumer<EncodedClip> playBack) {
        this.codec = codec;
        this.probe = probe.open(codec);
        this.passOn = passOn;
        this.playBack = playBack;
        frame = new CodecFrame(codec);
        silence = new Timer(loop);
        silence.start(SILENCE_LIMIT, this::end);
    }

    @Override
    public void speech(byte[] bytes, int offset, int length, int correctedBits) {
        if (successor != null) {
            successor.speech(bytes, offset, length, correctedBits);
        } else if (CodecFrame.isWhole(codec, bytes, offset, length)) {
            keep(frame.set(codec, bytes, offset, length, correctedBits));
        } else {
            lost();
        }
    }

    @Override
    public void lost() {
        if (successor != null) {
            successor.lost();
        } else {
            keep(frame.setGap(CodecFrame.Kind.LOST));
        }
    }

    @Override
    public void interrupted() {
        if (successor != null) {
            successor.interrupted();
        }
    }

    @Override
    public void update(Talker talker) {
        if (successor != null) {
            successor.update(talker);
        } else if (talker.emergency()) {
            Reception real = passOn.apply(talker);
            stopRecording(real);
            for (byte[] kept : frames) {
                if (kept.length == 0) {
                    real.lost();
                } else {
                    real.speech(kept, 0, kept.length, 0);
                }
            }
        }
    }

    @Override
    public void end() {
        if (successor != null) {
            successor.end();
            return;
        }
        stopRecording(Reception.IGNORED);
        if (!frames.isEmpty()) {
            playBack.accept(new EncodedClip(codec, frames));
        }
    }

    private void keep(CodecFrame arrived) {
        silence.start(SILENCE_LIMIT, this::end);
        probe.accept(arrived);
        if ((long) frames.size() * codec.frameMillis() < LONGEST.toMillis()) {
            frames.add(Arrays.copyOf(arrived.bytes(), arrived.length()));
        }
    }

    private void stopRecording(Reception next) {
        successor = next;
        silence.stop();
        probe.close();
    }
}
