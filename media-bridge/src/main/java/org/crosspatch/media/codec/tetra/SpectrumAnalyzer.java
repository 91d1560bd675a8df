package org.crosspatch.media.codec.tetra;

import static org.crosspatch.media.codec.tetra.Predictor.ORDER;

import java.util.Arrays;
import org.crosspatch.media.codec.vocoder.Table;

/** Finds each frame's line spectrum by linear prediction. Where that fails, the last frame's stands. */
final class SpectrumAnalyzer {
    private static final float[] WINDOW =
            Table.load(SpectrumAnalyzer.class, "tetra_lpc_window").fixedPoint("w_q15", 15);
    private static final double[] LAG_WINDOW =
            Table.load(SpectrumAnalyzer.class, "tetra_lag_window").doubles("value");
    private static final float[] GRID =
            Table.load(SpectrumAnalyzer.class, "tetra_lsp_grid").fixedPoint("cos_q15", 15);
    private static final int HALF = ORDER / 2;
    private static final int BISECTIONS = 4;

    final float[] lines = SpectrumCoder.restingLines();

    private final float[] lastLines = SpectrumCoder.restingLines();
    private final double[] windowed = new double[WINDOW.length];
    private final double[] correlation = new double[ORDER + 1];
    private final double[] a = new double[ORDER + 1];
    /** F1 and F2 without their roots at the ends of the band. They are symmetric, so half of each is enough. */
    private final double[][] polynomials = new double[2][HALF + 1];

    /** Analyses the end of {@code speech}. */
    void analyse(float[] speech) {
        System.arraycopy(lines, 0, lastLines, 0, ORDER);
        autocorrelate(speech);
        if (!solvePredictor() || !findLines()) {
            System.arraycopy(lastLines, 0, lines, 0, ORDER);
        }
    }

    void predictorOf(int subframe, Predictor predictor) {
        predictor.interpolate(lastLines, lines, subframe);
    }

    private void autocorrelate(float[] speech) {
        int start = speech.length - WINDOW.length;
        for (int n = 0; n < WINDOW.length; n++) {
            windowed[n] = speech[start + n] * WINDOW[n];
        }
        for (int lag = 0; lag <= ORDER; lag++) {
            double sum = 0;
            for (int n = lag; n < windowed.length; n++) {
                sum += windowed[n] * windowed[n - lag];
            }
            correlation[lag] = lag == 0 ? sum + 1 : sum * LAG_WINDOW[lag - 1];
        }
    }

    /** The Levinson-Durbin recursion. False if the filter would be unstable. */
    private boolean solvePredictor() {
        Arrays.fill(a, 0);
        a[0] = 1;
        double error = correlation[0];
        for (int order = 1; order <= ORDER && error > 0; order++) {
            double sum = 0;
            for (int i = 0; i < order; i++) {
                sum += a[i] * correlation[order - i];
            }
            double reflection = -sum / error;
            for (int i = 0; i <= order / 2; i++) {
                double low = a[i];
                double high = a[order - i];
                a[i] = low + reflection * high;
                a[order - i] = high + reflection * low;
            }
            error *= 1 - reflection * reflection;
        }
        return error > 0;
    }

    /** Walks down the grid. The roots of the two polynomials take turns. False if it finds fewer than ten. */
    private boolean findLines() {
        splitPredictor();
        int found = 0;
        int step = 1;
        double upper = GRID[0];
        double atUpper = evaluate(polynomials[0], upper);
        while (found < ORDER && step < GRID.length) {
            double atLower = evaluate(polynomials[found % 2], GRID[step]);
            if (atLower * atUpper <= 0) {
                upper = root(polynomials[found % 2], GRID[step], atLower, upper, atUpper);
                lines[found++] = (float) upper;
                atUpper = evaluate(polynomials[found % 2], upper);
            } else {
                upper = GRID[step++];
                atUpper = atLower;
            }
        }
        return found == ORDER;
    }

    private void splitPredictor() {
        double[] sum = polynomials[0];
        double[] difference = polynomials[1];
        sum[0] = 1;
        difference[0] = 1;
        for (int i = 1; i <= HALF; i++) {
            sum[i] = a[i] + a[ORDER + 1 - i] - sum[i - 1];
            difference[i] = a[i] - a[ORDER + 1 - i] + difference[i - 1];
        }
    }

    private static double root(double[] polynomial, double lower, double atLower, double upper, double atUpper) {
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (lower + upper) / 2;
            double atMiddle = evaluate(polynomial, middle);
            if (atLower * atMiddle <= 0) {
                upper = middle;
                atUpper = atMiddle;
            } else {
                lower = middle;
                atLower = atMiddle;
            }
        }
        return atUpper == atLower ? lower : lower - atLower * (upper - lower) / (atUpper - atLower);
    }

    /** The polynomial on the unit circle, as a Chebyshev series in the frequency's cosine. */
    private static double evaluate(double[] polynomial, double cosine) {
        double current = 1;
        double previous = 0;
        for (int i = 1; i < HALF; i++) {
            double next = 2 * cosine * current - previous + polynomial[i];
            previous = current;
            current = next;
        }
        return cosine * current - previous + polynomial[HALF] / 2;
    }
}
