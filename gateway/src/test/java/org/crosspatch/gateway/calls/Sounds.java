package org.crosspatch.gateway.calls;

import java.util.HexFormat;
import java.util.List;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.p25.voice.Imbe;
import org.crosspatch.simulator.radio.TransmittedOver;

/** Sounds for calls to carry. */
public final class Sounds {
    private static final int RATE = 8_000;
    private static final int HARMONICS = 12;

    private static final List<Imbe> SILENCE = List.of(Imbe.silence(0), Imbe.silence(1));

    private Sounds() {}

    /** A vowel at 8 kHz whose pitch wanders. It has no pause that the gateway could shorten, so every frame must arrive. */
    public static Wav unbroken(double seconds) {
        short[] samples = new short[(int) (seconds * RATE)];
        double phase = 0;
        for (int n = 0; n < samples.length; n++) {
            double time = (double) n / RATE;
            phase += 2 * Math.PI * (150 + 40 * Math.sin(3.1 * time) + 15 * Math.sin(7.7 * time)) / RATE;
            double sum = 0;
            for (int harmonic = 1; harmonic <= HARMONICS; harmonic++) {
                sum += Math.sin(harmonic * phase) / harmonic;
            }
            samples[n] = (short) (4000 * sum);
        }
        return new Wav(RATE, samples);
    }

    /** Frames as text, which compares by value and prints well. */
    /** An over's frames without the silence that completes its last LDU, or that stood in while the machine stalled. */
    public static List<byte[]> unpadded(TransmittedOver over) {
        return over.frames().stream()
                .filter(frame -> !SILENCE.contains(Imbe.of(frame)))
                .toList();
    }

    public static List<String> hex(List<byte[]> frames) {
        return frames.stream().map(HexFormat.of()::formatHex).toList();
    }
}
