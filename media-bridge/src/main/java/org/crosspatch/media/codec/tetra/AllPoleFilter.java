package org.crosspatch.media.codec.tetra;

import static org.crosspatch.media.codec.tetra.FrameFields.SUBFRAME;
import static org.crosspatch.media.codec.tetra.Predictor.ORDER;

import java.util.Arrays;

/** 1/A(z), a subframe at a time. Input and output may be the same array. */
final class AllPoleFilter {
    /** A decaying value is cut off here, before it gets so small that processors handle it slowly. */
    private static final float NEGLIGIBLE = 1e-6f;

    private static final float[] IMPULSE = Arrays.copyOf(new float[] {1}, SUBFRAME);

    /** Ten past outputs, then the subframe's. */
    private final float[] outputs = new float[ORDER + SUBFRAME];

    /** Filters a subframe and moves on to the next. */
    void filter(Predictor predictor, float[] in, float[] out) {
        preview(predictor, in, out);
        for (int i = 0; i < ORDER; i++) {
            float output = outputs[SUBFRAME + i];
            outputs[i] = Math.abs(output) < NEGLIGIBLE ? 0 : output;
        }
    }

    /** Filters a subframe without moving on. A filter that only ever previews stays at rest. */
    void preview(Predictor predictor, float[] in, float[] out) {
        float[] a = predictor.a;
        float[] y = outputs;
        float last = y[ORDER - 1];
        float beforeLast = y[ORDER - 2];
        for (int n = 0; n < SUBFRAME; n++) {
            // The newest outputs come last and stay in registers: each sample must wait for them.
            float oldest = a[10] * y[n] + a[9] * y[n + 1] + a[8] * y[n + 2] + a[7] * y[n + 3];
            float older = a[6] * y[n + 4] + a[5] * y[n + 5] + a[4] * y[n + 6];
            float next = in[n] - oldest - older - a[3] * y[n + 7] - a[2] * beforeLast - a[1] * last;
            y[n + ORDER] = next;
            beforeLast = last;
            last = next;
        }
        System.arraycopy(y, ORDER, out, 0, SUBFRAME);
    }

    /** The impulse response, from a filter at rest. */
    void respond(Predictor predictor, float[] out) {
        preview(predictor, IMPULSE, out);
    }
}
