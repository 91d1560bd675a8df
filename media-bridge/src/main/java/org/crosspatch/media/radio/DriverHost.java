package org.crosspatch.media.radio;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.Position;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Reception;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.identity.Destination;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Loop;
import org.crosspatch.media.net.SocketMonitor;
import org.crosspatch.media.net.TrackedSocket;
import org.jspecify.annotations.Nullable;

/** The gateway as one opened driver sees it. Once it is closed, nothing that driver does has any effect. */
final class DriverHost implements ChannelHost {
    private record Opened(RadioChannel driver, Transmitter transmitter) {}

    private final ChannelConfig config;
    private final ChannelServices services;
    private final ChannelReports reports;
    private final Runnable onStuck;
    private final DriverLoop loop;
    private final SocketMonitor watch;
    private final Receptions receptions;
    private final TalkgroupAlarms talkgroupAlarms;
    private final Set<UdpSocket> sockets = new LinkedHashSet<>();
    private @Nullable Opened opened;
    private boolean linked;
    private boolean problemReported;
    private boolean closed;

    /** @param onStuck run when the driver cannot be trusted to have unkeyed */
    DriverHost(
            ChannelConfig config,
            ChannelServices services,
            ChannelReports reports,
            ChannelBench bench,
            Runnable onStuck) {
        this.config = config;
        this.services = services;
        this.reports = reports;
        this.onStuck = onStuck;
        loop = new DriverLoop(services.loop(), reports);
        watch = reports.sendFailures().watching(SocketMonitor.of(services.tap(), services.monitor(), config.name()));
        talkgroupAlarms = new TalkgroupAlarms(reports);
        receptions = new Receptions(config, services, reports, loop, bench);
    }

    /** @param onOpen told before the core hears that the link is up */
    void open(Consumer<Transmitter> onOpen) throws IOException {
        RadioChannel driver = config.driver().open(config.settings(), this);
        opened = new Opened(
                driver,
                new Transmitter(
                        driver,
                        config.transmitTimeout(),
                        services.loop(),
                        reports,
                        services.probe().sent(),
                        onStuck));
        onOpen.accept(opened.transmitter());
        if (linked) {
            services.tell(events -> events.onLinkChanged(config.name(), true));
        }
        if (!problemReported) {
            reports.clearLinkProblem();
        }
    }

    /** Null unless the link is up. */
    @Nullable
    Transmitter linkedTransmitter() {
        return linked && opened != null ? opened.transmitter() : null;
    }

    void tell(Consumer<RadioChannel> action) {
        if (opened != null) {
            RadioChannel driver = opened.driver();
            reports.runGuarded(() -> action.accept(driver));
        }
    }

    void close(Loss why) {
        setLinked(false);
        closed = true;
        receptions.endAll(why);
        if (opened != null) {
            opened.transmitter().cutOff(why);
        }
        tell(RadioChannel::close);
        opened = null;
        loop.stopTimers();
        List.copyOf(sockets).forEach(UdpSocket::close);
    }

    @Override
    public String name() {
        return config.name();
    }

    @Override
    public List<TalkgroupId> talkgroups() {
        return List.copyOf(config.talkgroups().keySet());
    }

    @Override
    public Loop loop() {
        return loop;
    }

    @Override
    public UdpSocket openUdp(InetSocketAddress local, UdpSocket.Receiver receiver) throws IOException {
        requireOpen();
        try {
            return track(services.loop().openUdp(local, receiver, watch));
        } catch (IOException e) {
            throw new IOException(
                    "UDP port %d on %s is not available (%s)"
                            .formatted(local.getPort(), local.getHostString(), e.getMessage()),
                    e);
        }
    }

    @Override
    public UdpSocket openMediaPort(UdpSocket.Receiver receiver) throws IOException {
        requireOpen();
        return track(services.ports().open(config.mediaAddress(), services.loop(), receiver, watch));
    }

    @Override
    public void linkUp() {
        if (!closed) {
            reports.clearLinkProblem();
            setLinked(true);
        }
    }

    @Override
    public void linkDown(String problem, String remedy) {
        if (closed) {
            return;
        }
        problemReported = true;
        reports.linkProblem(problem, remedy);
        Loss why = reports.losses().linkWentDown(problem, remedy);
        receptions.endAll(why);
        // Before the core hears of it and takes the overs away, so that they keep their cause.
        if (opened != null) {
            opened.transmitter().linkLost(why);
        }
        setLinked(false);
    }

    @Override
    public Reception receive(TalkgroupId talkgroup, Codec codec, Talker talker, FloorFeedback feedback) {
        return closed ? Reception.IGNORED : receptions.begin(talkgroup, codec, talker, feedback);
    }

    @Override
    public void alert(TalkgroupId talkgroup, @Nullable RadioId radio, boolean raised) {
        if (!closed) {
            receptions.alert(talkgroup, radio, raised);
        }
    }

    @Override
    public void position(RadioId radio, Position position) {
        if (!closed) {
            receptions.position(radio, position);
        }
    }

    @Override
    public void notCarried(Destination destination, @Nullable RadioId radio, String problem, String remedy) {
        if (!closed) {
            reports.notCarried(destination, radio, new Loss(Loss.Cause.NOT_CARRIED, problem, remedy));
        }
    }

    @Override
    public void talkgroupDown(TalkgroupId talkgroup, String problem, String remedy) {
        if (!closed && config.talkgroups().containsKey(talkgroup)) {
            talkgroupAlarms.raise(talkgroup, new Loss(Loss.Cause.REFUSED, problem, remedy));
        }
    }

    @Override
    public void talkgroupUp(TalkgroupId talkgroup) {
        talkgroupAlarms.clear(talkgroup);
    }

    @Override
    public void notice(String sentence) {
        reports.notice(sentence);
    }

    @Override
    public Counter counter(String name) {
        return reports.counter(name);
    }

    private void setLinked(boolean up) {
        if (linked != up) {
            linked = up;
            talkgroupAlarms.linkChanged(up);
            if (opened != null) {
                services.tell(events -> events.onLinkChanged(config.name(), up));
            }
        }
    }

    private void requireOpen() throws IOException {
        if (closed) {
            throw new IOException("Channel " + config.name() + " is closed");
        }
    }

    private UdpSocket track(UdpSocket socket) {
        UdpSocket tracked = new TrackedSocket(socket, sockets::remove);
        sockets.add(tracked);
        return tracked;
    }
}
