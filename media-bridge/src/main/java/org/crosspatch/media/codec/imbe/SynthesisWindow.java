package org.crosspatch.media.codec.imbe;

import org.crosspatch.media.codec.vocoder.Table;

/** wS: the window that fades each frame's sound in before its instant and out after it. */
final class SynthesisWindow {
    /** The window is zero this far from its centre, and beyond. */
    static final int REACH = 105;

    private static final float[] WEIGHTS =
            Table.load(SynthesisWindow.class, "imbe_synthesis_window").floats("w");

    private SynthesisWindow() {}

    static float at(int fromCentre) {
        return Math.abs(fromCentre) < REACH ? WEIGHTS[REACH + fromCentre] : 0;
    }
}
