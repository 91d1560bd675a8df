package org.crosspatch.media.codec;

import java.util.Arrays;
import java.util.List;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.spi.SpeechDecoder;
import org.crosspatch.media.wav.AudioFileException;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.testing.Shared;
import org.crosspatch.testing.fuzz.FuzzTarget;
import org.crosspatch.testing.fuzz.Packets;

/** Any bits, as consecutive frames, into each decoder. A frame's first octet says how many bits were corrected in it. */
class VocodersFuzzTest extends FuzzTarget {
    private static final List<Codec> CODECS = List.of(Codec.IMBE, Codec.TETRA, Codec.AMR_WB, Codec.PCMU);
    private static final int LOST = 0xFF;

    @Override
    protected List<byte[]> seeds() throws AudioFileException {
        Wav speech = Wav.read(Shared.data("speech/f1.wav"));
        Wav word = new Wav(
                speech.sampleRate(),
                Arrays.copyOfRange(speech.samples(), speech.sampleRate(), speech.sampleRate() * 5 / 4));
        return CODECS.stream()
                .map(codec -> Packets.tagged(
                        CODECS.indexOf(codec),
                        Packets.join(FileCoder.encode(codec, word).stream()
                                .map(frame -> Packets.tagged(0, frame))
                                .toList())))
                .toList();
    }

    @Override
    protected boolean read(byte[] input) {
        Codec codec = CODECS.get(Packets.tag(input) % CODECS.size());
        short[] samples = new short[codec.frameSamples()];
        boolean sounded = false;
        try (SpeechDecoder decoder = Codecs.decoder(codec)) {
            for (byte[] tagged : Packets.split(Packets.untagged(input))) {
                byte[] frame = Packets.untagged(tagged);
                if (Packets.tag(tagged) == LOST) {
                    decoder.conceal(samples);
                } else {
                    decoder.decode(
                            Arrays.copyOf(frame, codec.maxFrameBytes()),
                            Math.min(frame.length, codec.maxFrameBytes()),
                            Packets.tag(tagged),
                            samples);
                }
                sounded |= !Arrays.equals(samples, new short[samples.length]);
            }
        }
        return sounded;
    }

    @Override
    protected int stretchedBytes() {
        return 4096;
    }
}
