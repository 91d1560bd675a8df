package org.crosspatch.media.talk;

/** The talker's own frames. */
record PassthroughStream(JitterBuffer buffer) implements EncodedStream {
    @Override
    public int frameMillis() {
        return buffer.codec().frameMillis();
    }

    @Override
    public long frameStart(long millis) {
        return buffer.millisAt(buffer.positionAt(millis));
    }

    @Override
    public boolean reaches(long millis) {
        return millis >= buffer.millisAt(buffer.oldest());
    }

    @Override
    public CodecFrame frameAt(long millis) {
        return buffer.take(buffer.positionAt(millis));
    }

    @Override
    public long endMillis() {
        return buffer.soundEndMillis();
    }
}
