package org.crosspatch.media.codec.imbe;

import org.crosspatch.media.codec.vocoder.Table;

/**
 * Codes the harmonics' log amplitudes as their difference from the last frame's, cut into six blocks and transformed.
 * The encoder decodes what it sends, so both ends predict from the same values.
 */
final class AmplitudeCoder {
    private static final double LN_2 = Math.log(2);
    /** Gives digital silence a logarithm. */
    private static final double LEAST_AMPLITUDE = 0.1;

    private static final double[] GAINS =
            Table.load(AmplitudeCoder.class, "imbe_gain_levels").doubles("level");

    /** log2 M of the last frame, with its last value repeated for the interpolation. */
    private final double[] logAmplitude = new double[SpeechModel.MAX_HARMONICS + 2];

    private int lastHarmonics = new SpeechModel().harmonics;

    private final double[] predicted = new double[SpeechModel.MAX_HARMONICS + 1];
    private final double[] residual = new double[SpeechModel.MAX_HARMONICS + 1];
    private final double[] blockMeans = new double[FrameLayout.BLOCKS];
    private final double[] coefficients = new double[Dct.MAX_LENGTH];

    /** Fills in the amplitudes of a model whose number of harmonics is set. */
    void decode(int[] fields, SpeechModel model) {
        predict(model.harmonics);
        reconstruct(fields, model.harmonics);
        for (int l = 1; l <= model.harmonics; l++) {
            model.amplitude[l] = Math.exp(logAmplitude[l] * LN_2);
        }
    }

    /** Fills in the gain and shape fields. */
    void encode(SpeechModel model, int[] fields) {
        FrameLayout layout = FrameLayout.of(model.harmonics);
        predict(model.harmonics);
        for (int l = 1; l <= model.harmonics; l++) {
            residual[l] = Math.log(Math.max(LEAST_AMPLITUDE, model.amplitude[l])) / LN_2 - predicted[l];
        }
        int harmonic = 1;
        int field = FrameLayout.FINE_SHAPE;
        for (int block = 0; block < FrameLayout.BLOCKS; block++) {
            int length = layout.blockLength(block);
            Dct.forward(residual, harmonic, length, coefficients);
            blockMeans[block] = coefficients[0];
            quantiseShape(layout, length, fields, field);
            harmonic += length;
            field += length - 1;
        }
        Dct.forward(blockMeans, 0, FrameLayout.BLOCKS, coefficients);
        fields[FrameLayout.GAIN] = nearestGain(coefficients[0]);
        quantiseShape(layout, FrameLayout.BLOCKS, fields, FrameLayout.COARSE_SHAPE);
        reconstruct(fields, model.harmonics);
    }

    private void predict(int harmonics) {
        double sum = 0;
        for (int l = 1; l <= harmonics; l++) {
            double position = (double) (l * lastHarmonics) / harmonics;
            int below = (int) position;
            predicted[l] = logAmplitude[below] + (position - below) * (logAmplitude[below + 1] - logAmplitude[below]);
            sum += predicted[l];
        }
        double weight = Math.max(0.4, Math.min(0.7, 0.03 * harmonics - 0.05)); // rho
        for (int l = 1; l <= harmonics; l++) {
            predicted[l] = weight * (predicted[l] - sum / harmonics);
        }
    }

    private void reconstruct(int[] fields, int harmonics) {
        FrameLayout layout = FrameLayout.of(harmonics);
        coefficients[0] = GAINS[fields[FrameLayout.GAIN]];
        dequantiseShape(layout, FrameLayout.BLOCKS, fields, FrameLayout.COARSE_SHAPE);
        Dct.inverse(coefficients, FrameLayout.BLOCKS, blockMeans, 0);
        int harmonic = 1;
        int field = FrameLayout.FINE_SHAPE;
        for (int block = 0; block < FrameLayout.BLOCKS; block++) {
            int length = layout.blockLength(block);
            coefficients[0] = blockMeans[block];
            dequantiseShape(layout, length, fields, field);
            Dct.inverse(coefficients, length, residual, harmonic);
            harmonic += length;
            field += length - 1;
        }
        for (int l = 1; l <= harmonics; l++) {
            logAmplitude[l] = residual[l] + predicted[l];
        }
        logAmplitude[harmonics + 1] = logAmplitude[harmonics];
        lastHarmonics = harmonics;
    }

    private void quantiseShape(FrameLayout layout, int length, int[] fields, int firstField) {
        for (int k = 1; k < length; k++) {
            fields[firstField + k - 1] = layout.quantise(firstField + k - 1, coefficients[k]);
        }
    }

    private void dequantiseShape(FrameLayout layout, int length, int[] fields, int firstField) {
        for (int k = 1; k < length; k++) {
            coefficients[k] = layout.dequantise(firstField + k - 1, fields[firstField + k - 1]);
        }
    }

    private static int nearestGain(double gain) {
        int index = 0;
        while (index < GAINS.length - 1 && gain > (GAINS[index] + GAINS[index + 1]) / 2) {
            index++;
        }
        return index;
    }
}
