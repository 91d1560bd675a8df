package org.crosspatch.media.talk;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The codings in which one burst is being played. Listeners who want the same share one. */
final class EncodedStreams implements AutoCloseable {
    private final JitterBuffer store;
    private final Coding source;
    private final TalkCounters counters;
    private final Map<TranscodedStream, Integer> readers = new LinkedHashMap<>();
    private @Nullable DecodedSpeech decoded;

    EncodedStreams(JitterBuffer store, Coding source, TalkCounters counters) {
        this.store = store;
        this.source = source;
        this.counters = counters;
    }

    /** A rendition that a listener can read from a stored moment on. Hand it back with {@link #release}. */
    EncodedStream acquire(Coding coding, long millis) {
        if (coding.covers(source)) {
            return new PassthroughStream(store);
        }
        TranscodedStream chosen = readers.keySet().stream()
                .filter(shared -> shared.coding().encodesLike(coding) && shared.reaches(millis))
                .findFirst()
                .orElseGet(() ->
                        new TranscodedStream(store, decoded(), coding, store.positionAt(millis), counters.encoded()));
        readers.merge(chosen, 1, Integer::sum);
        closeUnread();
        return chosen;
    }

    /** An unread rendition stays until the next is acquired, so that speech which is held again resumes seamlessly. */
    void release(EncodedStream rendition) {
        if (rendition instanceof TranscodedStream transcoded) {
            readers.merge(transcoded, -1, Integer::sum);
        }
    }

    DecodedSpeech decoded() {
        if (decoded == null) {
            decoded = new DecodedSpeech(store, counters.decoded());
        }
        return decoded;
    }

    @Override
    public void close() {
        readers.keySet().forEach(TranscodedStream::close);
        readers.clear();
        if (decoded != null) {
            decoded.close();
            decoded = null;
        }
    }

    private void closeUnread() {
        for (TranscodedStream rendition : List.copyOf(readers.keySet())) {
            if (readers.remove(rendition, 0)) {
                rendition.close();
            }
        }
    }
}
