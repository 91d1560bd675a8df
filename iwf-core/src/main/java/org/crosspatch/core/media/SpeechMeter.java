package org.crosspatch.core.media;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What the talk path has measured of one burst so far. Any thread may read it. */
public interface SpeechMeter {
    /**
     * The figures.
     *
     * @param length how much speech has come
     * @param accessTime from the burst's start until its first frame was sent to a listener; absent until one is
     * @param delay the longest that a frame waited before it was sent; absent until one is
     * @param frames the lost ones included
     * @param lostFrames those that were concealed, or discarded before anybody was sent them
     */
    record Figures(
            Duration length,
            @Nullable Duration accessTime,
            @Nullable Duration delay,
            int frames,
            int lostFrames) {}

    Figures figures();

    /** Whether the burst has been dropped, so that the figures are final. */
    boolean isFinished();

    /** The level of what is being played, in dBFS. Frames are measured only while somebody keeps asking. */
    double levelDbfs();
}
