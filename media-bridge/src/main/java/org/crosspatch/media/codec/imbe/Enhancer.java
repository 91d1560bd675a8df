package org.crosspatch.media.codec.imbe;

/** Sharpens the peaks of a decoded spectrum and deepens its valleys, keeping its energy. */
final class Enhancer {
    private final double[] cosine = new double[SpeechModel.MAX_HARMONICS + 1];

    /** Returns the frame's energy, R0. */
    double enhance(SpeechModel model) {
        double[] amplitude = model.amplitude;
        cosine[0] = 1;
        cosine[1] = Math.cos(model.fundamental);
        for (int l = 2; l <= model.harmonics; l++) {
            cosine[l] = 2 * cosine[1] * cosine[l - 1] - cosine[l - 2];
        }
        double energy = 0;
        double correlation = 0;
        for (int l = 1; l <= model.harmonics; l++) {
            energy += amplitude[l] * amplitude[l];
            correlation += amplitude[l] * amplitude[l] * cosine[l];
        }
        double tilt = correlation / energy; // R1 / R0
        double scale = 0.96 * Math.PI / (model.fundamental * energy * (1 - tilt * tilt));
        double enhancedEnergy = 0;
        for (int l = 1; l <= model.harmonics; l++) {
            if (8 * l > model.harmonics) {
                double weight = Math.sqrt(amplitude[l] * Math.sqrt(scale * (1 + tilt * tilt - 2 * tilt * cosine[l])));
                amplitude[l] *= Math.max(0.5, Math.min(1.2, weight));
            }
            enhancedEnergy += amplitude[l] * amplitude[l];
        }
        model.scale(Math.sqrt(energy / enhancedEnergy));
        return energy;
    }
}
