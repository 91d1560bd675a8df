package org.crosspatch.trials.codecs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.Codecs;
import org.crosspatch.media.codec.FileCoder;
import org.crosspatch.media.codec.spi.SpeechDecoder;
import org.crosspatch.media.codec.spi.SpeechEncoder;
import org.crosspatch.media.wav.Wav;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The time to encode or decode one frame, averaged over a recording that plays round and round. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls load.
public class CodecBenchmark {
    @Param({"IMBE", "TETRA", "AMR_WB"})
    public Codec codec;

    /** A WAV file. */
    @Param("speech.wav")
    public String speech;

    private List<short[]> sound;
    private List<byte[]> frames;
    private SpeechEncoder encoder;
    private SpeechDecoder decoder;
    private byte[] encoded;
    private short[] decoded;
    private int position;

    @Setup
    public void load() throws IOException {
        Wav wav = Wav.read(Path.of(speech)).resampled(codec.sampleRate());
        int size = codec.frameSamples();
        sound = IntStream.rangeClosed(0, wav.samples().length / size)
                .mapToObj(i -> Arrays.copyOfRange(wav.samples(), i * size, (i + 1) * size))
                .toList();
        frames = FileCoder.encode(codec, wav);
        encoder = Codecs.encoder(codec);
        decoder = Codecs.decoder(codec);
        encoded = new byte[codec.maxFrameBytes()];
        decoded = new short[size];
    }

    @Benchmark
    public byte[] encode() {
        encoder.encode(next(sound), encoded);
        return encoded;
    }

    @Benchmark
    public short[] decode() {
        byte[] frame = next(frames);
        decoder.decode(frame, frame.length, 0, decoded);
        return decoded;
    }

    @TearDown
    public void close() {
        encoder.close();
        decoder.close();
    }

    private <T> T next(List<T> loop) {
        position = (position + 1) % loop.size();
        return loop.get(position);
    }
}
