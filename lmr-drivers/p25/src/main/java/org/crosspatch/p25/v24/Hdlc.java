package org.crosspatch.p25.v24;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.time.Timer;
import org.crosspatch.p25.word.OctetFields;

/**
 * The Quantar's use of HDLC. Each end sends SABM and answers the other's with UA; then they exchange XID and keep the
 * link alive with RR. A Quantar that links repeaters restarts for ever unless it gets a SABM of ours.
 */
public final class Hdlc {
    private static final int LINK_ADDRESS = 0xFD;
    private static final int CONSOLE_ADDRESS = 0x0B;
    private static final int TRAFFIC_ADDRESS = 0x07;

    private static final int POLL = 0x10;
    private static final int SABM = 0x2F;
    private static final int UA = 0x63;
    private static final int XID = 0xAF;
    private static final int RR = 0x01;
    private static final int UI = 0x03;

    private static final int XID_FORMAT = 0x01;
    private static final int TYPE_REPEATER = 0xC2;
    private static final int TYPE_CONSOLE = 0x00;

    private static final Duration SABM_INTERVAL = Duration.ofMillis(500);
    private static final Duration RR_INTERVAL = Duration.ofSeconds(2);

    /** A SABM or XID this soon after ours has crossed it, or answers it, and does not call for another. */
    private static final Duration CROSSING = Duration.ofSeconds(1);

    private final ChannelHost host;
    private final RecordTransport.Events events;
    private final Consumer<byte[]> wire;
    private final boolean repeater;
    private final int site;
    private final Duration silenceLimit;
    private final Timer repeat;
    private final Timer sabmJustSent;
    private final Timer xidJustSent;
    private final Timer silence;
    private boolean answered;
    private boolean greeted;
    private boolean up;

    public Hdlc(Settings settings, ChannelHost host, RecordTransport.Events events, Consumer<byte[]> wire) {
        this.host = host;
        this.events = events;
        this.wire = wire;
        this.repeater = settings.get(V24Settings.STUN_ACTS_AS) == V24Settings.Identity.REPEATER;
        this.site = settings.get(V24Settings.STUN_SITE);
        this.silenceLimit = settings.get(V24Settings.LINK_TIMEOUT);
        this.repeat = new Timer(host.loop());
        this.sabmJustSent = new Timer(host.loop());
        this.xidJustSent = new Timer(host.loop());
        this.silence = new Timer(host.loop());
    }

    /** Begins bringing the link up, from whatever state it is in. */
    public void start() {
        boolean wasUp = up;
        stop();
        if (wasUp) {
            events.down("The station has restarted the V.24 link.", "If this keeps happening, check stun.acts-as.");
        }
        expectFrame();
        answered = !repeater;
        if (repeater) {
            sendSabm();
        }
    }

    public void stop() {
        up = false;
        answered = false;
        greeted = false;
        List.of(repeat, sabmJustSent, xidJustSent, silence).forEach(Timer::stop);
    }

    public void send(byte[] record) {
        wire.accept(OctetFields.put(ByteBuffer.allocate(2 + record.length), TRAFFIC_ADDRESS, UI)
                .put(record)
                .array());
    }

    public void received(byte[] frame) {
        if (frame.length < 2) {
            host.counter("records_malformed").increment();
            return;
        }
        if (up) {
            expectFrame();
        }
        int control = Byte.toUnsignedInt(frame[1]);
        switch (control & ~POLL) {
            case UI -> events.received(Arrays.copyOfRange(frame, 2, frame.length));
            case SABM -> {
                sendFrame(frame[0], UA | POLL);
                if (!sabmJustSent.isRunning()) {
                    start();
                }
            }
            case UA -> {
                answered = true;
                sendXid();
            }
            case XID -> {
                greeted = true;
                sendXid();
            }
            case RR -> {
                greeted = true;
                if ((control & POLL) != 0) {
                    sendFrame(LINK_ADDRESS, RR);
                }
            }
            default -> host.counter("records_skipped").increment();
        }
        if (!up && answered && greeted) {
            up = true;
            expectFrame();
            keepAlive();
            events.up();
        }
    }

    private void sendSabm() {
        sabmJustSent.start(CROSSING, () -> {});
        repeat.start(SABM_INTERVAL, () -> {
            if (!answered) {
                sendSabm();
            }
        });
        sendFrame(LINK_ADDRESS, SABM | POLL);
    }

    private void sendXid() {
        if (!xidJustSent.isRunning()) {
            xidJustSent.start(CROSSING, () -> {});
            int address = repeater ? LINK_ADDRESS : CONSOLE_ADDRESS;
            sendFrame(
                    address,
                    XID | POLL,
                    XID_FORMAT,
                    2 * site + 1,
                    repeater ? TYPE_REPEATER : TYPE_CONSOLE,
                    0,
                    0,
                    0,
                    0,
                    0xFF);
        }
    }

    private void keepAlive() {
        repeat.start(RR_INTERVAL, this::keepAlive);
        sendFrame(LINK_ADDRESS, RR);
    }

    private void expectFrame() {
        silence.start(silenceLimit, () -> {
            up = false;
            events.down(
                    "The station does not answer on the V.24 link.",
                    "Check the router's serial cable and clock, the station's power and its wireline settings.");
            start();
        });
    }

    private void sendFrame(int... bytes) {
        wire.accept(OctetFields.of(bytes).array());
    }
}
