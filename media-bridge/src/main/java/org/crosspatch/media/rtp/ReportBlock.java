package org.crosspatch.media.rtp;

import java.nio.ByteBuffer;

/**
 * What a receiver says of one source (RFC 3550 6.4.1).
 *
 * @param fractionLost since its last report, in 256ths
 * @param lost since the start; duplicates can make it negative
 * @param highestSequence with the count of wraps in its upper half
 * @param jitter in timestamp units
 * @param lastSenderReport the middle of that report's NTP time; 0 if none came
 * @param delay since that report, in 65536ths of a second
 */
public record ReportBlock(
        int ssrc, int fractionLost, int lost, int highestSequence, int jitter, int lastSenderReport, int delay) {
    static final int BYTES = 24;

    private static final int LOST_BITS = 24;

    static ReportBlock read(ByteBuffer in) {
        int ssrc = in.getInt();
        int loss = in.getInt();
        return new ReportBlock(
                ssrc,
                loss >>> LOST_BITS,
                loss << Byte.SIZE >> Byte.SIZE,
                in.getInt(),
                in.getInt(),
                in.getInt(),
                in.getInt());
    }

    void write(ByteBuffer out) {
        out.putInt(ssrc)
                .putInt(fractionLost << LOST_BITS | (lost & 0xFF_FFFF))
                .putInt(highestSequence)
                .putInt(jitter)
                .putInt(lastSenderReport)
                .putInt(delay);
    }
}
