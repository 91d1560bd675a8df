package org.crosspatch.media.codec.imbe;

import static org.crosspatch.media.codec.imbe.SpeechModel.FRAME;
import static org.crosspatch.media.codec.imbe.SpeechModel.MAX_HARMONICS;
import static org.crosspatch.media.codec.imbe.SynthesisWindow.REACH;

import java.util.SplittableRandom;

/** Makes the tones of the voiced harmonics. Low ones glide from frame to frame; the others cross-fade. */
final class VoicedSynthesizer {
    private static final double TURN = 2 * Math.PI;
    private static final int HIGHEST_GLIDING_HARMONIC = 7;

    private final SpeechModel last = new SpeechModel();
    /** phi of the last frame. */
    private final double[] lastPhase = new double[MAX_HARMONICS + 1];
    /** psi of the fundamental; that of a harmonic is its multiple. */
    private double fundamentalPhase;

    private final SplittableRandom random = new SplittableRandom(0);
    private final OscillatorBank fadingOut = new OscillatorBank();
    private final OscillatorBank fadingIn = new OscillatorBank();
    private final double[] tones = new double[REACH];

    /** Adds the sound between the last frame's instant and this one's. */
    void add(SpeechModel model, float[] out) {
        double advance = (last.fundamental + model.fundamental) * FRAME / 2;
        fundamentalPhase = wrap(fundamentalPhase + advance);
        double scatter = Math.PI * unvoicedShare(model);
        boolean steadyPitch = Math.abs(model.fundamental - last.fundamental) < 0.1 * model.fundamental;
        for (int l = 1; l <= Math.max(last.harmonics, model.harmonics); l++) {
            double phase = l * fundamentalPhase + (l > model.harmonics / 4 ? scatter * random.nextDouble(-1, 1) : 0);
            if (steadyPitch && l <= HIGHEST_GLIDING_HARMONIC && last.isVoiced(l) && model.isVoiced(l)) {
                glide(model, l, wrap(phase - lastPhase[l] - l * advance), out);
            } else {
                crossFade(model, l, phase);
            }
            lastPhase[l] = phase;
        }
        fadingOut.drainTo(tones);
        for (int n = 0; n < REACH; n++) {
            out[n] += SynthesisWindow.at(n) * (float) tones[n];
        }
        fadingIn.drainTo(tones);
        for (int n = 1; n < REACH; n++) {
            out[FRAME - n] += SynthesisWindow.at(n) * (float) tones[n];
        }
        last.copyFrom(model);
    }

    private void crossFade(SpeechModel model, int l, double phase) {
        if (last.isVoiced(l)) {
            fadingOut.add(2 * last.amplitude[l], l * last.fundamental, lastPhase[l]);
        }
        if (model.isVoiced(l)) {
            // This one is made backwards in time, from the instant at which its phase is known.
            fadingIn.add(2 * model.amplitude[l], -l * model.fundamental, phase);
        }
    }

    /** A tone whose frequency and amplitude change evenly: a phasor turned by a step that itself turns. */
    private void glide(SpeechModel model, int l, double phaseError, float[] out) {
        double sweep = l * (model.fundamental - last.fundamental) / FRAME;
        double firstStep = l * last.fundamental + phaseError / FRAME + sweep / 2;
        double sweepRe = Math.cos(sweep);
        double sweepIm = Math.sin(sweep);
        double stepRe = Math.cos(firstStep);
        double stepIm = Math.sin(firstStep);
        double re = Math.cos(lastPhase[l]);
        double im = Math.sin(lastPhase[l]);
        double amplitude = 2 * last.amplitude[l];
        double growth = 2 * (model.amplitude[l] - last.amplitude[l]) / FRAME;
        for (int n = 0; n < FRAME; n++) {
            out[n] += (float) (amplitude * re);
            amplitude += growth;
            double nextRe = re * stepRe - im * stepIm;
            im = re * stepIm + im * stepRe;
            re = nextRe;
            double nextStepRe = stepRe * sweepRe - stepIm * sweepIm;
            stepIm = stepRe * sweepIm + stepIm * sweepRe;
            stepRe = nextStepRe;
        }
    }

    private static double unvoicedShare(SpeechModel model) {
        int unvoiced = 0;
        for (int l = 1; l <= model.harmonics; l++) {
            unvoiced += model.voiced[l] ? 0 : 1;
        }
        return (double) unvoiced / model.harmonics;
    }

    private static double wrap(double angle) {
        return angle - TURN * Math.rint(angle / TURN);
    }
}
