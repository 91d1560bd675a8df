package org.crosspatch.media.wav;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import org.crosspatch.media.dsp.Resampler;
import org.crosspatch.media.dsp.Samples;

/** Finds the sound in a RIFF or RF64 file, forgiving the wrong sizes that pipes and interrupted recorders leave. */
final class WavParser {
    private static final String REMEDY = " Save it again as a 16-bit PCM WAV file, with Audacity or sox for example.";
    private static final Duration MAX_DURATION = Duration.ofHours(1);
    private static final int FIRST_CHUNK = 12;
    private static final int CHUNK_HEADER = 8;
    private static final int EXTENSIBLE_TAG = 0xFFFE;

    // Offsets in the format chunk.
    private static final int CHANNELS = 2;
    private static final int SAMPLE_RATE = 4;
    private static final int BITS = 14;
    private static final int FORMAT_END = 16;
    private static final int EXTENSIBLE_SUBFORMAT = 24;

    private final Path file;
    private final ByteBuffer content;

    WavParser(Path file, byte[] content) {
        this.file = file;
        this.content = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
    }

    Wav parse() throws AudioFileException {
        if (content.limit() == 0) {
            throw new AudioFileException(file, "is empty. Record or copy it again.");
        }
        if (!(hasName(0, "RIFF") || hasName(0, "RF64")) || !hasName(8, "WAVE")) {
            throw refusal("is not a WAV file.");
        }
        ByteBuffer format = chunk("fmt ");
        if (format.limit() < FORMAT_END) {
            throw refusal("has a damaged header.");
        }
        int channels = format.getChar(CHANNELS);
        if (channels == 0) {
            throw refusal("says that it has no channels.");
        }
        int rate = sampleRate(format);
        ByteBuffer data = chunk("data");
        SampleFormat samples = sampleFormat(format);
        if (data.limit() / (channels * samples.bytes()) > rate * MAX_DURATION.toSeconds()) {
            throw new AudioFileException(file, "holds more than an hour of sound. Split it into shorter parts.");
        }
        return new Wav(rate, mixed(data, samples, channels));
    }

    private int sampleRate(ByteBuffer format) throws AudioFileException {
        int rate = format.getInt(SAMPLE_RATE);
        if (rate < Resampler.MIN_RATE || rate > Resampler.MAX_RATE) {
            throw refusal("has a sample rate of %d Hz, outside %d to %d Hz."
                    .formatted(Integer.toUnsignedLong(rate), Resampler.MIN_RATE, Resampler.MAX_RATE));
        }
        return rate;
    }

    private SampleFormat sampleFormat(ByteBuffer format) throws AudioFileException {
        boolean extensible = format.getChar(0) == EXTENSIBLE_TAG && format.limit() >= EXTENSIBLE_SUBFORMAT + 2;
        int tag = format.getChar(extensible ? EXTENSIBLE_SUBFORMAT : 0);
        int bits = format.getChar(BITS);
        return SampleFormat.of(tag, (bits + 7) / 8)
                .orElseThrow(
                        () -> refusal("holds compressed or unusual audio (format %d, %d bits).".formatted(tag, bits)));
    }

    private static short[] mixed(ByteBuffer data, SampleFormat format, int channels) {
        short[] samples = new short[data.limit() / (channels * format.bytes())];
        for (int n = 0; n < samples.length; n++) {
            float sum = 0;
            for (int channel = 0; channel < channels; channel++) {
                sum += format.read(data, (n * channels + channel) * format.bytes());
            }
            samples[n] = Samples.saturate(sum / channels);
        }
        return samples;
    }

    private ByteBuffer chunk(String name) throws AudioFileException {
        int at = FIRST_CHUNK;
        while (at + CHUNK_HEADER <= content.limit()) {
            int start = at + CHUNK_HEADER;
            int size = chunkSize(at);
            if (hasName(at, name)) {
                return content.slice(start, size).order(ByteOrder.LITTLE_ENDIAN);
            }
            at = start + size;
            // An odd chunk should be followed by a zero, but not every writer knows that.
            if (size % 2 == 1 && at < content.limit() && content.get(at) == 0) {
                at++;
            }
        }
        throw refusal("is cut short or damaged: it has no '" + name.strip() + "' part.");
    }

    /** A writer that cannot go back to fill in the size leaves zero or a huge number: the sound runs to the end. */
    private int chunkSize(int at) {
        int rest = content.limit() - at - CHUNK_HEADER;
        long stated = Integer.toUnsignedLong(content.getInt(at + 4));
        boolean neverFilledIn = stated == 0 && hasName(at, "data") && !hasName(at + CHUNK_HEADER, "LIST");
        return neverFilledIn ? rest : (int) Math.min(stated, rest);
    }

    private boolean hasName(int at, String name) {
        return at + name.length() <= content.limit()
                && content.slice(at, name.length()).equals(StandardCharsets.US_ASCII.encode(name));
    }

    private AudioFileException refusal(String problem) {
        return new AudioFileException(file, problem + REMEDY);
    }
}
