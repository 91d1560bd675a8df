package org.crosspatch.p25.v24;

import java.time.Duration;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.time.Timer;
import org.crosspatch.toolkit.serial.SerialLine;
import org.crosspatch.toolkit.serial.SerialOptions;

/** The DVM-V24 USB adapter, which runs HDLC itself and says in its status whether the station answers. */
final class AdapterLink implements RecordTransport, SerialLine.Listener {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(500);
    private static final int LINK_UP = 0x40;

    private enum State {
        /** The port is closed, or the adapter has not answered. */
        NO_ADAPTER,
        NO_STATION,
        UP
    }

    private final Events events;
    private final String port;
    private final Duration silenceLimit;
    private final AdapterFrames frames = new AdapterFrames(this::frame);
    private final Timer poll;
    private final Timer silence;
    private final SerialLine line;
    private State state = State.NO_ADAPTER;

    AdapterLink(Settings settings, ChannelHost host, Events events, SerialLine.Opener serial, SerialOptions options) {

        this.events = events;
        this.port = options.port();
        this.silenceLimit = settings.get(V24Settings.LINK_TIMEOUT);
        this.poll = new Timer(host.loop());
        this.silence = new Timer(host.loop());
        this.line = serial.open(options, host.loop(), this);
    }

    @Override
    public void send(byte[] record) {
        if (!line.write(AdapterFrames.data(record))) {
            events.unsent();
        }
    }

    @Override
    public void close() {
        poll.stop();
        silence.stop();
        line.close();
    }

    @Override
    public void opened() {
        frames.reset();
        expectAnswer();
        askForStatus();
    }

    @Override
    public void received(byte[] bytes) {
        frames.add(bytes);
    }

    @Override
    public void lost(String problem, String remedy) {
        poll.stop();
        silence.stop();
        state = State.NO_ADAPTER;
        events.down(problem, remedy);
    }

    private void askForStatus() {
        poll.start(POLL_INTERVAL, this::askForStatus);
        line.write(AdapterFrames.frame(AdapterFrames.STATUS, new byte[0]));
    }

    private void expectAnswer() {
        silence.start(silenceLimit, () -> {
            state = State.NO_ADAPTER;
            events.down(
                    "The adapter on " + port + " does not answer.",
                    "Check that this is the DVM-V24's port and speed, then unplug it and plug it in again.");
        });
    }

    private void frame(int command, byte[] body) {
        if (command == AdapterFrames.DATA) {
            events.received(body);
        } else if (command == AdapterFrames.REFUSAL) {
            events.unsent();
        } else if (body.length > 0) {
            expectAnswer();
            status((body[0] & LINK_UP) != 0 ? State.UP : State.NO_STATION);
        }
    }

    private void status(State reported) {
        if (reported == state) {
            return;
        }
        state = reported;
        if (reported == State.UP) {
            events.up();
        } else {
            events.down(
                    "The adapter on " + port + " has no link to the station.",
                    "Check the V.24 cable, the station's power and its wireline settings.");
        }
    }
}
