package org.crosspatch.media.radio;

import java.io.IOException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.driver.Capability;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.time.Timer;
import org.crosspatch.media.talk.OutgoingOver;
import org.jspecify.annotations.Nullable;

/** One configured channel, on its loop. It keeps a driver open: one that cannot open, or cannot unkey, is opened anew. */
public final class HostedChannel {
    private static final Duration RETRY_TIME = Duration.ofSeconds(2);

    private final ChannelConfig config;
    private final ChannelServices services;
    private final ChannelReports reports;
    private final Timer retry;

    /** The calls in progress and whether each is an emergency, to tell a driver that opens in the middle of them. */
    private final Map<TalkgroupId, Boolean> calls = new LinkedHashMap<>();

    private final ChannelBench bench;
    private final Set<Capability> capabilities = EnumSet.allOf(Capability.class);
    private volatile boolean sharesOneTransmitter;
    private @Nullable DriverHost host;

    public HostedChannel(ChannelConfig config, ChannelServices services) {
        this.config = config;
        this.services = services;
        reports = new ChannelReports(config, services.monitor(), services.loop());
        retry = new Timer(services.loop());
        bench = new ChannelBench(
                services.loop(),
                services.probe(),
                reports,
                () -> Optional.ofNullable(host).map(DriverHost::linkedTransmitter),
                calls);
        reports.runGuarded(() -> config.driver().capabilities(config.settings()).ifPresent(capabilities::retainAll));
    }

    public ChannelBench bench() {
        return bench;
    }

    public void open() {
        DriverHost opening = new DriverHost(config, services, reports, bench, this::reopen);
        host = opening;
        try {
            opening.open(transmitter -> sharesOneTransmitter = transmitter.isShared());
            calls.forEach(
                    (talkgroup, emergency) -> opening.tell(driver -> driver.callChanged(talkgroup, true, emergency)));
        } catch (IOException e) {
            cannotOpen(String.valueOf(e.getMessage()));
        } catch (RuntimeException | Error e) {
            reports.driverFault(e);
            cannotOpen("its driver failed, as the log shows");
        }
    }

    /** Unkeys, closes the driver and ends the channel's alarms. */
    public void close() {
        retry.stop();
        bench.stopTransmitting();
        closeDriver(reports.losses().closed());
        reports.clearLinkProblem();
        reports.clearTransmitterProblem();
    }

    public void callChanged(TalkgroupId talkgroup, boolean active, boolean emergency) {
        calls.compute(talkgroup, (key, old) -> active ? emergency : null);
        if (host != null) {
            host.tell(driver -> driver.callChanged(talkgroup, active, emergency));
        }
    }

    public void alert(TalkgroupId talkgroup, Talker from, boolean raised) {
        if (host != null) {
            host.tell(driver -> driver.alert(talkgroup, from, raised));
        }
    }

    /** Any thread may ask. */
    public boolean sharesOneTransmitter() {
        return sharesOneTransmitter;
    }

    /** Any thread may ask. */
    public boolean mayCarry(Capability capability) {
        return capabilities.contains(capability);
    }

    /** Empty, and the listener is told why, if the channel cannot transmit now. */
    Optional<OutgoingOver> begin(TalkgroupId talkgroup, Talker talker, OutgoingOver.Listener listener) {
        Transmitter transmitter = host == null ? null : host.linkedTransmitter();
        if (transmitter == null) {
            listener.missed(reports.losses().linkIsDown());
        } else if (!config.talkgroups().containsKey(talkgroup)) {
            listener.missed(reports.losses().unusedTalkgroup(talkgroup));
        } else if (transmitter.isFull()) {
            listener.missed(reports.losses().queueFull());
        } else {
            bench.stopTransmitting();
            return Optional.of(transmitter.begin(talkgroup, talker, listener));
        }
        reports.countFailedTransmission();
        return Optional.empty();
    }

    private void cannotOpen(String reason) {
        reopen();
        reports.linkProblem(
                "The channel cannot be opened: " + reason,
                "Check its settings, and that no other program uses its port or device. The gateway keeps trying.");
    }

    private void reopen() {
        closeDriver(reports.losses().restarted());
        retry.start(RETRY_TIME, this::open);
    }

    private void closeDriver(Loss why) {
        DriverHost closing = host;
        host = null;
        if (closing != null) {
            closing.close(why);
        }
    }
}
