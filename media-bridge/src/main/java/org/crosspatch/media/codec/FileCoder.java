package org.crosspatch.media.codec;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.spi.SpeechDecoder;
import org.crosspatch.media.codec.spi.SpeechEncoder;
import org.crosspatch.media.wav.AudioFileException;
import org.crosspatch.media.wav.AudioFiles;
import org.crosspatch.media.wav.Wav;

/** Encodes and decodes whole recordings. The listeners are told each new whole percentage that is done. */
public final class FileCoder {
    private FileCoder() {}

    /** What was written: how many frames, how many of them were lost ones, and how long they play. */
    public record Summary(int frames, int lost, Duration duration) {
        private static Summary of(Codec codec, List<byte[]> frames) {
            int lost = (int) frames.stream().filter(frame -> frame.length == 0).count();
            return new Summary(frames.size(), lost, Duration.ofMillis((long) frames.size() * codec.frameMillis()));
        }
    }

    /** From a WAV file at any rate to a {@link FrameFile}. */
    public static Summary encode(Codec codec, Path in, Path out, IntConsumer percentDone) throws AudioFileException {
        Wav wav = Wav.read(in);
        requireDistinct(in, out);
        if (wav.samples().length == 0) {
            throw new AudioFileException(in, "holds no sound. Record or copy it again.");
        }
        try (SpeechEncoder encoder = Codecs.encoder(codec)) {
            FrameFile.requireWithinLimit(in, wav.duration().plusMillis(2L * codec.frameMillis()));
            List<byte[]> frames = encode(codec, encoder, wav, percentDone);
            FrameFile.write(out, frames);
            return Summary.of(codec, frames);
        }
    }

    /** From a {@link FrameFile} to a WAV file at the codec's rate. */
    public static Summary decode(Codec codec, Path in, Path out, IntConsumer percentDone) throws AudioFileException {
        List<byte[]> frames = FrameFile.read(in, codec);
        requireDistinct(in, out);
        decode(codec, frames, percentDone).write(out);
        return Summary.of(codec, frames);
    }

    /** The frames of a recording at any rate, with enough silence after it to bring its last sample out. */
    public static List<byte[]> encode(Codec codec, Wav wav) {
        try (SpeechEncoder encoder = Codecs.encoder(codec)) {
            return encode(codec, encoder, wav, percent -> {});
        }
    }

    /** The same with an encoder of the caller's own, set to another mode for example. */
    public static List<byte[]> encode(Codec codec, SpeechEncoder encoder, Wav wav, IntConsumer percentDone) {
        short[] speech = wav.resampled(codec.sampleRate()).samples();
        int size = codec.frameSamples();
        int count = (speech.length + encoder.lookAheadSamples() + size - 1) / size;
        List<byte[]> frames = new ArrayList<>(count);
        byte[] frame = new byte[codec.maxFrameBytes()];
        for (int i = 0; i < count; i++) {
            int start = Math.min(i * size, speech.length);
            frames.add(Arrays.copyOf(frame, encoder.encode(Arrays.copyOfRange(speech, start, start + size), frame)));
            report(i + 1, count, percentDone);
        }
        return frames;
    }

    /** The sound of some frames; an empty one counts as lost. */
    public static Wav decode(Codec codec, List<byte[]> frames) {
        return decode(codec, frames, percent -> {});
    }

    private static Wav decode(Codec codec, List<byte[]> frames, IntConsumer percentDone) {
        short[] samples = new short[codec.frameSamples()];
        short[] speech = new short[frames.size() * samples.length];
        try (SpeechDecoder decoder = Codecs.decoder(codec)) {
            for (int i = 0; i < frames.size(); i++) {
                decoder.decode(frames.get(i), frames.get(i).length, 0, samples);
                System.arraycopy(samples, 0, speech, i * samples.length, samples.length);
                report(i + 1, frames.size(), percentDone);
            }
        }
        return new Wav(codec.sampleRate(), speech);
    }

    private static void report(int done, int total, IntConsumer percentDone) {
        int percent = (int) (100L * done / total);
        if (percent > 100L * (done - 1) / total) {
            percentDone.accept(percent);
        }
    }

    private static void requireDistinct(Path in, Path out) throws AudioFileException {
        if (AudioFiles.areSame(in, out)) {
            throw new AudioFileException(out, "is also the input, which would be lost. Give the output another name.");
        }
    }
}
