package org.crosspatch.core.media;

import java.net.InetSocketAddress;
import java.util.Set;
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
 * @param rtcp where the peer takes reports; absent if it takes none
 * @param otherPayloadTypes those that either description gave to another codec
 */
public record MediaAgreement(
        InetSocketAddress speech,
        @Nullable InetSocketAddress floor,
        @Nullable Integer floorSsrc,
        SpeechFormat send,
        int receivePayloadType,
        int framesPerPacket,
        boolean peerListens,
        @Nullable InetSocketAddress rtcp,
        Set<Integer> otherPayloadTypes) {
    /** With one codec, and no reports. */
    public MediaAgreement(
            InetSocketAddress speech,
            @Nullable InetSocketAddress floor,
            @Nullable Integer floorSsrc,
            SpeechFormat send,
            int receivePayloadType,
            int framesPerPacket,
            boolean peerListens) {
        this(speech, floor, floorSsrc, send, receivePayloadType, framesPerPacket, peerListens, null, Set.of());
    }
}
