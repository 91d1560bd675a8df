package org.crosspatch.media.talk;

/** The talker's own frames. */
record PassthroughStream(JitterBuffer store) implements EncodedStream {
    @Override
    public int frameMillis() {
        return store.codec().frameMillis();
    }

    @Override
    public long frameStart(long millis) {
        return store.millisAt(store.positionAt(millis));
    }

    @Override
    public boolean reaches(long millis) {
        return millis >= store.millisAt(store.oldest());
    }

    @Override
    public CodecFrame frameAt(long millis) {
        return store.take(store.positionAt(millis));
    }

    @Override
    public long endMillis() {
        return store.soundEndMillis();
    }
}
