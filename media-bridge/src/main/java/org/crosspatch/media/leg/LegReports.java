package org.crosspatch.media.leg;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.crosspatch.core.media.ReceptionReport;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.crosspatch.media.rtp.ReceptionStatistics;
import org.crosspatch.media.rtp.ReportBlock;
import org.crosspatch.media.rtp.RtcpReport;
import org.crosspatch.media.rtp.RtpHeader;
import org.crosspatch.media.talk.OutgoingOver;
import org.jspecify.annotations.Nullable;

/** Sends one leg's RTCP reports, and sums up those of the far end. On the leg's loop. */
final class LegReports {
    /** RFC 3550's least, which it spreads from half to one and a half times that. */
    private static final long INTERVAL_MILLIS = 5000;

    private static final long SENDER_NANOS = TimeUnit.MILLISECONDS.toNanos(2 * INTERVAL_MILLIS);
    private static final long NEWS_NANOS = Duration.ofMinutes(1).toNanos();
    private static final Duration LONGEST_CREDIBLE = Duration.ofSeconds(30);
    private static final int MAX_SENT_SOURCES = 256;
    private static final int MAX_HEARD_SOURCES = 8;
    private static final long NTP_SECONDS_AT_1970 = 2_208_988_800L;
    private static final long NANOS_PER_SECOND = 1_000_000_000L;

    private final Loop loop;
    private final int ownSsrc;
    private final RandomGenerator random;
    private final Consumer<ByteBuffer> out;
    private final Runnable onNews;
    private final Timer timer;
    private final String cname;
    private final RtpHeader header = new RtpHeader();

    /** Read once, so that setting the clock does not show as a round trip. */
    private final long epochNanos;

    // The latest last.
    private final List<SentSource> sent = new ArrayList<>();
    private final List<ReceptionStatistics> heard = new ArrayList<>();

    private int clockRate = 1;
    private long newsNanos;
    private volatile @Nullable ReceptionReport farEnd;

    LegReports(Loop loop, int ownSsrc, RandomGenerator random, Consumer<ByteBuffer> out, Runnable onNews) {
        this.loop = loop;
        this.ownSsrc = ownSsrc;
        this.random = random;
        this.out = out;
        this.onNews = onNews;
        timer = new Timer(loop);
        // Random, so that it names neither this machine nor a user (RFC 7022).
        cname = HexFormat.of().toHexDigits(random.nextLong()) + HexFormat.of().toHexDigits(random.nextInt());
        epochNanos = TimeUnit.MILLISECONDS.toNanos(Instant.now().toEpochMilli()) - loop.nanoTime();
    }

    /** Any thread may ask. */
    Optional<ReceptionReport> farEnd() {
        return Optional.ofNullable(farEnd);
    }

    void start(int ticksPerSecond) {
        clockRate = ticksPerSecond;
        if (!timer.isRunning()) {
            sendAfter(INTERVAL_MILLIS / 2);
        }
    }

    void stop() {
        timer.stop();
    }

    /** Counts a packet that is about to go out, with so much speech of an over. */
    void onSending(ByteBuffer datagram, int trailerBytes, OutgoingOver.Listener over, long millis) {
        if (!header.parseFixedPart(datagram)) {
            return;
        }
        if (sent.isEmpty() || sent.get(sent.size() - 1).ssrc() != header.ssrc()) {
            SentSource source = sentAs(header.ssrc()).orElseGet(() -> new SentSource(header.ssrc()));
            if (!sent.remove(source) && sent.size() == MAX_SENT_SOURCES) {
                sent.remove(0);
            }
            sent.add(source);
        }
        sent.get(sent.size() - 1)
                .onSent(
                        header,
                        Math.max(0, datagram.remaining() - RtpHeader.BYTES - trailerBytes),
                        over,
                        millis,
                        loop.nanoTime());
    }

    void onReceived(RtpHeader packet, int itsClockRate) {
        statisticsOf(packet.ssrc()).onPacket(packet, itsClockRate, loop.nanoTime());
    }

    void receive(ByteBuffer compound) {
        for (RtcpReport report : RtcpReport.read(compound)) {
            RtcpReport.SenderInfo sender = report.sender();
            if (sender != null) {
                statisticsOf(report.ssrc()).onSenderReport(sender.ntpTime(), loop.nanoTime());
            }
            report.blocks().forEach(block -> sentAs(block.ssrc()).ifPresent(source -> take(block, source)));
        }
    }

    private void take(ReportBlock block, SentSource source) {
        long coveredBefore = source.covered();
        long lostBefore = source.lost();
        if (!source.onReport(block)) {
            return;
        }
        ReceptionReport last = farEnd;
        ReceptionReport before = last == null ? new ReceptionReport(0, 0, Duration.ZERO, null) : last;
        Duration jitter = Duration.ofMillis(Integer.toUnsignedLong(block.jitter()) * 1000 / clockRate);
        Duration roundTrip = roundTrip(block);
        Duration longest = before.roundTrip();
        ReceptionReport now = new ReceptionReport(
                before.packets() + source.covered() - coveredBefore,
                before.lostPackets() + source.lost() - lostBefore,
                jitter.compareTo(before.jitter()) > 0 && jitter.compareTo(LONGEST_CREDIBLE) < 0
                        ? jitter
                        : before.jitter(),
                roundTrip != null && (longest == null || roundTrip.compareTo(longest) > 0) ? roundTrip : longest);
        farEnd = now;
        if (last == null || (!now.equals(last) && loop.nanoTime() - newsNanos >= NEWS_NANOS)) {
            newsNanos = loop.nanoTime();
            onNews.run();
        }
    }

    private @Nullable Duration roundTrip(ReportBlock block) {
        int units = (int) (ntpTime() >> Short.SIZE) - block.lastSenderReport() - block.delay();
        // The far end's rounding can make a very short trip negative.
        long millis = Math.round(units * 1000.0 / (1 << Short.SIZE));
        return block.lastSenderReport() == 0 || millis < -1 || millis > LONGEST_CREDIBLE.toMillis()
                ? null
                : Duration.ofMillis(Math.max(0, millis));
    }

    private void sendAfter(long meanMillis) {
        timer.start(Duration.ofMillis(meanMillis / 2 + random.nextLong(meanMillis)), this::send);
    }

    private void send() {
        long now = loop.nanoTime();
        List<ReportBlock> blocks = heard.stream()
                .filter(ReceptionStatistics::hasNews)
                .map(source -> source.report(now))
                .toList();
        SentSource latest = sent.isEmpty() ? null : sent.get(sent.size() - 1);
        RtcpReport report = latest != null && now - latest.sentNanos() < SENDER_NANOS
                ? new RtcpReport(latest.ssrc(), latest.info(ntpTime(), now, clockRate), blocks)
                : new RtcpReport(ownSsrc, null, blocks);
        sendAfter(INTERVAL_MILLIS);
        out.accept(report.write(cname));
    }

    private long ntpTime() {
        long nanos = epochNanos + loop.nanoTime();
        return (nanos / NANOS_PER_SECOND + NTP_SECONDS_AT_1970) << Integer.SIZE
                | (nanos % NANOS_PER_SECOND << Integer.SIZE) / NANOS_PER_SECOND;
    }

    private Optional<SentSource> sentAs(int ssrc) {
        return sent.stream().filter(source -> source.ssrc() == ssrc).findFirst();
    }

    private ReceptionStatistics statisticsOf(int ssrc) {
        for (int i = 0; i < heard.size(); i++) {
            if (heard.get(i).ssrc() == ssrc) {
                return heard.get(i);
            }
        }
        if (heard.size() == MAX_HEARD_SOURCES) {
            heard.remove(0);
        }
        ReceptionStatistics added = new ReceptionStatistics(ssrc);
        heard.add(added);
        return added;
    }
}
