package org.crosspatch.media.leg;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.crosspatch.media.rtp.RtpHeader;
import org.jspecify.annotations.Nullable;

/**
 * The one source that a port has latched to (RFC 7362). It is given packets of trusted hosts only. The first holds the
 * port, so that nobody else on those hosts can take the stream over.
 */
final class Latch {
    /** NAT does not change a mapping that is in use. */
    private static final long QUIET_NANOS = Duration.ofSeconds(2).toNanos();

    private static final long NO_SSRC = -1;
    private static final int RTCP_SSRC_AT = 4;
    private static final int RTP_SSRC_AT = 8;

    private @Nullable InetSocketAddress source;
    private long ssrc = NO_SSRC;
    private long heardNanos;

    @Nullable
    InetSocketAddress source() {
        return source;
    }

    void reset() {
        source = null;
        ssrc = NO_SSRC;
    }

    /** @param described the address in the SDP, which needs no latching and so always wins */
    boolean admits(ByteBuffer datagram, InetSocketAddress from, InetSocketAddress described, long nowNanos) {
        long claimed = ssrcOf(datagram);
        if (source == null && claimed == NO_SSRC && !RtpHeader.isKeepAlive(datagram)) {
            // The receiver counts it as malformed.
            return true;
        }
        if (source != null && !from.equals(source) && !from.equals(described)) {
            boolean mappedAnew = from.getAddress().equals(source.getAddress())
                    && !source.equals(described)
                    && claimed != NO_SSRC
                    && claimed == ssrc
                    && nowNanos - heardNanos >= QUIET_NANOS;
            if (!mappedAnew) {
                return false;
            }
        }
        source = from;
        ssrc = claimed == NO_SSRC ? ssrc : claimed;
        heardNanos = nowNanos;
        return true;
    }

    private static long ssrcOf(ByteBuffer datagram) {
        int at = RtpHeader.isRtcp(datagram) ? RTCP_SSRC_AT : RTP_SSRC_AT;
        return datagram.remaining() >= at + Integer.BYTES && RtpHeader.isVersion2(datagram)
                ? Integer.toUnsignedLong(datagram.getInt(datagram.position() + at))
                : NO_SSRC;
    }
}
