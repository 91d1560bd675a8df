package org.crosspatch.analog.rtp;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Timer;
import org.crosspatch.media.rtp.RtpHeader;
import org.crosspatch.toolkit.link.DroppedPackets;

/** Puts arriving RTP in order, follows one sender at a time, and ends each over when its packets stop. */
public final class RtpInput {
    public static final Setting<Duration> END_AFTER = Setting.withDefault(
            "end-after",
            ValueTypes.duration(Duration.ofMillis(100), Duration.ofSeconds(5)),
            "300ms",
            "An over has ended when no audio packet has come for this long.");

    /** How many packets may overtake a missing one before it is given up. */
    private static final int MAX_OVERTAKING = 3;

    /** A jump beyond this is a sender that has started to count anew. */
    private static final int MAX_JUMP = 100;

    /** A longer gap is shortened to this many packets. */
    private static final int MAX_FILLED = 10;

    /** DTMF events and comfort noise are shorter than this, and speech in any usual codec is not. */
    private static final int LEAST_SPEECH_BYTES = 20;

    /** Reads the payloads of one format. */
    public interface Payloads {
        /** Whether a packet is audio in this format, and not DTMF or comfort noise. */
        boolean accepts(int payloadType, int length);

        /** The payload is the buffer's remaining bytes, valid during the call only. */
        void read(int payloadType, ByteBuffer payload);

        /** In place of a packet that did not come. */
        void lost();

        /** The packets that follow go on with an over whose middle was lost. */
        void interrupted();

        void flush();
    }

    private record Packet(int payloadType, ByteBuffer payload) {}

    private final ChannelHost host;
    private final TalkgroupId talkgroup;
    private final DroppedPackets unusable;
    private final DroppedPackets doubling;
    private final Payloads payloads;
    private final Duration endAfter;
    private final int ownSsrc;
    private final Timer silence;
    private final Runnable onSilence = this::end;
    private final RtpHeader header = new RtpHeader();
    private final TreeMap<Long, Packet> early = new TreeMap<>();
    private final Counter received;
    private final Counter malformed;
    private final Counter ignored;
    private final Counter lost;
    private int ssrc;
    private int lastSequence;

    /** The sequence number that is due, counting on past 65535. */
    private long due;

    public RtpInput(ChannelHost host, TalkgroupId talkgroup, Settings settings, int ownSsrc, Payloads payloads) {
        this.host = host;
        this.talkgroup = talkgroup;
        unusable = new DroppedPackets(host.loop());
        doubling = new DroppedPackets(host.loop());
        this.payloads = payloads;
        this.endAfter = settings.get(END_AFTER);
        this.ownSsrc = ownSsrc;
        silence = new Timer(host.loop());
        received = host.counter("packets_received");
        malformed = host.counter("packets_malformed");
        ignored = host.counter("packets_ignored");
        lost = host.counter("packets_lost");
    }

    /** Takes a datagram; {@code signOfLife} runs first if it is RTP or RTCP from anybody but ourselves. */
    public void receive(ByteBuffer datagram, Runnable signOfLife) {
        if (RtpHeader.isRtcp(datagram)) {
            receiveReport(datagram, signOfLife);
        } else if (!header.parse(datagram)) {
            malformed.increment();
            if (unusable.makeAnOver()) {
                host.notCarried(
                        talkgroup,
                        null,
                        "A run of packets came that are not RTP.",
                        "Set the other end to send plain RTP.");
            }
        } else if (header.ssrc() != ownSsrc) {
            received.increment();
            signOfLife.run();
            boolean anotherSender = silence.isRunning() && header.ssrc() != ssrc;
            if (anotherSender || !payloads.accepts(header.payloadType(), datagram.remaining())) {
                reportSkipped(anotherSender, datagram.remaining());
                skip(anotherSender);
            } else {
                unusable.reset();
                take(datagram);
            }
            lastSequence = header.sequence();
        }
    }

    /** As {@link #receive}, for the RTCP port. */
    public void receiveReport(ByteBuffer datagram, Runnable signOfLife) {
        if (!RtpHeader.isRtcp(datagram) || datagram.remaining() < 2 * Integer.BYTES) {
            malformed.increment();
        } else if (datagram.getInt(datagram.position() + Integer.BYTES) != ownSsrc) {
            signOfLife.run();
        }
    }

    /** Ends the over in progress, if there is one. */
    public void end() {
        silence.stop();
        release(0);
        payloads.flush();
    }

    private void take(ByteBuffer datagram) {
        // Most senders count on from over to over, which shows when an over's first packet has been overtaken.
        boolean countsOn = header.ssrc() == ssrc && !header.marker() && distance() > 0 && distance() <= MAX_OVERTAKING;
        int skipped = (short) (header.sequence() - lastSequence);
        if (!silence.isRunning()
                && header.ssrc() == ssrc
                && !header.marker()
                && skipped > MAX_FILLED
                && skipped <= MAX_JUMP) {
            payloads.interrupted();
        }
        if (silence.isRunning() ? Math.abs(distance()) > MAX_JUMP : !countsOn) {
            release(0);
            ssrc = header.ssrc();
            due = header.sequence();
        }
        silence.start(endAfter, onSilence);
        if (distance() == 0 && early.isEmpty()) {
            due++;
            payloads.read(header.payloadType(), datagram);
        } else if (!queue(new Packet(
                header.payloadType(),
                ByteBuffer.allocate(datagram.remaining()).put(datagram).flip()))) {
            ignored.increment();
        }
    }

    private void reportSkipped(boolean anotherSender, int length) {
        if (length < LEAST_SPEECH_BYTES) {
            return;
        }
        if (anotherSender && doubling.makeAnOver()) {
            host.notCarried(
                    talkgroup,
                    null,
                    "A second sender talked while the first was still sending, and was not passed on.",
                    "If the first was not talking, set it to send audio only while it is keyed.");
        } else if (!anotherSender && unusable.makeAnOver()) {
            host.notCarried(
                    talkgroup,
                    null,
                    "Audio came as RTP payload type " + header.payloadType() + ", which this channel cannot use.",
                    "Set the other end to the channel's 'codec'.");
        }
    }

    /** DTMF and comfort noise use up sequence numbers, which must not be taken for lost speech. */
    private void skip(boolean anotherSender) {
        ignored.increment();
        if (!anotherSender && silence.isRunning() && distance() <= MAX_JUMP) {
            queue(new Packet(header.payloadType(), ByteBuffer.allocate(0)));
        }
    }

    /** False if it is a repeat, or has been given up. */
    private boolean queue(Packet packet) {
        boolean fresh = distance() >= 0 && early.putIfAbsent(due + distance(), packet) == null;
        release(MAX_OVERTAKING);
        return fresh;
    }

    private int distance() {
        return (short) (header.sequence() - due);
    }

    private void release(int mayWait) {
        while (early.containsKey(due) || early.size() > mayWait) {
            Map.Entry<Long, Packet> next = early.pollFirstEntry();
            for (int missing = 0; missing < next.getKey() - due; missing++) {
                lost.increment();
                if (missing < MAX_FILLED) {
                    payloads.lost();
                }
            }
            due = next.getKey() + 1;
            if (next.getValue().payload().hasRemaining()) {
                payloads.read(next.getValue().payloadType(), next.getValue().payload());
            }
        }
    }
}
