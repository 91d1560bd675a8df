package org.crosspatch.media.codec.tetra;

import static org.crosspatch.media.codec.tetra.FrameFields.SUBFRAME;

import java.util.Arrays;

/** A(z): the tenth-order linear predictor that describes the spectrum of one subframe. */
final class Predictor {
    static final int ORDER = 10;

    /** The coefficients, of which the first is 1. */
    final float[] a = new float[ORDER + 1];

    private final double[] symmetric = new double[ORDER + 1];
    private final double[] antisymmetric = new double[ORDER + 1];

    /** Becomes the predictor of a subframe, on the way from the last frame's line spectrum to this frame's. */
    void interpolate(float[] lastLines, float[] lines, int subframe) {
        double progress = (subframe + 1.0) / FrameFields.SUBFRAMES;
        expand(lastLines, lines, progress, 0, symmetric);
        expand(lastLines, lines, progress, 1, antisymmetric);
        a[0] = 1;
        for (int i = 1; i <= ORDER; i++) {
            a[i] = (float) ((symmetric[i] + symmetric[i - 1] + antisymmetric[i] - antisymmetric[i - 1]) / 2);
        }
    }

    /** Becomes A(z/gamma) of another predictor, which has broader resonances. */
    void broaden(Predictor other, float gamma) {
        float weight = 1;
        for (int i = 0; i <= ORDER; i++) {
            a[i] = other.a[i] * weight;
            weight *= gamma;
        }
    }

    /** Filters a subframe by A(z), reading ten samples before it too. */
    void residual(float[] signal, int start, float[] out) {
        for (int n = 0; n < SUBFRAME; n++) {
            float sum = 0;
            for (int i = 0; i <= ORDER; i++) {
                sum += a[i] * signal[start + n - i];
            }
            out[n] = sum;
        }
    }

    /** Multiplies out the factors (1 - 2c/z + 1/z^2) of every second line. */
    private static void expand(float[] lastLines, float[] lines, double progress, int firstLine, double[] product) {
        Arrays.fill(product, 0);
        product[0] = 1;
        for (int line = firstLine; line < ORDER; line += 2) {
            double middle = -2 * (lastLines[line] + progress * (lines[line] - lastLines[line]));
            for (int i = line - firstLine + 2; i >= 2; i--) {
                product[i] += middle * product[i - 1] + product[i - 2];
            }
            product[1] += middle;
        }
    }
}
