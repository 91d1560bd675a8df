package org.crosspatch.media.leg;

import java.util.concurrent.TimeUnit;
import org.crosspatch.media.rtp.ReportBlock;
import org.crosspatch.media.rtp.RtcpReport;
import org.crosspatch.media.rtp.RtpHeader;
import org.crosspatch.media.talk.OutgoingOver;
import org.jspecify.annotations.Nullable;

/** What a leg has sent under one SSRC, and how much of it the far end has reported on. */
final class SentSource {
    private final int ssrc;
    private long packets;
    private long octets;
    private int sequence;
    private int timestamp;
    private long sentNanos;
    private long covered;
    private long lost;

    // The over that it last carried.
    private OutgoingOver.@Nullable Listener over;
    private long packetsBeforeOver;
    private long overMillis;

    SentSource(int ssrc) {
        this.ssrc = ssrc;
    }

    int ssrc() {
        return ssrc;
    }

    long sentNanos() {
        return sentNanos;
    }

    long covered() {
        return covered;
    }

    long lost() {
        return lost;
    }

    void onSent(RtpHeader header, int payloadBytes, OutgoingOver.Listener itsOver, long millis, long nanos) {
        if (!itsOver.equals(over)) {
            over = itsOver;
            packetsBeforeOver = packets;
            overMillis = 0;
        }
        overMillis += millis;
        packets++;
        octets += payloadBytes;
        sequence = header.sequence();
        timestamp = header.timestamp();
        sentNanos = nanos;
    }

    RtcpReport.SenderInfo info(long ntpTime, long nanos, int clockRate) {
        long ticksSince = TimeUnit.NANOSECONDS.toMillis(nanos - sentNanos) * clockRate / 1000;
        return new RtcpReport.SenderInfo(ntpTime, timestamp + (int) ticksSince, (int) packets, (int) octets);
    }

    /** False for a report on packets that were never sent, or one that a later report has overtaken. */
    boolean onReport(ReportBlock block) {
        long nowCovered = packets - ((sequence - block.highestSequence()) & 0xFFFF);
        if (nowCovered < Math.max(1, covered)) {
            return false;
        }
        long newlyLost = Math.max(0, Math.min(block.lost(), nowCovered) - lost);
        // Only what cannot have been lost from earlier overs is held against this one.
        long ofOver = Math.min(newlyLost - Math.max(0, packetsBeforeOver - covered), nowCovered - packetsBeforeOver);
        if (over != null && ofOver > 0) {
            over.lostOnTheWay(ofOver * overMillis / (packets - packetsBeforeOver));
        }
        covered = nowCovered;
        lost += newlyLost;
        return true;
    }
}
