package org.crosspatch.media.talk;

import org.crosspatch.core.media.Burst;

/** One burst on its way to one listener. */
sealed interface Delivery permits Playout, SrtpRelay {
    SpeechOutlet outlet();

    boolean isDone();

    /** The moment from which it still needs the burst's frames. */
    long needsFromMillis();

    void update(Burst.Listener listener);

    /** More has come, or the burst has ended. */
    void wake();

    void abort();
}
