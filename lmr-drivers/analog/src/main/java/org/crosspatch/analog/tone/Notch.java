package org.crosspatch.analog.tone;

import java.util.Arrays;
import org.crosspatch.analog.stage.AudioFrame;
import org.crosspatch.analog.stage.AudioStage;
import org.crosspatch.media.dsp.Samples;
import org.crosspatch.toolkit.audio.AudioLine;

/** Takes 2175 Hz out: of what is heard, so that nobody hears it, and of what is sent, so that speech cannot mask it. */
public final class Notch implements AudioStage {
    /** Each section is about 100 Hz wide. Two keep the notch deep for a tone that is a few hertz off. */
    private static final double POLE_RADIUS = 0.96;

    private static final int SECTIONS = 2;
    private static final double TWO_COS = 2 * Math.cos(2 * Math.PI * ToneKeyer.GUARD_HERTZ / AudioLine.SAMPLE_RATE);

    /** A decaying value is cut off here, before it gets so small that processors handle it slowly. */
    private static final double NEGLIGIBLE = 1e-6;

    private final AudioStage next;
    private final double[] last = new double[SECTIONS];
    private final double[] beforeLast = new double[SECTIONS];

    public Notch(AudioStage next) {
        this.next = next;
    }

    @Override
    public void write(AudioFrame frame) {
        short[] samples = frame.samples();
        for (int n = 0; n < samples.length; n++) {
            double value = samples[n];
            for (int section = 0; section < SECTIONS; section++) {
                value = filter(section, value);
            }
            samples[n] = Samples.saturate((float) value);
        }
        next.write(frame);
    }

    @Override
    public void flush() {
        Arrays.fill(last, 0);
        Arrays.fill(beforeLast, 0);
        next.flush();
    }

    private double filter(int section, double in) {
        double inner = in + POLE_RADIUS * (TWO_COS * last[section] - POLE_RADIUS * beforeLast[section]);
        double out = POLE_RADIUS * (inner - TWO_COS * last[section] + beforeLast[section]);
        beforeLast[section] = last[section];
        last[section] = Math.abs(inner) < NEGLIGIBLE ? 0 : inner;
        return out;
    }
}
