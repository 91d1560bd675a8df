package org.crosspatch.media.codec.imbe;

/** IMBE's cosine transform pair. It is not orthonormal: the first coefficient is the mean. */
final class Dct {
    static final int MAX_LENGTH = 10;

    /** By length, coefficient and sample. */
    private static final double[][][] BASIS = new double[MAX_LENGTH + 1][MAX_LENGTH][MAX_LENGTH];

    static {
        for (int length = 1; length <= MAX_LENGTH; length++) {
            for (int k = 0; k < length; k++) {
                for (int j = 0; j < length; j++) {
                    BASIS[length][k][j] = Math.cos(Math.PI * k * (j + 0.5) / length);
                }
            }
        }
    }

    private Dct() {}

    static void forward(double[] values, int start, int length, double[] coefficients) {
        for (int k = 0; k < length; k++) {
            double sum = 0;
            for (int j = 0; j < length; j++) {
                sum += values[start + j] * BASIS[length][k][j];
            }
            coefficients[k] = sum / length;
        }
    }

    static void inverse(double[] coefficients, int length, double[] values, int start) {
        for (int j = 0; j < length; j++) {
            double sum = 0;
            for (int k = 1; k < length; k++) {
                sum += coefficients[k] * BASIS[length][k][j];
            }
            values[start + j] = coefficients[0] + 2 * sum;
        }
    }
}
