package org.crosspatch.media.bench;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.time.Loop;
import org.crosspatch.media.codec.Codecs;
import org.crosspatch.media.codec.spi.SpeechDecoder;
import org.crosspatch.media.dsp.Level;
import org.crosspatch.media.dsp.LevelMeter;
import org.crosspatch.media.dsp.Resampler;
import org.crosspatch.media.talk.CodecFrame;
import org.jspecify.annotations.Nullable;

/**
 * One direction of one channel. It decodes only while somebody watches or listens, and of several overs at once only the
 * oldest. Overs report on the channel's loop.
 */
public final class SpeechProbe {
    public static final int SAMPLE_RATE = 8000;

    /** Told on the channel's loop, so it must not block. The array is reused. */
    public interface Listener {
        void hear(short[] samples, int count);
    }

    private final LevelMeter level;
    private final List<Listener> listeners = new CopyOnWriteArrayList<>();
    private final List<Feed> feeds = new CopyOnWriteArrayList<>();

    SpeechProbe(Loop loop) {
        level = new LevelMeter(loop);
    }

    /** Whether an over is under way. */
    public boolean isActive() {
        return !feeds.isEmpty();
    }

    public double levelDbfs() {
        return level.read();
    }

    public void add(Listener listener) {
        listeners.add(listener);
    }

    public void remove(Listener listener) {
        listeners.remove(listener);
    }

    /** An over begins. */
    public Feed open(Codec codec) {
        Feed feed = new Feed(codec);
        feeds.add(feed);
        return feed;
    }

    /** The frames of one over. */
    public final class Feed {
        private final Codec codec;
        private @Nullable Decoding decoding;

        private Feed(Codec codec) {
            this.codec = codec;
        }

        public void accept(CodecFrame frame) {
            if ((listeners.isEmpty() && !level.isWatched()) || feeds.indexOf(this) != 0) {
                return;
            }
            if (decoding == null) {
                decoding = new Decoding(codec);
            }
            int count = decoding.decode(frame);
            level.show(Level.dbfs(decoding.samples, count));
            if (!listeners.isEmpty()) {
                for (Listener listener : listeners) {
                    listener.hear(decoding.samples, count);
                }
            }
        }

        public void close() {
            if (feeds.remove(this) && decoding != null) {
                decoding.decoder.close();
            }
        }
    }

    private static final class Decoding {
        private final SpeechDecoder decoder;
        private final Resampler resampler;
        private final short[] decoded;
        private final short[] samples;

        Decoding(Codec codec) {
            decoder = Codecs.decoder(codec);
            resampler = new Resampler(codec.sampleRate(), SAMPLE_RATE);
            decoded = new short[codec.frameSamples()];
            samples = new short[resampler.maxOutput(decoded.length)];
        }

        int decode(CodecFrame frame) {
            if (frame.kind().hasBytes()) {
                decoder.decode(frame.bytes(), frame.length(), 0, decoded);
            } else {
                decoder.conceal(decoded);
            }
            return resampler.process(decoded, decoded.length, samples);
        }
    }
}
