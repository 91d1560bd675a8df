package org.crosspatch.analog.rtp;

import java.util.function.Supplier;
import org.crosspatch.toolkit.audio.AudioLine;

/** The sending half of an audio line in RTP. Packets flow only during an over, which is what keys the far end. */
public final class G711Line implements AudioLine {
    private final RtpOutput output;
    private final Supplier<G711Law> law;
    private final byte[] payload = new byte[FRAME_SAMPLES];

    public G711Line(RtpOutput output, Supplier<G711Law> law) {
        this.output = output;
        this.law = law;
    }

    @Override
    public void send(short[] frame) {
        G711Law chosen = law.get();

        for (int n = 0; n < frame.length; n++) {
            payload[n] = chosen.compress(frame[n]);
        }
        output.send(chosen.payloadType(), payload, frame.length);
    }

    @Override
    public void flush(Runnable sent) {
        output.endOver();
        sent.run();
    }

    @Override
    public void abort() {
        output.endOver();
    }

    /** The sockets belong to whoever directs the output. */
    @Override
    public void close() {
        output.endOver();
    }
}
