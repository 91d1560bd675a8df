package org.crosspatch.media.codec.tetra;

import static org.crosspatch.media.codec.tetra.Predictor.ORDER;

import java.util.Arrays;
import org.crosspatch.media.codec.vocoder.Table;
import org.crosspatch.media.dsp.Samples;

/** Codes a frame's line spectrum (LSPs) with three codebooks. Lines are cosines of frequencies, so they fall. */
final class SpectrumCoder {
    private static final float UNIT = 1f / 32_768;
    /** The lines that each codebook gives run from its entry here to the next. */
    private static final int[] FIRST_LINE = {0, 3, 6, ORDER};

    private static final int CODEBOOKS = 3;
    /** The least distance between the lines where two codebooks meet, in units. */
    private static final int[] LEAST_GAP = {917, 1245};

    private static final int[] AT_REST = {30_000, 26_000, 21_000, 15_000, 8000, 0, -8000, -15_000, -21_000, -26_000};
    /** For each line, its value in every row of its codebook. */
    private static final float[][] COLUMNS = loadColumns();

    private final float[] lastLines = restingLines();
    private final float[] lines = restingLines();
    private final float[] distances = new float[COLUMNS[ORDER - 1].length];

    static float[] restingLines() {
        float[] resting = new float[ORDER];
        for (int line = 0; line < ORDER; line++) {
            resting[line] = AT_REST[line] * UNIT;
        }
        return resting;
    }

    void encode(float[] wanted, FrameFields fields) {
        for (int codebook = 0; codebook < CODEBOOKS; codebook++) {
            fields.setSpectrum(codebook, nearestRow(wanted, codebook));
        }
        decode(fields);
    }

    /** Moves on to a frame's spectrum, unless its lines are out of order and so would make an unstable filter. */
    void decode(FrameFields fields) {
        hold();
        for (int codebook = 0; codebook < CODEBOOKS; codebook++) {
            for (int line = FIRST_LINE[codebook]; line < FIRST_LINE[codebook + 1]; line++) {
                lines[line] = COLUMNS[line][fields.spectrum(codebook)];
            }
        }
        for (int seam = 0; seam < LEAST_GAP.length; seam++) {
            int below = FIRST_LINE[seam + 1];
            int shortfall = LEAST_GAP[seam] - Math.round((lines[below - 1] - lines[below]) / UNIT);
            int push = Math.max(0, shortfall / 2);
            lines[below - 1] += push * UNIT;
            lines[below] -= push * UNIT;
        }
        for (int line = 1; line < ORDER; line++) {
            if (lines[line] >= lines[line - 1]) {
                System.arraycopy(lastLines, 0, lines, 0, ORDER);
                return;
            }
        }
    }

    /** Moves on to a frame with the same spectrum. */
    void hold() {
        System.arraycopy(lines, 0, lastLines, 0, ORDER);
    }

    void predictorOf(int subframe, Predictor predictor) {
        predictor.interpolate(lastLines, lines, subframe);
    }

    private int nearestRow(float[] wanted, int codebook) {
        int rows = COLUMNS[FIRST_LINE[codebook]].length;
        Arrays.fill(distances, 0);
        for (int line = FIRST_LINE[codebook]; line < FIRST_LINE[codebook + 1]; line++) {
            float[] column = COLUMNS[line];
            float value = wanted[line];
            for (int row = 0; row < rows; row++) {
                distances[row] += (column[row] - value) * (column[row] - value);
            }
        }
        return Samples.indexOfLeast(distances, 0, rows - 1);
    }

    private static float[][] loadColumns() {
        float[][] columns = new float[ORDER][];
        for (int codebook = 0; codebook < CODEBOOKS; codebook++) {
            Table table = Table.load(SpectrumCoder.class, "tetra_lsp_codebook" + (codebook + 1));
            for (int line = FIRST_LINE[codebook]; line < FIRST_LINE[codebook + 1]; line++) {
                columns[line] = table.fixedPoint("q" + (line + 1), 15);
            }
        }
        return columns;
    }
}
