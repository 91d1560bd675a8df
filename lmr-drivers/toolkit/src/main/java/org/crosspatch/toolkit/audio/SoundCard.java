package org.crosspatch.toolkit.audio;

import java.io.IOException;

/** An open sound card: mono, 48 kHz, both ways. One thread uses it, and its calls block. */
public interface SoundCard extends AutoCloseable {
    /** The rate that every card has. Leaving the conversion to the system would fold hiss into the speech. */
    int SAMPLE_RATE = 48_000;

    /** Waits until it can fill the array with what was recorded. */
    void read(short[] samples) throws IOException;

    /** Queues samples to be played. */
    void write(short[] samples) throws IOException;

    @Override
    void close();

    /** Opens a card by the name that the user gave. */
    interface Opener {
        SoundCard open(String name) throws IOException;
    }
}
