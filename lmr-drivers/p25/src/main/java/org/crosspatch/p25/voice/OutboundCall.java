package org.crosspatch.p25.voice;

import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;

/** One transmission to the radio side, from its first frame to the silence that completes its last LDU. */
public final class OutboundCall implements Transmission {
    /** How one kind of link carries a transmission. */
    public interface Layout {
        void send(VoiceFrame frame, int superframe);

        /** Tells the far end that the transmission is over. It is called exactly once, however the call ends. */
        void unkey();

        /** For a link that names the talker outside link control. */
        default void update(Talker talker) {}
    }

    private enum State {
        SPEAKING,
        COMPLETING_LDU,
        OVER
    }

    private final Superframes frames;
    private final Layout layout;
    private final Listener listener;
    private final Loop loop;
    private final Timer padding;
    private final Counter framesSent;
    private State state = State.SPEAKING;
    private long sentNanos;

    public OutboundCall(ChannelHost host, Superframes frames, Layout layout, Listener listener) {
        this.frames = frames;
        this.layout = layout;
        this.listener = listener;
        this.loop = host.loop();
        this.padding = new Timer(loop);
        this.sentNanos = loop.nanoTime();
        this.framesSent = host.counter("frames_sent");
    }

    @Override
    public void speech(byte[] frame, int length) {
        if (state == State.SPEAKING) {
            send(length == Imbe.BYTES ? frames.next(frame) : frames.nextSilence());
        }
    }

    @Override
    public void lost() {
        if (state == State.SPEAKING) {
            send(frames.nextSilence());
        }
    }

    @Override
    public void update(Talker talker) {
        frames.update(talker);
        layout.update(talker);
    }

    @Override
    public void end() {
        if (state == State.SPEAKING) {
            state = State.COMPLETING_LDU;
            // The end is usually told when the next frame is due, and a station would underrun if that frame were late.
            completeLdu(Math.max(loop.nanoTime(), sentNanos + Imbe.DURATION.toNanos()));
        }
    }

    @Override
    public void abort() {
        finish(listener::ended);
    }

    /** Unkeys because of the link or the far end. Harmless once the call is over. */
    public void fail(String reason) {
        finish(() -> listener.failed(reason));
    }

    private void completeLdu(long dueNanos) {
        if (frames.atEndOfLdu()) {
            finish(listener::ended);
            return;
        }
        padding.startUntil(dueNanos, () -> {
            send(frames.nextSilence());
            completeLdu(dueNanos + Imbe.DURATION.toNanos());
        });
    }

    private void send(VoiceFrame frame) {
        sentNanos = loop.nanoTime();
        framesSent.increment();
        layout.send(frame, frames.superframe());
    }

    private void finish(Runnable tellListener) {
        if (state != State.OVER) {
            state = State.OVER;
            padding.stop();
            layout.unkey();
            tellListener.run();
        }
    }
}
