package org.crosspatch.p25.dfsi;

import java.util.Arrays;
import java.util.function.Consumer;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.speech.Codec;

/** One analog over to the radio side. It has no signalling and no LDU to complete. */
final class AnalogTransmission implements Transmission {
    private static final byte MU_LAW_SILENCE = (byte) 0xFF;
    private static final int FRAME_BYTES = Codec.PCMU.maxFrameBytes();

    private final Consumer<byte[]> send;
    private final Runnable unkey;
    private final Listener listener;
    private final byte[] samples = new byte[FRAME_BYTES];
    private boolean over;

    AnalogTransmission(Consumer<byte[]> send, Runnable unkey, Listener listener) {
        this.send = send;
        this.unkey = unkey;
        this.listener = listener;
    }

    @Override
    public void speech(byte[] frame, int length) {
        if (!over) {
            System.arraycopy(frame, 0, samples, 0, Math.min(length, FRAME_BYTES));
            Arrays.fill(samples, Math.min(length, FRAME_BYTES), FRAME_BYTES, MU_LAW_SILENCE);
            send.accept(samples);
        }
    }

    @Override
    public void lost() {
        speech(samples, 0);
    }

    @Override
    public void update(Talker talker) {}

    @Override
    public void end() {
        finish(listener::ended);
    }

    @Override
    public void abort() {
        finish(listener::ended);
    }

    void fail(String reason) {
        finish(() -> listener.failed(reason));
    }

    private void finish(Runnable tellListener) {
        if (!over) {
            over = true;
            unkey.run();
            tellListener.run();
        }
    }
}
