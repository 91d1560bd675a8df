package org.crosspatch.simulator.mcptt;

import java.util.List;

/**
 * One RTP packet from the gateway.
 *
 * @param arrivalNanos by {@link System#nanoTime}
 */
public record SpeechPacket(
        int ssrc, int sequence, int timestamp, boolean marker, List<byte[]> frames, long arrivalNanos) {}
