package org.crosspatch.media.talk;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.amrwb.AmrWbEncoder;
import org.crosspatch.media.codec.amrwb.FrameType;

/**
 * The form in which a talker sends speech or a listener takes it.
 *
 * @param modes the AMR-WB mode set; empty allows all
 * @param mode the AMR-WB mode to encode in
 */
public record Coding(Codec codec, List<Integer> modes, int mode) {
    public static Coding of(Codec codec) {
        return new Coding(codec, List.of(), AmrWbEncoder.DEFAULT_MODE);
    }

    /** Encodes at 12.65 kbit/s, or else in the allowed mode that is nearest below, or else in the lowest allowed. */
    public static Coding of(SpeechFormat format) {
        List<Integer> modes =
                format.modes().stream().filter(FrameType::isSpeech).sorted().toList();
        int mode = modes.stream()
                .filter(allowed -> allowed <= AmrWbEncoder.DEFAULT_MODE)
                .max(Comparator.naturalOrder())
                .orElse(modes.isEmpty() ? AmrWbEncoder.DEFAULT_MODE : modes.get(0));
        return new Coding(format.codec(), modes, mode);
    }

    public boolean allows(int someMode) {
        return FrameType.isSpeech(someMode) && (modes.isEmpty() || modes.contains(someMode));
    }

    public Coding inMode(int newMode) {
        return new Coding(codec, modes, newMode);
    }

    /** Whether this listener can take every frame that the talker may send. */
    boolean covers(Coding talker) {
        return codec == talker.codec
                && IntStream.rangeClosed(0, FrameType.HIGHEST_MODE).allMatch(m -> allows(m) || !talker.allows(m));
    }

    boolean encodesLike(Coding other) {
        return codec == other.codec && mode == other.mode;
    }
}
