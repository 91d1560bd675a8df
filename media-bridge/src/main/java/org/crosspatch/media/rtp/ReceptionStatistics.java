package org.crosspatch.media.rtp;

import java.util.concurrent.TimeUnit;

/** The loss and jitter of one source's packets as they arrive (RFC 3550 6.4.1). */
public final class ReceptionStatistics {
    // Beyond these, the sender has started counting afresh.
    private static final int MAX_DROPOUT = 3000;
    private static final int MAX_MISORDER = 100;

    private static final double JITTER_GAIN = 1.0 / 16;
    private static final double NANOS_PER_SECOND = 1e9;
    private static final int MAX_LOST = 0x7F_FFFF;

    private final int ssrc;
    private long first;
    private long highest;
    private long received;
    private long expectedBefore;
    private long receivedBefore;
    private double jitter;
    private boolean timed;
    private int lastTimestamp;
    private long lastNanos;
    private int lastSenderReport;
    private long senderReportNanos;

    public ReceptionStatistics(int ssrc) {
        this.ssrc = ssrc;
    }

    public int ssrc() {
        return ssrc;
    }

    /** Counts a packet. Give a clock rate of 0 if its timestamp says nothing of when it was sent. */
    public void onPacket(RtpHeader header, int clockRate, long nanos) {
        int ahead = (short) (header.sequence() - highest);
        if (received == 0 || ahead > MAX_DROPOUT || ahead < -MAX_MISORDER) {
            first = header.sequence();
            highest = first;
            received = 0;
            expectedBefore = 0;
            receivedBefore = 0;
            timed = false;
        } else if (ahead > 0) {
            highest += ahead;
        }
        received++;
        if (clockRate > 0) {
            double difference =
                    Math.abs((nanos - lastNanos) / NANOS_PER_SECOND * clockRate - (header.timestamp() - lastTimestamp));
            // Many talkers stop their clock between overs, which is no jitter.
            if (timed && !header.marker() && difference < clockRate) {
                jitter += (difference - jitter) * JITTER_GAIN;
            }
            timed = true;
            lastTimestamp = header.timestamp();
            lastNanos = nanos;
        }
    }

    public void onSenderReport(long ntpTime, long nanos) {
        lastSenderReport = (int) (ntpTime >> Short.SIZE);
        senderReportNanos = nanos;
    }

    public boolean hasNews() {
        return received > receivedBefore;
    }

    /** The next report counts its fraction from here. */
    public ReportBlock report(long nanos) {
        long expected = highest - first + 1;
        long expectedNow = expected - expectedBefore;
        long lostNow = expectedNow - (received - receivedBefore);
        expectedBefore = expected;
        receivedBefore = received;
        return new ReportBlock(
                ssrc,
                lostNow <= 0 ? 0 : (int) Math.min(0xFF, (lostNow << Byte.SIZE) / expectedNow),
                (int) Math.max(-MAX_LOST, Math.min(MAX_LOST, expected - received)),
                (int) highest,
                (int) jitter,
                lastSenderReport,
                lastSenderReport == 0
                        ? 0
                        : (int) ((TimeUnit.NANOSECONDS.toMillis(nanos - senderReportNanos) << Short.SIZE) / 1000));
    }
}
