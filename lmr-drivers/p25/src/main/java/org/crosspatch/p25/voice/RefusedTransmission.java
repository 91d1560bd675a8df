package org.crosspatch.p25.voice;

import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;

/** A transmission that never keyed. */
public final class RefusedTransmission implements Transmission {
    private RefusedTransmission() {}

    /** Tells the listener why, and returns a transmission that ignores everything. */
    public static Transmission because(String reason, Listener listener) {
        listener.failed(reason);
        return new RefusedTransmission();
    }

    @Override
    public void speech(byte[] frame, int length) {}

    @Override
    public void lost() {}

    @Override
    public void update(Talker talker) {}

    @Override
    public void end() {}

    @Override
    public void abort() {}
}
