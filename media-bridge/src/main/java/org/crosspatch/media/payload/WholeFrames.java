package org.crosspatch.media.payload;

import java.nio.ByteBuffer;

/** Frames of one size, end to end. */
record WholeFrames(int frameBytes) implements PayloadFormat {
    @Override
    public boolean read(ByteBuffer payload, PacketFrames frames) {
        int count = payload.remaining() / frameBytes;
        if (count == 0 || count > PacketFrames.MAX_FRAMES || payload.remaining() % frameBytes != 0) {
            return false;
        }
        frames.clear();
        for (int i = 0; i < count; i++) {
            payload.get(payload.position() + i * frameBytes, frames.addBlank(frameBytes), 0, frameBytes);
        }
        return true;
    }

    @Override
    public void write(PacketFrames frames, ByteBuffer payload) {
        for (int i = 0; i < frames.count(); i++) {
            payload.put(frames.frame(i), 0, frameBytes);
        }
    }
}
