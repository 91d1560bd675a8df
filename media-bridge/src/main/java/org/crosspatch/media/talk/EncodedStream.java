package org.crosspatch.media.talk;

/**
 * A burst in one coding, which any number of listeners read at their own places. Places are given in milliseconds of
 * the burst, because frames differ in length between codecs.
 */
sealed interface EncodedStream permits PassthroughStream, TranscodedStream {
    int frameMillis();

    /** The start of the frame that holds a moment. */
    long frameStart(long millis);

    /** Whether it can still give the frames from this moment on. */
    boolean reaches(long millis);

    /** The frame that starts at this moment. */
    CodecFrame frameAt(long millis);

    /** Where it stops, if no more frames come. */
    long endMillis();
}
