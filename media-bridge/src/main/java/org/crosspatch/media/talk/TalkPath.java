package org.crosspatch.media.talk;

import java.util.function.LongConsumer;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.Codecs;
import org.crosspatch.media.payload.PayloadFormat;
import org.jspecify.annotations.Nullable;

/**
 * Builds the stages of one burst, in the order in which a frame meets them. The source pushes frames as far as the
 * hold buffer, and each listener's clock pulls them through the rest.
 *
 * <p>A driver's frames enter at stage 3. A listener with the talker's coding skips 6 and 7, and needs 4 and 5 only to
 * find pauses. SRTP packets that a listener can take as they came skip 3 to 9: see {@link SrtpRelay}.
 */
public final class TalkPath {
    private final TalkContext context;
    private final JitterBuffer buffer;
    private final EncodedStreams streams;
    private @Nullable DecodedSpeech decoded;

    TalkPath(TalkContext context, Coding source, LongConsumer onOverflow) {
        this.context = context;
        buffer = new JitterBuffer(source.codec(), context, onOverflow);
        streams = new EncodedStreams(buffer, source, this::encode);
    }

    /** 1. Splits RTP payloads into frames. One for each leg, since only a valid packet may start a burst. */
    public static Depacketiser depacketise(SpeechFormat format) {
        return new Depacketiser(PayloadFormat.of(format), format.codec());
    }

    /** 2. Puts frames in sequence, and drops duplicates. One for each burst from a leg. */
    public RtpReorderer reorder() {
        return new RtpReorderer(hold(), context.loop());
    }

    /** 3. Keeps the talker's frames for the hold time, until every listener is ready. One for each burst. */
    public JitterBuffer hold() {
        return buffer;
    }

    /** 4. Decodes each frame once, and conceals lost ones. One for each burst, built when it is first needed. */
    private DecodedSpeech decode() {
        if (decoded == null) {
            decoded = new DecodedSpeech(hold(), Codecs.decoder(buffer.codec()), level(), context.counters());
        }
        return decoded;
    }

    /** 5. Measures each decoded frame, for the meters and to find pauses. It changes no sample. */
    private SpeechLevels level() {
        return new SpeechLevels(buffer.capacity());
    }

    /** 6. Converts to the sample rate and frame length of a listener's codec. One for each encoder. */
    private ResampledSpeech resample(Codec to, long firstPosition) {
        return new ResampledSpeech(hold(), decode(), to, firstPosition);
    }

    /** 7. Encodes each frame once. One for each coding, shared by its listeners. */
    private TranscodedStream encode(Coding to, long firstPosition) {
        ResampledSpeech speech = resample(to.codec(), firstPosition);
        return new TranscodedStream(hold(), speech, Codecs.encoder(to.codec()), to, context.counters());
    }

    /** 8. Keeps a listener's position, and skips pauses to win back delay. One for each listener. */
    PlayoutCursor catchUp(long fromMillis) {
        CatchUp catchUp = new CatchUp(hold(), this::decode);
        return new PlayoutCursor(hold(), streams, this::decode, catchUp, context.counters(), fromMillis);
    }

    /** 9. Sends one frame each frame time, once the outlet is ready. One for each listener. */
    Playout pace(
            PlayoutCursor cursor,
            SpeechOutlet outlet,
            OutletAccount account,
            Burst.Listener to,
            Playout.Progress progress) {
        return new Playout(outlet, account, cursor, context, to, progress);
    }

    /** Frees the codecs. */
    void close() {
        streams.close();
        if (decoded != null) {
            decoded.close();
            decoded = null;
        }
    }
}
