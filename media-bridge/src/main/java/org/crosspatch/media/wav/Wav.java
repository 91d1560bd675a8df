package org.crosspatch.media.wav;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import org.crosspatch.media.dsp.Resampler;

/** A mono recording. The samples are shared, not copied. */
@SuppressWarnings("ArrayRecordComponent")
public record Wav(int sampleRate, short[] samples) {
    /** Over an hour at 8 kHz, or five minutes of 48 kHz stereo. */
    public static final int MAX_MEGABYTES = 64;

    private static final int HEADER_BYTES = 44;
    private static final int FORMAT_BYTES = 16;

    /** Reads integer, floating-point or G.711 samples; several channels are mixed into one. */
    public static Wav read(Path file) throws AudioFileException {
        return new WavParser(file, AudioFiles.read(file, MAX_MEGABYTES)).parse();
    }

    /** As {@link #read}, of bytes that are at hand; the name is for messages. */
    public static Wav parse(Path name, byte[] content) throws AudioFileException {
        return new WavParser(name, content).parse();
    }

    /** Writes 16-bit PCM. */
    public void write(Path file) throws AudioFileException {
        int dataBytes = samples.length * Short.BYTES;
        ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES + dataBytes).order(ByteOrder.LITTLE_ENDIAN);
        out.put(ascii("RIFF")).putInt(out.capacity() - 8).put(ascii("WAVE"));
        out.put(ascii("fmt ")).putInt(FORMAT_BYTES);
        out.putShort((short) SampleFormat.INTEGER_TAG).putShort((short) 1);
        out.putInt(sampleRate).putInt(sampleRate * Short.BYTES);
        out.putShort((short) Short.BYTES).putShort((short) Short.SIZE);
        out.put(ascii("data")).putInt(dataBytes).asShortBuffer().put(samples);
        AudioFiles.write(file, out.array());
    }

    /** The same sound at another rate, neither earlier nor later. */
    public Wav resampled(int rate) {
        return rate == sampleRate ? this : new Wav(rate, Resampler.convert(samples, sampleRate, rate));
    }

    public Duration duration() {
        return Duration.ofSeconds(samples.length).dividedBy(sampleRate);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
