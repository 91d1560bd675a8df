package org.crosspatch.media.codec.imbe;

import org.crosspatch.media.codec.vocoder.Bits;

/** Turns a stream's speech models into 88-bit frames, or back. One instance serves one direction. */
final class ModelCoder {
    private static final int HIGHEST_PITCH_CODE = 207;
    private static final int LOW_PITCH_BITS_AT = 85;

    /** b0 to b(L+2) of the latest frame. */
    final int[] fields = new int[SpeechModel.MAX_HARMONICS + 3];

    private final AmplitudeCoder amplitudes = new AmplitudeCoder();
    private int syncBit;

    /** The number of harmonics that a decoder will take this fundamental to have. */
    static int harmonicsOf(double fundamental) {
        return (int) (0.9254 * Math.floor(Math.PI / fundamentalOf(pitchCodeOf(fundamental)) + 0.25));
    }

    static boolean hasValidPitch(byte[] frame) {
        return pitchCodeIn(frame) <= HIGHEST_PITCH_CODE;
    }

    /** Reads a frame that has a valid pitch. */
    void decode(byte[] frame, SpeechModel model) {
        model.fundamental = fundamentalOf(pitchCodeIn(frame));
        model.harmonics = harmonicsOf(model.fundamental);
        FrameLayout.of(model.harmonics).unpack(frame, fields);
        int lastBand = model.bands() - 1;
        for (int l = 1; l <= model.harmonics; l++) {
            model.voiced[l] = ((fields[FrameLayout.VOICING] >> (lastBand - SpeechModel.bandOf(l))) & 1) == 1;
        }
        amplitudes.decode(fields, model);
    }

    void encode(SpeechModel model, byte[] frame) {
        fields[FrameLayout.PITCH] = pitchCodeOf(model.fundamental);
        int voicing = 0;
        for (int band = 0; band < model.bands(); band++) {
            voicing = voicing << 1 | (model.voiced[3 * band + 1] ? 1 : 0);
        }
        fields[FrameLayout.VOICING] = voicing;
        amplitudes.encode(model, fields);
        fields[model.harmonics + 2] = syncBit;
        syncBit ^= 1;
        FrameLayout.of(model.harmonics).pack(fields, frame);
    }

    /** The pitch has the same place in every layout, since it tells which layout the frame has. */
    private static int pitchCodeIn(byte[] frame) {
        return Bits.read(frame, 0, 6) << 2 | Bits.read(frame, LOW_PITCH_BITS_AT, 2);
    }

    private static int pitchCodeOf(double fundamental) {
        return (int) (4 * Math.PI / fundamental - 39);
    }

    private static double fundamentalOf(int pitchCode) {
        return 4 * Math.PI / (pitchCode + 39.5);
    }
}
