package org.crosspatch.analog.rtp;

import java.nio.ByteBuffer;
import org.crosspatch.media.codec.waveform.PitchRepeater;
import org.crosspatch.toolkit.audio.AudioLine;

/** Cuts G.711 payloads of any length and either law into frames of 20 ms. */
public final class G711Frames implements RtpInput.Payloads {
    private final AudioLine.Listener listener;
    private final short[] frame = new short[AudioLine.FRAME_SAMPLES];
    private final PitchRepeater repeater = new PitchRepeater();
    private final short[] madeUp = new short[AudioLine.FRAME_SAMPLES];
    private boolean concealing;
    private int filled;
    private int lastLength;

    public G711Frames(AudioLine.Listener listener) {
        this.listener = listener;
    }

    @Override
    public boolean accepts(int payloadType, int length) {
        return length > 0 && G711Law.of(payloadType).isPresent();
    }

    @Override
    public void read(int payloadType, ByteBuffer payload) {
        G711Law law = G711Law.of(payloadType).orElseThrow();
        lastLength = payload.remaining();
        while (payload.hasRemaining()) {
            add(law.expand(payload.get()));
        }
    }

    @Override
    public void lost() {
        concealing = true;
        for (int n = 0; n < lastLength; n++) {
            if (n % madeUp.length == 0) {
                repeater.fill(madeUp);
            }
            add(madeUp[n % madeUp.length]);
        }
        concealing = false;
    }

    @Override
    public void interrupted() {
        listener.interrupted();
    }

    @Override
    public void flush() {
        while (filled > 0) {
            add((short) 0);
        }
        repeater.forget();
        listener.flushed();
    }

    private void add(short sample) {
        frame[filled++] = sample;
        if (filled == frame.length) {
            filled = 0;
            if (concealing) {
                listener.lost(frame);
            } else {
                repeater.heard(frame);
                listener.heard(frame);
            }
        }
    }
}
