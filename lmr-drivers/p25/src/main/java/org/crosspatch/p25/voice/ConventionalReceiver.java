package org.crosspatch.p25.voice;

import java.time.Duration;
import java.util.Arrays;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.time.Timer;
import org.crosspatch.p25.word.HeaderWord;
import org.jspecify.annotations.Nullable;

/** Cuts the headers, frames and ends that come from a conventional channel into calls. */
public final class ConventionalReceiver {

    private final ChannelHost host;
    private final Duration silenceLimit;
    private final Timer silence;
    private final Runnable onSilence = this::endBySilence;
    private final byte[] headerSymbols = new byte[2 * HeaderWord.HALF];
    private final boolean[] hasHalf = new boolean[2];
    private @Nullable InboundCall call;
    private boolean beganAtFirstSlots;

    /** A call whose end is lost ends after {@code silenceLimit} without a frame. */
    public ConventionalReceiver(ChannelHost host, Duration silenceLimit) {
        this.host = host;
        this.silenceLimit = silenceLimit;
        this.silence = new Timer(host.loop());
    }

    /** The first (0) or second (1) half of a header's symbols. */
    public void headerHalf(int index, byte[] symbols) {
        if (call != null && (!beganAtFirstSlots || call.frameCount() > FrameOrder.MAX_OVERTAKING)) {
            end();
        }
        InboundCall current = current(true);
        System.arraycopy(symbols, 0, headerSymbols, index * HeaderWord.HALF, HeaderWord.HALF);
        hasHalf[index] = true;
        if (hasHalf[0] && hasHalf[1]) {
            Arrays.fill(hasHalf, false);
            HeaderWord.fromSymbols(headerSymbols)
                    .ifPresentOrElse(current::header, host.counter("words_corrupt")::increment);
        }
    }

    public void frame(VoiceFrame frame) {
        current(frame.slot().index() <= FrameOrder.MAX_OVERTAKING).frame(frame);
    }

    public boolean isReceiving() {
        return call != null;
    }

    /** Harmless when no call is open. */
    public void end() {
        silence.stop();
        Arrays.fill(hasHalf, false);
        InboundCall ended = call;
        call = null;
        if (ended != null) {
            ended.end();
        }
    }

    private void endBySilence() {
        host.counter("calls_without_end").increment();
        if (call != null) {
            call.interrupted();
        }
        end();
    }

    private InboundCall current(boolean atFirstSlots) {
        silence.start(silenceLimit, onSilence);
        if (call == null) {
            call = new InboundCall(
                    host, (talkgroup, talker) -> host.receive(talkgroup, Codec.IMBE, talker, FloorFeedback.NONE));
            beganAtFirstSlots = atFirstSlots;
        }
        return call;
    }
}
