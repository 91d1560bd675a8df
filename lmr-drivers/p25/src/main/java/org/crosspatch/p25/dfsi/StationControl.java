package org.crosspatch.p25.dfsi;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.time.Timer;
import org.crosspatch.p25.P25Settings;
import org.crosspatch.p25.dfsi.ControlMessage.Acknowledge;
import org.crosspatch.p25.dfsi.ControlMessage.Command;
import org.crosspatch.p25.word.OctetFields;
import org.jspecify.annotations.Nullable;

/** The station's side: idle until the console connects, then serving that console only. */
final class StationControl implements ControlService {
    private record Connection(InetSocketAddress console, Command connect, long madeNanos) {}

    private final Settings settings;
    private final ChannelHost host;
    private final Link link;
    private final InetAddress allowed;
    private final int voicePort;
    private final Heartbeats heartbeats;
    private final Timer firstConnection;
    private Selections selections;
    private @Nullable Connection connection;
    private @Nullable InetAddress lastRefused;

    StationControl(Settings settings, ChannelHost host, Link link, int voicePort) {
        this.settings = settings;
        this.host = host;
        this.link = link;
        this.allowed = settings.get(DfsiSettings.PEER).getAddress();
        this.voicePort = voicePort;
        this.selections = Selections.INITIAL.overriddenBy(settings);
        this.firstConnection = new Timer(host.loop());
        this.heartbeats = new Heartbeats(
                host.loop(), () -> drop("has stopped sending heartbeats", "Check its power and its network cable."));
    }

    @Override
    public void start() {
        firstConnection.start(
                DfsiSettings.silenceLimit(settings, settings.get(DfsiSettings.HEARTBEAT)),
                () -> drop(
                        "has not connected",
                        "Give it " + P25Settings.format(settings.get(DfsiSettings.LISTEN)) + " as its station."));
    }

    @Override
    public void receive(ControlMessage message, InetSocketAddress from) {
        boolean fromConsole = connection != null && connection.console().equals(from);
        boolean mayConnect = connection == null && from.getAddress().equals(allowed);
        if (fromConsole) {
            heartbeats.heard();
        } else if (!mayConnect) {
            refuse(message, from);
            return;
        }
        if (message instanceof Command command) {
            Acknowledge answer = execute(command, from);
            if (answer.outcome() != ResponseCode.ACCEPTED) {
                host.counter("commands_refused").increment();
            }
            link.send(answer, from);
        }
    }

    @Override
    public void heardVoice() {
        heartbeats.heard();
    }

    @Override
    public void close() {
        firstConnection.stop();
        heartbeats.stop();
        connection = null;
    }

    private void refuse(ControlMessage message, InetSocketAddress from) {
        host.counter("packets_foreign").increment();
        if (message instanceof Command command && command.id() == ControlMessage.CONNECT) {
            host.counter("hosts_refused").increment();
            link.send(command.answer(connection == null ? ResponseCode.REFUSED : ResponseCode.OTHER_HOST), from);
            if (!from.getAddress().equals(lastRefused)) {
                lastRefused = from.getAddress();
                host.notice("A console at " + P25Settings.format(from)
                        + " was refused. This channel serves one console, the one that 'peer' names.");
            }
        }
    }

    private Acknowledge execute(Command command, InetSocketAddress from) {
        if (command.version() != ControlMessage.VERSION) {
            return command.unsupported();
        }
        ByteBuffer body = command.body().duplicate();
        Selections old = selections;
        try {
            return switch (command.id()) {
                case ControlMessage.CONNECT -> connect(command, body, from);
                case ControlMessage.DISCONNECT -> disconnect(command);
                case ControlMessage.REPORT_SELECTIONS -> command.accept(old.report());
                case ControlMessage.SELECT_CHANNEL ->
                    select(
                            command,
                            new Selections(old.repeat(), OctetFields.u8(body), OctetFields.u8(body), old.monitor()));
                case ControlMessage.SELECT_REPEAT ->
                    select(
                            command,
                            new Selections(
                                    body.get() != 0, old.receiveChannel(), old.transmitChannel(), old.monitor()));
                case ControlMessage.SELECT_SQUELCH ->
                    select(
                            command,
                            new Selections(old.repeat(), old.receiveChannel(), old.transmitChannel(), body.get() != 0));
                default -> command.unsupported();
            };
        } catch (BufferUnderflowException e) {
            return command.answer(ResponseCode.BAD_PARAMETERS);
        }
    }

    private Acknowledge connect(Command command, ByteBuffer body, InetSocketAddress from) {
        int consolePort = OctetFields.u16(body);
        int ssrc = body.getInt();
        Duration ownPeriod = period(OctetFields.u8(body));
        Duration consolePeriod = period(OctetFields.u8(body));
        if (consolePort == 0) {
            return command.answer(ResponseCode.BAD_PARAMETERS);
        }
        if (!isRepeat(command)) {
            firstConnection.stop();
            connection = new Connection(from, command, host.loop().nanoTime());
            heartbeats.start(
                    ownPeriod,
                    () -> link.send(new ControlMessage.Heartbeat(), from),
                    DfsiSettings.silenceLimit(settings, consolePeriod));
            link.up(new InetSocketAddress(from.getAddress(), consolePort), ssrc);
        }
        return command.accept(OctetFields.of(ControlMessage.VERSION, voicePort >> 8, voicePort));
    }

    /** Some consoles never change their tag, so the same bytes after the retries have run out mean a restart. */
    private boolean isRepeat(Command connect) {
        Duration retries = settings.get(DfsiSettings.RETRY_INTERVAL).multipliedBy(settings.get(DfsiSettings.ATTEMPTS));
        return connection != null
                && connection.connect().equals(connect)
                && host.loop().nanoTime() - connection.madeNanos() <= retries.toNanos();
    }

    private Duration period(int seconds) {
        return seconds == 0 ? settings.get(DfsiSettings.HEARTBEAT) : Duration.ofSeconds(seconds);
    }

    private Acknowledge disconnect(Command command) {
        if (connection != null) {
            drop("has disconnected", "Put the channel back in service at the console.");
        }
        return command.answer(ResponseCode.ACCEPTED);
    }

    private Acknowledge select(Command command, Selections chosen) {
        if (connection == null) {
            return command.answer(ResponseCode.REFUSED);
        }
        if (!chosen.equals(selections)) {
            selections = chosen;
            host.notice("The console selected " + chosen.describe() + ".");
        }
        return command.answer(ResponseCode.ACCEPTED);
    }

    private void drop(String whatItDid, String remedy) {
        close();
        link.down("The console at " + allowed.getHostAddress() + " " + whatItDid + ".", remedy);
    }
}
