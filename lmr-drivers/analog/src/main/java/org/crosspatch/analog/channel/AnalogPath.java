package org.crosspatch.analog.channel;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.crosspatch.analog.mdc.MdcPacket;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Timer;
import org.crosspatch.toolkit.audio.AudioLine;

/** One analog talk path: a receiver, and a transmitter that overs and MDC-1200 bursts take turns on. */
public final class AnalogPath implements TalkgroupPath {
    /** Lets a radio finish repeating its alarm and turn to receive before it is answered. */
    private static final Duration BURST_WAITS = Duration.ofMillis(300);

    private static final Duration ALARM_OVERDUE = Duration.ofSeconds(5);

    private static final Transmission.Listener NOBODY = new Transmission.Listener() {
        @Override
        public void ready() {}

        @Override
        public void ended() {}

        @Override
        public void failed(String reason) {}
    };

    private final ChannelHost host;
    private final AnalogReceiver receiver;
    private final MdcSendQueue bursts;
    private final KeyUp.Transmitter transmitter;
    private final Timer burstTimer;
    private final Timer alarmOverdue;
    private final Counter overs;

    /** The first has the transmitter; an over may wait behind a key-up for bursts. */
    private final List<KeyUp> keyUps = new ArrayList<>();

    private boolean linked;
    private boolean emergencyCall;

    /** The receiver is the line's listener. */
    public AnalogPath(
            ChannelHost host, AnalogSettings keys, Settings settings, AnalogReceiver receiver, AudioLine line) {
        this.host = host;
        this.receiver = receiver;
        bursts = new MdcSendQueue(host, settings);
        transmitter = new KeyUp.Transmitter(
                line,
                new LineSender(host.loop(), settings, line),
                bursts,
                receiver,
                settings.get(keys.txDelay()),
                settings.get(AnalogSettings.TX_TAIL));
        burstTimer = new Timer(host.loop());
        alarmOverdue = new Timer(host.loop());
        overs = host.counter("overs_sent");
        receiver.answerWith(this::send);
    }

    @Override
    public Codec codec() {
        return Codec.PCM;
    }

    @Override
    public Transmission transmit(TalkgroupId talkgroup, Talker talker, Transmission.Listener listener) {
        KeyUp keyUp = new KeyUp(transmitter, talker, listener, this::done);
        if (linked) {
            overs.increment();
            enqueue(keyUp);
        } else {
            keyUp.fail("the link is down.");
        }
        return keyUp;
    }

    @Override
    public void callChanged(TalkgroupId talkgroup, boolean active, boolean emergency) {
        // A call that merely ends leaves its emergency standing; one that goes on without it was cancelled by somebody.
        if (active && emergencyCall && !emergency) {
            receiver.emergencies().cancelAll();
        }
        emergencyCall = active && emergency;
    }

    @Override
    public void alert(TalkgroupId talkgroup, Talker from, boolean raised) {
        MdcPacket alarm = MdcPacket.emergency(bursts.unitOf(from));
        if (raised) {
            send(alarm);
            if (!alarmOverdue.isRunning()) {
                alarmOverdue.start(ALARM_OVERDUE, this::reportWaitingAlarm);
            }
        } else {
            bursts.remove(alarm);
            receiver.emergencies().cancel(from.radio());
        }
    }

    @Override
    public void linkUp() {
        if (!linked) {
            transmitter.line().linkUp();
        }
        linked = true;
        sendBurstsSoon();
    }

    @Override
    public void onHold(boolean held) {
        bursts.hold(held);
        sendBurstsSoon();
    }

    @Override
    public void linkDown(String reason) {
        linked = false;
        // The last first, so that none is started.
        while (!keyUps.isEmpty()) {
            keyUps.get(keyUps.size() - 1).fail(reason);
        }
        receiver.flushed();
        burstTimer.stop();
    }

    @Override
    public void close() {
        linkDown("the channel was closed.");
        alarmOverdue.stop();
        transmitter.line().close();
    }

    private void reportWaitingAlarm() {
        if (bursts.hasAlarm()) {
            String whileLinked = bursts.isHeld() ? "the console has the call on hold" : "the channel is busy";
            host.notice("An EMERGENCY alarm has not reached the radios yet, as "
                    + (linked ? whileLinked : "the link is down")
                    + ". It is sent as soon as it can be; tell them by other means.");
        }
    }

    private void send(MdcPacket packet) {
        bursts.add(packet);
        sendBurstsSoon();
    }

    private void sendBurstsSoon() {
        if (linked && bursts.next().isPresent()) {
            burstTimer.start(BURST_WAITS, this::keyForBursts);
        }
    }

    private void keyForBursts() {
        if (keyUps.isEmpty() && !receiver.isBusy() && bursts.next().isPresent()) {
            enqueue(new KeyUp(transmitter, null, NOBODY, this::done));
        } else {
            sendBurstsSoon();
        }
    }

    private void enqueue(KeyUp keyUp) {
        keyUps.add(keyUp);
        if (keyUps.size() == 1) {
            keyUp.start();
        }
    }

    private void done(KeyUp keyUp) {
        boolean hadTransmitter = keyUps.indexOf(keyUp) == 0;
        keyUps.remove(keyUp);
        if (hadTransmitter && !keyUps.isEmpty()) {
            keyUps.get(0).start();
        }
        sendBurstsSoon();
    }
}
