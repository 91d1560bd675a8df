package org.crosspatch.media.talk;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The codings in which one burst is being played. Listeners who want the same share one. */
final class EncodedStreams implements AutoCloseable {
    interface Transcoder {
        TranscodedStream start(Coding to, long firstPosition);
    }

    private final JitterBuffer buffer;
    private final Coding source;
    private final Transcoder transcoder;
    private final Map<TranscodedStream, Integer> readers = new LinkedHashMap<>();

    EncodedStreams(JitterBuffer buffer, Coding source, Transcoder transcoder) {
        this.buffer = buffer;
        this.source = source;
        this.transcoder = transcoder;
    }

    /** A stream that a listener can read from a stored moment on. Hand it back with {@link #release}. */
    EncodedStream acquire(Coding coding, long millis) {
        if (coding.covers(source)) {
            return new PassthroughStream(buffer);
        }
        TranscodedStream chosen = readers.keySet().stream()
                .filter(shared -> shared.coding().encodesLike(coding) && shared.reaches(millis))
                .findFirst()
                .orElseGet(() -> transcoder.start(coding, buffer.positionAt(millis)));
        readers.merge(chosen, 1, Integer::sum);
        closeUnread();
        return chosen;
    }

    /** An unread stream stays until the next is acquired, so that speech which is held again resumes seamlessly. */
    void release(EncodedStream stream) {
        if (stream instanceof TranscodedStream transcoded) {
            readers.merge(transcoded, -1, Integer::sum);
        }
    }

    @Override
    public void close() {
        readers.keySet().forEach(TranscodedStream::close);
        readers.clear();
    }

    private void closeUnread() {
        for (TranscodedStream stream : List.copyOf(readers.keySet())) {
            if (readers.remove(stream, 0)) {
                stream.close();
            }
        }
    }
}
