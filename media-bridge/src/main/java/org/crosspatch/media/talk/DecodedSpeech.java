package org.crosspatch.media.talk;

import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.status.Counter;
import org.crosspatch.media.codec.Codecs;
import org.crosspatch.media.codec.amrwb.FrameType;
import org.crosspatch.media.codec.spi.SpeechDecoder;
import org.crosspatch.media.dsp.Level;

/** The samples and the level of each stored frame. A frame is decoded once, when somebody first needs it. */
final class DecodedSpeech implements AutoCloseable {
    /** Reading ahead gives up on a frame that was overtaken this long ago. */
    private static final int REORDER_LIMIT_MILLIS = 200;

    private static final byte[] AMR_WB_NO_DATA = {FrameType.header(FrameType.NO_DATA, true)};

    private final JitterBuffer store;
    private final Counter decoded;
    private final SpeechDecoder decoder;
    private final short[][] samples;
    private final double[] levels;
    private final SilenceThreshold quietLevel = new SilenceThreshold();
    private long end = Long.MIN_VALUE;

    DecodedSpeech(JitterBuffer store, Counter decoded) {
        this.store = store;
        this.decoded = decoded;
        decoder = Codecs.decoder(store.codec());
        samples = new short[store.capacity()][store.codec().frameSamples()];
        levels = new double[store.capacity()];
    }

    /** The samples to play at a position. */
    short[] samplesAt(long position) {
        decodeThrough(position);
        return samples[index(position)];
    }

    /** Decodes what has arrived, up to a frame that may still come, and returns the first position not decoded. */
    long readAhead() {
        end = Math.max(end, store.oldest());
        while (end < store.end()
                && (store.kindAt(end) != CodecFrame.Kind.AWAITED || store.waitedMillis(end) > REORDER_LIMIT_MILLIS)) {
            decodeNext();
        }
        return end;
    }

    /** The level of a decoded frame, in dBFS. */
    double levelAt(long position) {
        return levels[index(position)];
    }

    /** The level of a frame that is being played, which may so far have passed untouched. */
    double decodedLevelAt(long position) {
        decodeThrough(position);
        return levelAt(position);
    }

    double quietDbfs() {
        return quietLevel.dbfs();
    }

    @Override
    public void close() {
        decoder.close();
    }

    private void decodeThrough(long position) {
        end = Math.max(end, store.oldest());
        while (end <= position) {
            decodeNext();
        }
    }

    private void decodeNext() {
        CodecFrame frame = store.take(end);
        short[] out = samples[index(end)];
        if (frame.kind().hasBytes()) {
            decoder.decode(frame.bytes(), frame.length(), frame.correctedBits(), out);
        } else if (frame.kind() == CodecFrame.Kind.SILENCE && store.codec() == Codec.AMR_WB) {
            decoder.decode(AMR_WB_NO_DATA, AMR_WB_NO_DATA.length, 0, out);
        } else {
            decoder.conceal(out);
        }
        decoded.increment();
        levels[index(end)] = Level.dbfs(out);
        if (frame.kind() != CodecFrame.Kind.LOST) {
            quietLevel.add(levels[index(end)]);
        }
        end++;
    }

    private int index(long position) {
        return Math.floorMod(position, levels.length);
    }
}
