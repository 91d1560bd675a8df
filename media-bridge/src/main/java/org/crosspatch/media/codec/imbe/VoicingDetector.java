package org.crosspatch.media.codec.imbe;

import java.util.Arrays;

/** Calls a band of harmonics voiced when tones explain enough of it. Quiet, hissy and high bands need more proof. */
final class VoicingDetector {
    private static final double LEAST_PEAK_LEVEL = 20_000;
    private static final int MIDDLE_BIN = 64;
    /** With a pitch that fits worse than this, only the lowest band can be voiced. */
    private static final float POOR_PITCH = 0.5f;

    private final boolean[] wasVoiced = new boolean[SpeechModel.MAX_BANDS];
    private double peakLevel = LEAST_PEAK_LEVEL; // xi max

    void decide(HarmonicSpectrum spectrum, float pitchError, SpeechModel model) {
        double leniency = leniency(spectrum);
        int bands = model.bands();
        for (int band = 0; band < bands; band++) {
            int first = 3 * band + 1;
            int last = band == bands - 1 ? model.harmonics : first + 2;
            double threshold = (wasVoiced[band] ? 0.5625 : 0.45) * (1 - 0.3096 * band * model.fundamental) * leniency;
            wasVoiced[band] = (band == 0 || pitchError <= POOR_PITCH)
                    && fitsTones(spectrum, model.fundamental, first, last, threshold);
            Arrays.fill(model.voiced, first, last + 1, wasVoiced[band]);
        }
        Arrays.fill(wasVoiced, bands, wasVoiced.length, false);
    }

    private static boolean fitsTones(
            HarmonicSpectrum spectrum, double fundamental, int first, int last, double threshold) {
        double misfit = 0;
        for (int l = first; l <= last; l++) {
            misfit += spectrum.misfit(l, fundamental);
        }
        double energy =
                spectrum.energy(SpeechModel.firstBin(first, fundamental), SpeechModel.firstBin(last + 1, fundamental));
        return misfit < threshold * energy;
    }

    /** Near 1 for a frame that is loud and mostly low in frequency, as vowels are. */
    private double leniency(HarmonicSpectrum spectrum) {
        double low = spectrum.level(0, MIDDLE_BIN);
        double high = spectrum.level(MIDDLE_BIN, SpeechModel.FFT.bins());
        double level = low + high;
        peakLevel = level > peakLevel
                ? (peakLevel + level) / 2
                : Math.max(LEAST_PEAK_LEVEL, 0.99 * peakLevel + 0.01 * level);
        double loudness = (0.0025 * peakLevel + level) / (0.01 * peakLevel + level);
        return low < 5 * high ? loudness * Math.sqrt(low / (5 * high)) : loudness;
    }
}
