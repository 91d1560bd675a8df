package org.crosspatch.p25.dfsi;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.time.Timer;
import org.crosspatch.p25.P25Settings;
import org.crosspatch.p25.dfsi.ControlMessage.Acknowledge;
import org.crosspatch.p25.dfsi.ControlMessage.Command;
import org.crosspatch.p25.word.OctetFields;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The host's side: connect, select the channel, bring the link up, make the lesser selections, then ask for a report. */
final class HostControl implements ControlService {
    private static final Logger LOG = LoggerFactory.getLogger(HostControl.class);
    private static final int CONNECT_BYTES = 8;
    private static final int CONNECT_ANSWER_BYTES = 3;

    private record Pending(Command command, Consumer<Acknowledge> onAnswer) {}

    private final Settings settings;
    private final ChannelHost host;
    private final Link link;
    private final InetSocketAddress station;
    private final int voicePort;
    private final int ssrc;
    private final Timer retry;
    private final Heartbeats heartbeats;
    private @Nullable Pending pending;
    private boolean connected;
    private int tag;

    HostControl(Settings settings, ChannelHost host, Link link, int voicePort) {
        this.settings = settings;
        this.host = host;
        this.link = link;
        this.station = settings.get(DfsiSettings.PEER);
        this.voicePort = voicePort;
        this.ssrc = Objects.hash(host.name(), voicePort);
        this.retry = new Timer(host.loop());
        this.heartbeats = new Heartbeats(
                host.loop(), () -> drop("has stopped sending heartbeats", "Check its power and its network cable."));
    }

    @Override
    public void start() {
        int seconds = (int) settings.get(DfsiSettings.HEARTBEAT).toSeconds();
        ByteBuffer body =
                ByteBuffer.allocate(CONNECT_BYTES).putShort((short) voicePort).putInt(ssrc);
        ask(
                ControlMessage.CONNECT,
                OctetFields.put(body, seconds, seconds).flip(),
                this::connectAnswered,
                () -> drop("does not answer", "Check its address and control port, and that DFSI is switched on."));
    }

    @Override
    public void receive(ControlMessage message, InetSocketAddress from) {
        if (!from.equals(station)) {
            host.counter("packets_foreign").increment();
            return;
        }
        heartbeats.heard();
        Pending asked = pending;
        if (message instanceof Command command) {
            commanded(command);
        } else if (message instanceof Acknowledge answer
                && asked != null
                && answer.id() == asked.command().id()
                && answer.tag() == asked.command().tag()) {
            pending = null;
            retry.stop();
            asked.onAnswer().accept(answer);
        }
    }

    @Override
    public void heardVoice() {
        heartbeats.heard();
    }

    @Override
    public void close() {
        // A connection that is still being asked for may already stand at the station.
        if (connected || pending != null) {
            link.send(command(ControlMessage.DISCONNECT, OctetFields.of()), station);
        }
        forget();
    }

    private void commanded(Command command) {
        if (command.id() != ControlMessage.DISCONNECT || command.version() != ControlMessage.VERSION) {
            host.counter("commands_refused").increment();
            link.send(command.unsupported(), station);
            return;
        }
        link.send(command.answer(ResponseCode.ACCEPTED), station);
        if (connected) {
            drop("has disconnected", "Look in the station's log for the reason.");
        }
    }

    private void connectAnswered(Acknowledge answer) {
        if (answer.outcome() != ResponseCode.ACCEPTED) {
            drop(
                    "refused the connection: " + answer.outcome().meaning(),
                    "Disconnect any other host from it, and check its DFSI settings.");
            return;
        }
        int port = answer.data().remaining() < CONNECT_ANSWER_BYTES
                ? 0
                : OctetFields.u16(answer.data().position(1));
        if (port == 0) {
            drop("named no voice port", "Set a voice (RTP) port in its DFSI settings.");
            return;
        }
        connected = true;
        Duration period = settings.get(DfsiSettings.HEARTBEAT);
        heartbeats.start(
                period,
                () -> link.send(new ControlMessage.Heartbeat(), station),
                DfsiSettings.silenceLimit(settings, period));
        selectChannel(() -> {
            link.up(new InetSocketAddress(station.getAddress(), port), ssrc);
            select(
                    DfsiSettings.REPEAT,
                    ControlMessage.SELECT_REPEAT,
                    () -> select(DfsiSettings.MONITOR, ControlMessage.SELECT_SQUELCH, this::askForReport));
        });
    }

    /** The link stays down unless this succeeds, as the gateway would otherwise transmit on the wrong frequency. */
    private void selectChannel(Runnable then) {
        if (settings.find(DfsiSettings.RECEIVE_CHANNEL).isEmpty()) {
            then.run();
            return;
        }
        Selections wanted = Selections.INITIAL.overriddenBy(settings);
        String remedy = "Check receive-channel and transmit-channel against the station's channel list.";
        ask(
                ControlMessage.SELECT_CHANNEL,
                OctetFields.of(wanted.receiveChannel(), wanted.transmitChannel()),
                answer -> {
                    if (answer.outcome() == ResponseCode.ACCEPTED) {
                        then.run();
                    } else {
                        drop(
                                "refused the channel selection: "
                                        + answer.outcome().meaning(),
                                remedy);
                    }
                },
                () -> drop("does not answer the channel selection", remedy));
    }

    /** Some stations never answer these, and carry calls all the same. */
    private void select(Setting<Boolean> setting, int id, Runnable then) {
        Optional<Boolean> wanted = settings.find(setting);
        if (wanted.isEmpty()) {
            then.run();
            return;
        }
        Runnable notTaken = () -> {
            host.notice("The station did not take the '" + setting.key() + "' setting. Set it at the station.");
            then.run();
        };
        ask(
                id,
                OctetFields.of(wanted.get() ? 1 : 0),
                answer -> (answer.outcome() == ResponseCode.ACCEPTED ? then : notTaken).run(),
                notTaken);
    }

    private void askForReport() {
        ask(
                ControlMessage.REPORT_SELECTIONS,
                OctetFields.of(),
                answer -> Selections.fromReport(answer.data()).ifPresent(this::reported),
                () -> host.counter("reports_unanswered").increment());
    }

    private void reported(Selections actual) {
        if (actual.equals(actual.overriddenBy(settings))) {
            LOG.info("Channel {}: the station reports {}.", host.name(), actual.describe());
        } else {
            host.notice("The station reports " + actual.describe()
                    + ". That is not what this channel selects: check the station's programming.");
        }
    }

    private void ask(int id, ByteBuffer body, Consumer<Acknowledge> onAnswer, Runnable onSilence) {
        Command command = command(id, body);
        pending = new Pending(command, onAnswer);
        retry.repeat(
                settings.get(DfsiSettings.RETRY_INTERVAL),
                settings.get(DfsiSettings.ATTEMPTS) - 1,
                () -> link.send(command, station),
                () -> {
                    pending = null;
                    onSilence.run();
                });
        link.send(command, station);
    }

    private Command command(int id, ByteBuffer body) {
        tag = (tag + 1) & 0xFF;
        return new Command(id, ControlMessage.VERSION, tag, body);
    }

    private void drop(String whatItDid, String remedy) {
        forget();
        retry.start(settings.get(DfsiSettings.RECONNECT_INTERVAL), this::start);
        link.down("The station at " + P25Settings.format(station) + " " + whatItDid + ".", remedy);
    }

    private void forget() {
        connected = false;
        pending = null;
        retry.stop();
        heartbeats.stop();
    }
}
