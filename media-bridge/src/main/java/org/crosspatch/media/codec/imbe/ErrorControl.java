package org.crosspatch.media.codec.imbe;

/** Follows a link's bit errors, and decides when to repeat a frame, to mute, or to smooth what errors may have done. */
final class ErrorControl {
    private static final double CLEAN_RATE = 0.005;
    private static final double MUTING_RATE = 0.0875;
    private static final double CLEAN_AMPLITUDE_LIMIT = 20_480;

    private int inPitchWord; // e0
    private int inVoicingWord; // e4
    private int total; // eT
    private double rate; // eR
    private double usualEnergy = 75_000; // SE
    private double amplitudeLimit = CLEAN_AMPLITUDE_LIMIT; // tau

    /** Takes the bits corrected in the next frame: in code word 0, in code word 4, and in all. */
    void report(int inPitchWord, int inVoicingWord, int total) {
        this.inPitchWord = inPitchWord;
        this.inVoicingWord = inVoicingWord;
        this.total = total;
        rate = 0.95 * rate + 0.000365 * total;
    }

    boolean distrustsFrame() {
        return inPitchWord >= 2 && total >= 10 + 40 * rate;
    }

    boolean mutes() {
        return rate > MUTING_RATE;
    }

    /** A sudden loud harmonic is less harsh as a tone than as noise, and a whole frame may be only so loud. */
    void smooth(SpeechModel model, double energy) {
        usualEnergy = Math.max(10_000, 0.95 * usualEnergy + 0.05 * energy);
        double voicingThreshold = voicingThreshold();
        double sum = 0;
        for (int l = 1; l <= model.harmonics; l++) {
            model.voiced[l] |= model.amplitude[l] > voicingThreshold;
            sum += model.amplitude[l];
        }
        amplitudeLimit = rate <= CLEAN_RATE && total <= 6 ? CLEAN_AMPLITUDE_LIMIT : 6000 - 300 * total + amplitudeLimit;
        if (sum > amplitudeLimit) {
            model.scale(amplitudeLimit / sum);
        }
    }

    private double voicingThreshold() {
        if (rate <= CLEAN_RATE && total <= 4) {
            return Double.POSITIVE_INFINITY;
        }
        double factor = rate <= 0.0125 && inVoicingWord == 0 ? 45.255 / Math.exp(277.26 * rate) : 1.414;
        return factor * Math.pow(usualEnergy, 0.375);
    }
}
