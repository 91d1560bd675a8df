package org.crosspatch.p25.voice;

import java.nio.ByteBuffer;
import java.time.Duration;
import org.crosspatch.p25.word.OctetFields;

/** The 88 bits of one 20 ms voice frame, as a value. */
public record Imbe(long first64, int last24) {
    public static final int BYTES = 11;
    public static final Duration DURATION = Duration.ofMillis(20);

    private static final Imbe SILENCE = new Imbe(0x040C_FD7B_FB7D_F27BL, 0x3D_9E44);

    /** The silence frame, whose last bit alternates from one frame to the next. */
    public static Imbe silence(int position) {
        return new Imbe(SILENCE.first64, SILENCE.last24 | (position & 1));
    }

    public static Imbe of(byte[] frame) {
        ByteBuffer from = ByteBuffer.wrap(frame);
        return new Imbe(from.getLong(), OctetFields.u24(from));
    }

    public byte[] bytes() {
        return OctetFields.put24(ByteBuffer.allocate(BYTES).putLong(first64), last24)
                .array();
    }
}
