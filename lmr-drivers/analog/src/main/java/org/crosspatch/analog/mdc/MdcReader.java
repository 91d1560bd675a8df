package org.crosspatch.analog.mdc;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.crosspatch.analog.stage.AudioFrame;
import org.crosspatch.analog.stage.AudioStage;
import org.crosspatch.analog.stage.FramePool;
import org.crosspatch.toolkit.audio.AudioLine;

/**
 * Reports each burst and mutes it. A burst is known only once it has ended, so the audio is delayed by its length: that
 * way nothing is muted on suspicion.
 */
public final class MdcReader implements AudioStage {
    private static final int DELAY_FRAMES = 9;

    /** Two bits more at each end, since a burst is found a little early or late. */
    private static final int MARGIN = MdcBurst.samplesIn(2);

    private final Consumer<MdcPacket> listener;
    private final AudioStage next;
    private final MdcDemodulator demodulator = new MdcDemodulator();
    private final List<AudioFrame> held = new ArrayList<>();
    private final FramePool copies = new FramePool();
    private int samplesToMute;

    public MdcReader(Consumer<MdcPacket> listener, AudioStage next) {
        this.listener = listener;
        this.next = next;
    }

    @Override
    public void write(AudioFrame frame) {
        listenTo(copies.copyOf(frame));
        if (held.size() > DELAY_FRAMES) {
            next.write(copies.release(held.remove(0)));
        }
    }

    @Override
    public void flush() {
        // A burst at the very end is still inside the demodulator's filter.
        listenTo(AudioFrame.silence(AudioFrame.Signal.ABSENT));
        held.subList(0, held.size() - 1).forEach(next::write);
        held.clear();
        samplesToMute = 0;
        next.flush();
    }

    private void listenTo(AudioFrame frame) {
        held.add(frame);
        short[] samples = frame.samples();
        for (int n = 0; n < samples.length; n++) {
            Optional<MdcPacket> packet = demodulator.next(samples[n]);
            if (packet.isPresent()) {
                muteBefore((held.size() - 1) * AudioLine.FRAME_SAMPLES + n);
                samplesToMute = MARGIN + (packet.get().hasSecondBlock() ? MdcBurst.samplesIn(MdcCode.BITS) : 0);
                listener.accept(packet.get());
            }
            if (samplesToMute > 0) {
                samplesToMute--;
                samples[n] = 0;
            }
        }
    }

    private void muteBefore(int end) {
        int start = end - MdcDemodulator.DELAY - MdcBurst.samplesIn(MdcBurst.BITS) - MARGIN;
        for (int at = Math.max(0, start); at < end; at++) {
            held.get(at / AudioLine.FRAME_SAMPLES).samples()[at % AudioLine.FRAME_SAMPLES] = 0;
        }
        // A key-up that is nothing but a burst is not worth the floor.
        held.subList(Math.max(0, start) / AudioLine.FRAME_SAMPLES, held.size())
                .replaceAll(frame -> frame.isAbsent() ? frame : frame.with(AudioFrame.Signal.UNSURE));
    }
}
