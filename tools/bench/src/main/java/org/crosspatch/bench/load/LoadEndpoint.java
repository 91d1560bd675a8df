package org.crosspatch.bench.load;

import java.util.List;
import java.util.OptionalLong;
import org.crosspatch.core.speech.Codec;

/** One end of a talk path. Any thread but its own may use it. */
public interface LoadEndpoint {
    /** An over that has been asked for. */
    interface Over {
        /** When its first frame went, by {@link System#nanoTime}; empty until then. */
        OptionalLong startNanos();

        boolean hasEnded();
    }

    Codec codec();

    Over say(List<byte[]> frames);

    void listenWith(ArrivalRecorder recorder);
}
