package org.crosspatch.media.talk;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The codings in which one burst is being played. Listeners who want the same share one. */
final class Renditions implements AutoCloseable {
    private final FrameStore store;
    private final Coding source;
    private final TalkCounters counters;
    private final Map<Transcoded, Integer> readers = new LinkedHashMap<>();
    private @Nullable DecodedSpeech decoded;

    Renditions(FrameStore store, Coding source, TalkCounters counters) {
        this.store = store;
        this.source = source;
        this.counters = counters;
    }

    /** A rendition that a listener can read from a stored moment on. Hand it back with {@link #release}. */
    Rendition acquire(Coding coding, long millis) {
        if (coding.covers(source)) {
            return new Untouched(store);
        }
        Transcoded chosen = readers.keySet().stream()
                .filter(shared -> shared.coding().encodesLike(coding) && shared.reaches(millis))
                .findFirst()
                .orElseGet(
                        () -> new Transcoded(store, decoded(), coding, store.positionAt(millis), counters.encoded()));
        readers.merge(chosen, 1, Integer::sum);
        closeUnread();
        return chosen;
    }

    /** An unread rendition stays until the next is acquired, so that speech which is held again resumes seamlessly. */
    void release(Rendition rendition) {
        if (rendition instanceof Transcoded transcoded) {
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
        readers.keySet().forEach(Transcoded::close);
        readers.clear();
        if (decoded != null) {
            decoded.close();
            decoded = null;
        }
    }

    private void closeUnread() {
        for (Transcoded rendition : List.copyOf(readers.keySet())) {
            if (readers.remove(rendition, 0)) {
                rendition.close();
            }
        }
    }
}
