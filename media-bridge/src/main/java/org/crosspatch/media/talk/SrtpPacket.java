package org.crosspatch.media.talk;

/** An SRTP packet as its talker sent it, to the end of its MKI. Nobody changes its bytes. */
public final class SrtpPacket {
    private final byte[] bytes;
    private final int rollovers;

    public SrtpPacket(byte[] bytes, int rollovers) {
        this.bytes = bytes;
        this.rollovers = rollovers;
    }

    public byte[] bytes() {
        return bytes;
    }

    /** Its rollover counter, for a listener who wants that in a trailer. */
    public int rollovers() {
        return rollovers;
    }
}
