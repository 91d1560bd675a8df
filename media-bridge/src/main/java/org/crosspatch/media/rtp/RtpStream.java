package org.crosspatch.media.rtp;

import java.util.Arrays;

/**
 * The numbering of one talker's packets: which have come, which is the newest, and how far another lies from that. When
 * the SSRC changes, {@link #follow} renumbers the new source's packets so that they carry on from the old one's. It
 * knows no codec, reads no clock and allocates nothing.
 */
public final class RtpStream {
    /** How many packets back a duplicate is still known; a power of two. */
    public static final int HISTORY = 256;

    private static final class Source {
        int ssrc;
        int sequenceOffset;
        int timestampOffset;
    }

    private final int[] seenSequence = new int[HISTORY];
    private final int[] seenDigest = new int[HISTORY];
    private Source current = new Source();
    private Source former = new Source();
    private boolean started;
    private boolean changed;
    private int lastOfFormer;

    // The newest packet so far.
    private int sequence;
    private int timestamp;
    private int ticks;

    public RtpStream() {
        Arrays.fill(seenSequence, -1);
    }

    public int ssrc() {
        return current.ssrc;
    }

    /** Whether this is its source, or the one before that. */
    public boolean isFrom(int ssrc) {
        return started && (ssrc == current.ssrc || (changed && ssrc == former.ssrc));
    }

    /** Whether {@link #follow} would take the packet as the first of another source, and not as a late one of the last. */
    public boolean changesSource(RtpHeader header) {
        if (!started || header.ssrc() == current.ssrc) {
            return false;
        }
        int behind = (short) (lastOfFormer - header.sequence() - former.sequenceOffset);
        return !isFrom(header.ssrc()) || behind < 0 || behind >= HISTORY;
    }

    /** Renumbers a header in place. Call it once for each packet, before the methods below. */
    public void follow(RtpHeader header) {
        if (!started) {
            started = true;
            current.ssrc = header.ssrc();
        } else if (changesSource(header)) {
            Source next = former;
            former = current;
            current = next;
            changed = true;
            lastOfFormer = sequence;
            next.ssrc = header.ssrc();
            next.sequenceOffset = sequence + 1 - header.sequence();
            next.timestampOffset = timestamp + ticks - header.timestamp();
        }
        Source source = header.ssrc() == current.ssrc ? current : former;
        header.set(
                header.marker(),
                header.payloadType(),
                header.sequence() + source.sequenceOffset,
                header.timestamp() + source.timestampOffset,
                header.ssrc());
    }

    /** Whether the same packet has come before; {@code digest} is a hash of its payload. */
    public boolean hasSeen(RtpHeader header, int digest) {
        int slot = header.sequence() % HISTORY;
        return seenSequence[slot] == header.sequence() && seenDigest[slot] == digest + header.timestamp();
    }

    /** Notes a packet that is no duplicate. True if another had its number, so that the sender has started counting afresh. */
    public boolean see(RtpHeader header, int digest) {
        int slot = header.sequence() % HISTORY;
        boolean numberReused = seenSequence[slot] == header.sequence();
        seenSequence[slot] = header.sequence();
        seenDigest[slot] = digest + header.timestamp();
        return numberReused;
    }

    /** Makes a packet the newest; {@code length} is how much speech it holds, in timestamp units. */
    public void advanceTo(RtpHeader header, int length) {
        sequence = header.sequence();
        timestamp = header.timestamp();
        ticks = length;
    }

    /** Negative if it is numbered before the newest. */
    public int packetsAhead(RtpHeader header) {
        return (short) (header.sequence() - sequence);
    }

    public int ticksAhead(RtpHeader header) {
        return header.timestamp() - timestamp;
    }
}
