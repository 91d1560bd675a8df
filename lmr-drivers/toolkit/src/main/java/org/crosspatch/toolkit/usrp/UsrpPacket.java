package org.crosspatch.toolkit.usrp;

import java.nio.ByteBuffer;
import java.util.Optional;

/** One datagram of the USRP audio link of AllStarLink, DVSwitch and SvxLink: a 32-byte header, then a body. */
public sealed interface UsrpPacket {
    /** Twenty milliseconds of audio. Some senders mark the last frame of an over as not keyed. */
    @SuppressWarnings("ArrayRecordComponent") // A frame passes through once and is never compared.
    record Voice(short[] samples, boolean keyed) implements UsrpPacket {}

    /** A bare header, which only gives the state of the PTT. */
    record Keying(boolean keyed) implements UsrpPacket {}

    /** Who is about to talk; a radio of 0 is unknown. */
    record TalkerId(int radio, int talkgroup, String name) implements UsrpPacket {}

    /** A ping, DTMF or free text: a sign of life and no more. It is written as a ping. */
    record Other() implements UsrpPacket {}

    /** Audio in a compressed form, or in frames of another length. It is written as a ping. */
    record UnusableAudio() implements UsrpPacket {}

    /** Reads the buffer's remaining bytes without moving its position; empty if they are not USRP. */
    static Optional<UsrpPacket> parse(ByteBuffer datagram) {
        return UsrpFormat.parse(datagram.slice());
    }

    default ByteBuffer write(int sequence) {
        return UsrpFormat.write(this, sequence);
    }
}
