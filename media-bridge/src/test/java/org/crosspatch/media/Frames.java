package org.crosspatch.media;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.Codecs;
import org.crosspatch.media.codec.amrwb.FrameType;
import org.crosspatch.media.codec.spi.SpeechDecoder;
import org.crosspatch.media.codec.spi.SpeechEncoder;
import org.crosspatch.media.wav.Wav;

/** Frames that carry their own number, and real speech as frames. */
final class Frames {
    static final int LOST = -1;
    static final int LOUD = 8000;
    static final int NOISE = 20;

    private Frames() {}

    /** A PCM frame of a square wave, whose number is too faintly written to change its level. */
    static byte[] pcm(int number, int amplitude) {
        ByteBuffer frame = ByteBuffer.allocate(Codec.PCM.maxFrameBytes()).order(ByteOrder.LITTLE_ENDIAN);
        for (int n = 0; frame.hasRemaining(); n++) {
            int bit = n < 16 ? (number >> n) & 1 : 0;
            frame.putShort((short) ((n / 8 % 2 == 0 ? amplitude : -amplitude) & ~1 | bit));
        }
        return frame.array();
    }

    static byte[] loud(int number) {
        return pcm(number, LOUD);
    }

    static int numberOf(byte[] pcm) {
        return pcm.length == 0
                ? LOST
                : IntStream.range(0, 16).map(n -> (pcm[2 * n] & 1) << n).sum();
    }

    static List<Integer> range(int from, int to) {
        return IntStream.range(from, to).boxed().toList();
    }

    static byte[] amrWb(int type) {
        byte[] frame = new byte[FrameType.storageBytes(type)];
        frame[0] = FrameType.header(type, true);
        Arrays.fill(frame, 1, Math.max(1, frame.length - 1), (byte) 0x5A);
        return frame;
    }

    static List<byte[]> encode(Wav speech, Codec codec) {
        short[] samples = speech.resampled(codec.sampleRate()).samples();
        List<byte[]> frames = new ArrayList<>();
        try (SpeechEncoder encoder = Codecs.encoder(codec)) {
            for (int at = 0; at < samples.length + encoder.lookAheadSamples(); at += codec.frameSamples()) {
                byte[] frame = new byte[codec.maxFrameBytes()];
                short[] part = Arrays.copyOfRange(
                        samples, Math.min(at, samples.length), Math.min(at, samples.length) + codec.frameSamples());
                frames.add(Arrays.copyOf(frame, encoder.encode(part, frame)));
            }
        }
        return frames;
    }

    static Wav decode(List<byte[]> frames, Codec codec) {
        short[] samples = new short[frames.size() * codec.frameSamples()];
        short[] part = new short[codec.frameSamples()];
        try (SpeechDecoder decoder = Codecs.decoder(codec)) {
            for (int i = 0; i < frames.size(); i++) {
                decoder.decode(frames.get(i), frames.get(i).length, 0, part);
                System.arraycopy(part, 0, samples, i * part.length, part.length);
            }
        }
        return new Wav(codec.sampleRate(), samples);
    }
}
