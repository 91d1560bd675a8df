package org.crosspatch.media.talk;

import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.status.Counter;
import org.crosspatch.media.codec.amrwb.FrameType;
import org.crosspatch.media.codec.spi.SpeechDecoder;

/** The samples of each stored frame. A frame is decoded once, when somebody first needs it. */
final class DecodedSpeech implements AutoCloseable {
    /** Reading ahead gives up on a frame that was overtaken this long ago. */
    private static final int REORDER_LIMIT_MILLIS = 200;

    private static final byte[] AMR_WB_NO_DATA = {FrameType.header(FrameType.NO_DATA, true)};

    private final JitterBuffer buffer;
    private final Counter decoded;
    private final SpeechDecoder decoder;
    private final short[][] samples;
    private final SpeechLevels levels;
    private long end = Long.MIN_VALUE;

    DecodedSpeech(JitterBuffer buffer, SpeechDecoder decoder, SpeechLevels levels, TalkCounters counters) {
        this.buffer = buffer;
        this.decoder = decoder;
        this.levels = levels;
        decoded = counters.decoded();
        samples = new short[buffer.capacity()][buffer.codec().frameSamples()];
    }

    /** The samples to play at a position. */
    short[] samplesAt(long position) {
        decodeThrough(position);
        return samples[index(position)];
    }

    /** Decodes what has arrived, up to a frame that may still come, and returns the first position not decoded. */
    long readAhead() {
        end = Math.max(end, buffer.oldest());
        while (end < buffer.end()
                && (buffer.kindAt(end) != CodecFrame.Kind.AWAITED || buffer.waitedMillis(end) > REORDER_LIMIT_MILLIS)) {
            decodeNext();
        }
        return end;
    }

    SpeechLevels levels() {
        return levels;
    }

    /** The level of a frame that is being played, which may so far have been passed through without decoding. */
    double decodedLevelAt(long position) {
        decodeThrough(position);
        return levels.at(position);
    }

    @Override
    public void close() {
        decoder.close();
    }

    private void decodeThrough(long position) {
        end = Math.max(end, buffer.oldest());
        while (end <= position) {
            decodeNext();
        }
    }

    private void decodeNext() {
        CodecFrame frame = buffer.take(end);
        short[] out = samples[index(end)];
        if (frame.kind().hasBytes()) {
            decoder.decode(frame.bytes(), frame.length(), frame.correctedBits(), out);
        } else if (frame.kind() == CodecFrame.Kind.SILENCE && buffer.codec() == Codec.AMR_WB) {
            decoder.decode(AMR_WB_NO_DATA, AMR_WB_NO_DATA.length, 0, out);
        } else {
            decoder.conceal(out);
        }
        decoded.increment();
        levels.measure(end, out, frame.kind() == CodecFrame.Kind.LOST);
        end++;
    }

    private int index(long position) {
        return Math.floorMod(position, samples.length);
    }
}
