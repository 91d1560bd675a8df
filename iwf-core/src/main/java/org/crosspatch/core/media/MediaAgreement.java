package org.crosspatch.core.media;

import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * What an offer and its answer settled, as far as sockets need it.
 *
 * @param floor absent on a leg without floor control
 * @param floorSsrc what the peer wants in the header of floor messages ({@code mc_floor_ssrc})
 * @param send the format to send in, with the peer's payload type
 * @param receivePayloadType the payload type that this side's description gave that format
 * @param framesPerPacket from the peer's {@code ptime}
 * @param peerListens false while the peer has the stream on hold
 */
public record MediaAgreement(
        InetSocketAddress speech,
        @Nullable InetSocketAddress floor,
        @Nullable Integer floorSsrc,
        SpeechFormat send,
        int receivePayloadType,
        int framesPerPacket,
        boolean peerListens) {}
