package org.crosspatch.media.talk;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.time.Loop;
import org.crosspatch.media.payload.PacketFrames;
import org.crosspatch.media.rtp.RtpHeader;
import org.crosspatch.media.rtp.RtpStream;

/**
 * Gives the frames of one burst's packets their positions. Sequence numbers say which packet is newer and timestamps
 * say by how much; when either jumps, the burst simply carries on from its end.
 */
public final class RtpReorderer {

    /** More packets missing than this is a jump in the numbering, not loss. */
    private static final int MAX_MISSING = 50;

    /** Across a jump in the timestamps, places are kept for at most this many overtaken packets. */
    private static final int MAX_OVERTAKEN = 5;

    /** A timestamp may run this far ahead of the clock: a little more than the 160 ms between silence descriptors. */
    private static final int EARLY_MILLIS = 200;

    /** When nothing but old packets has come for this long, the sender has started counting afresh. */
    private static final long RESTART_NANOS = Duration.ofMillis(100).toNanos();

    private static final int RESTART_PACKETS = 4;

    public enum Verdict {
        STORED,
        DUPLICATE,
        LATE
    }

    private final JitterBuffer buffer;
    private final Loop loop;
    private final Codec codec;
    private final CodecFrame frame;
    private final RtpStream stream = new RtpStream();

    // The newest packet so far.

    private long position;
    private int frameCount;
    private long arrivalNanos;

    private int latePackets;
    private long firstLateNanos;

    RtpReorderer(JitterBuffer buffer, Loop loop) {
        this.buffer = buffer;
        this.loop = loop;
        this.codec = buffer.codec();
        this.frame = new CodecFrame(codec);
    }

    public RtpStream stream() {
        return stream;
    }

    /** Puts a packet's frames into the buffer; {@code digest} is a hash of its payload. */
    public Verdict place(RtpHeader header, PacketFrames frames, int digest) {
        if (hasSeen(header, digest)) {
            return Verdict.DUPLICATE;
        }
        boolean numberReused = stream.see(header, digest);
        if (frameCount == 0) {
            append(header, frames, buffer.end(), 0);
        } else if (numberReused || !isBehind(header)) {
            placeNewer(header, frames);
        } else if (!fill(position + framesAhead(header), frames, frames.count())) {
            return placeLate(header, frames);
        }
        return Verdict.STORED;
    }

    /** Whether the same packet has come before. */
    public boolean hasSeen(RtpHeader header, int digest) {
        return stream.hasSeen(header, digest);
    }

    /** Whether the packet was sent before the newest. */
    public boolean isBehind(RtpHeader header) {
        int packetsAhead = stream.packetsAhead(header);
        int framesAhead = framesAhead(header);
        boolean timestampRunsOn = framesAhead > 0 && framesAhead <= frameCount + plausibleGap(0);
        return packetsAhead < 0 && packetsAhead > -RtpStream.HISTORY && !timestampRunsOn;
    }

    public long millisSinceNewest() {
        return TimeUnit.NANOSECONDS.toMillis(loop.nanoTime() - arrivalNanos);
    }

    private void placeNewer(RtpHeader header, PacketFrames frames) {
        int packetsAhead = stream.packetsAhead(header);
        int missing = packetsAhead > 1 && packetsAhead <= MAX_MISSING ? packetsAhead - 1 : 0;
        int framesAhead = framesAhead(header);
        int gap = framesAhead - frameCount;
        if (gap < 0 && framesAhead >= 0 && frames.count() > -gap) {
            // It repeats frames that were sent before, as redundancy.
            fill(position + framesAhead, frames, -gap);
            append(header, frames, buffer.end(), -gap);
            return;
        }
        buffer.source().lost(framesLost(packetsAhead - 1, gap));
        if (gap < 0 || gap > plausibleGap(missing)) {
            gap = missing <= MAX_OVERTAKEN ? missing * frameCount : 0;
        }
        buffer.skipTo(position + frameCount + gap, missing == 0 ? CodecFrame.Kind.SILENCE : CodecFrame.Kind.AWAITED);
        append(header, frames, buffer.end(), 0);
    }

    /** Both numberings must say so, and after a jump the clock too. */
    private long framesLost(int missingPackets, int gap) {
        long lost = Math.min((long) missingPackets * frameCount, gap);
        boolean jumped = missingPackets >= MAX_MISSING || gap > plausibleGap(missingPackets);
        return Math.max(0, jumped ? Math.min(lost, millisSinceNewest() / codec.frameMillis() - frameCount) : lost);
    }

    /** A packet of this burst came whose payload cannot be read. */
    public void malformed() {
        buffer.source().malformed(frameCount);
    }

    private Verdict placeLate(RtpHeader header, PacketFrames frames) {
        if (latePackets++ == 0) {
            firstLateNanos = loop.nanoTime();
        }
        if (latePackets < RESTART_PACKETS || loop.nanoTime() - firstLateNanos < RESTART_NANOS) {
            buffer.allowMoreJitter();
            return Verdict.LATE;
        }
        append(header, frames, buffer.end(), 0);
        return Verdict.STORED;
    }

    /** The end may lie past the place that the timestamp names, if placeholders have been played; the timeline then slips. */
    private void append(RtpHeader header, PacketFrames frames, long end, int firstNew) {
        stream.advanceTo(header, frames.count() * codec.frameSamples());
        position = end - firstNew;
        frameCount = frames.count();
        arrivalNanos = loop.nanoTime();
        latePackets = 0;
        buffer.expectPacketsOf(frameCount - firstNew);
        for (int i = firstNew; i < frameCount; i++) {
            buffer.append(frameOf(frames, i));
        }
    }

    private boolean fill(long first, PacketFrames frames, int count) {
        boolean filled = false;
        // A place far before the newest is a timestamp from before a jump.
        if (position - first <= (long) MAX_MISSING * frameCount) {
            for (int i = 0; i < count; i++) {
                filled |= buffer.fill(first + i, frameOf(frames, i));
            }
        }
        return filled;
    }

    private CodecFrame frameOf(PacketFrames frames, int index) {
        return frame.set(codec, frames.frame(index), 0, frames.length(index), 0);
    }

    private long plausibleGap(int missingPackets) {
        return (long) missingPackets * frameCount + (millisSinceNewest() + EARLY_MILLIS) / codec.frameMillis();
    }

    private int framesAhead(RtpHeader header) {
        return (int) Math.round((double) stream.ticksAhead(header) / codec.frameSamples());
    }
}
