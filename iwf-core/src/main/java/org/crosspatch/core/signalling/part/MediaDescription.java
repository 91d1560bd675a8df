package org.crosspatch.core.signalling.part;

import java.net.InetSocketAddress;
import java.util.List;
import org.crosspatch.core.media.SpeechFormat;
import org.jspecify.annotations.Nullable;

/**
 * An SDP offer or answer. When the stack sends an answer, it keeps the offer's order of media lines and declines those
 * that are not described here.
 *
 * @param speech absent if there is no usable audio line
 */
public record MediaDescription(
        @Nullable Speech speech, @Nullable FloorControl floor) implements Part {
    /**
     * The audio line.
     *
     * @param formats in order of preference; those that the gateway cannot carry are left out
     * @param packetMillis {@code ptime}
     * @param receives false for {@code sendonly}, {@code inactive} and the address 0.0.0.0
     * @param sends false for {@code recvonly} and {@code inactive}
     * @param secure whether its profile is {@code RTP/SAVP}
     * @param rtcp where it takes reports; absent if its bandwidth lines turn them off
     */
    public record Speech(
            InetSocketAddress address,
            List<SpeechFormat> formats,
            int packetMillis,
            boolean receives,
            boolean sends,
            boolean secure,
            @Nullable InetSocketAddress rtcp) {
        private static final int HIGHEST_PORT = 65_535;

        /** With reports on the usual port. */
        public Speech(
                InetSocketAddress address,
                List<SpeechFormat> formats,
                int packetMillis,
                boolean receives,
                boolean sends,
                boolean secure) {
            this(address, formats, packetMillis, receives, sends, secure, usualRtcp(address));
        }

        /** Plain RTP. */
        public Speech(
                InetSocketAddress address,
                List<SpeechFormat> formats,
                int packetMillis,
                boolean receives,
                boolean sends) {
            this(address, formats, packetMillis, receives, sends, false);
        }

        /** The port above that of the speech, if there is one. */
        public static @Nullable InetSocketAddress usualRtcp(InetSocketAddress speech) {
            return speech.getPort() == HIGHEST_PORT
                    ? null
                    : new InetSocketAddress(speech.getAddress(), speech.getPort() + 1);
        }
    }

    /**
     * The floor control line and its parameters (TS 24.380 clause 14).
     *
     * @param speechSsrc {@code mc_ssrc}
     * @param floorSsrc {@code mc_floor_ssrc}
     */
    public record FloorControl(
            InetSocketAddress address,
            boolean queueing,
            @Nullable Integer priority,
            boolean granted,
            boolean implicitRequest,
            @Nullable Integer speechSsrc,
            @Nullable Integer floorSsrc) {}
}
