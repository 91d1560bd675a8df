package org.crosspatch.sip.content;

import java.net.Inet4Address;
import java.util.List;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.sip.stack.sdp.SdpMedia;

/** The {@code b=} lines of an audio line (RFC 4566 5.8, RFC 3556), by which a carrier sizes the bearer. */
final class Bandwidth {
    /** An octet-aligned payload of one frame, by mode. */
    private static final List<Integer> AMR_WB_BYTES = List.of(19, 25, 34, 38, 42, 48, 52, 60, 62);

    private static final int UDP_AND_RTP_BYTES = 20;
    private static final int IPV4_BYTES = 20;
    private static final int IPV6_BYTES = 40;

    /** The tag, the MKI and the rollover counter. */
    private static final int SRTP_BYTES = 28;

    // RTCP gets 5% of the session, and senders a quarter of that. These are bit/s for each kbit/s.
    private static final double SENDERS_SHARE = 12.5;
    private static final double RECEIVERS_SHARE = 37.5;

    private Bandwidth() {}

    static List<String> lines(MediaDescription.Speech speech) {
        int overhead = UDP_AND_RTP_BYTES
                + (speech.address().getAddress() instanceof Inet4Address ? IPV4_BYTES : IPV6_BYTES)
                + (speech.secure() ? SRTP_BYTES : 0);
        int kilobits = speech.formats().stream()
                .mapToInt(format -> (int) Math.ceil((double) Byte.SIZE
                        * (overhead + payloadBytes(format))
                        / format.codec().frameMillis()))
                .max()
                .orElse(0);
        int shared = speech.rtcp() == null ? 0 : kilobits;
        return List.of(
                "b=AS:" + kilobits,
                "b=RS:" + (int) (shared * SENDERS_SHARE),
                "b=RR:" + (int) (shared * RECEIVERS_SHARE));
    }

    static boolean turnsRtcpOff(SdpMedia line) {
        return line.lines().containsAll(List.of("b=RS:0", "b=RR:0"));
    }

    private static int payloadBytes(SpeechFormat format) {
        if (format.codec() != Codec.AMR_WB) {
            return format.codec().maxFrameBytes();
        }
        return AMR_WB_BYTES.get(format.modes().stream().max(Integer::compare).orElse(AMR_WB_BYTES.size() - 1));
    }
}
