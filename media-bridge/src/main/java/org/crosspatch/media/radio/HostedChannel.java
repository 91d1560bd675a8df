package org.crosspatch.media.radio;

import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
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
    private @Nullable DriverHost host;

    public HostedChannel(ChannelConfig config, ChannelServices services) {
        this.config = config;
        this.services = services;
        reports = new ChannelReports(config, services.monitor(), services.loop());
        retry = new Timer(services.loop());
        bench = new ChannelBench(
                services.loop(),
                services.probe(),
                () -> Optional.ofNullable(host).map(DriverHost::linkedTransmitter),
                calls);
    }

    public ChannelBench bench() {
        return bench;
    }

    public void open() {
        DriverHost opening = new DriverHost(config, services, reports, bench, this::reopen);
        host = opening;
        try {
            opening.open();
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
        closeDriver();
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

    /** Empty, and reported, if the channel cannot transmit now. */
    Optional<OutgoingOver> begin(TalkgroupId talkgroup, Talker talker, OutgoingOver.Listener listener) {
        Transmitter transmitter = host == null ? null : host.linkedTransmitter();
        if (transmitter == null) {
            reports.notTransmitted(talkgroup, "the link is down.");
        } else if (!config.talkgroups().containsKey(talkgroup)) {
            reports.notTransmitted(talkgroup, "the channel does not carry that talkgroup.");
        } else if (transmitter.isFull()) {
            reports.notTransmitted(talkgroup, "too many calls are waiting for the transmitter.");
        } else {
            bench.stopTransmitting();
            return Optional.of(transmitter.begin(talkgroup, talker, listener));
        }
        return Optional.empty();
    }

    private void cannotOpen(String reason) {
        reopen();
        reports.linkProblem(
                "The channel cannot be opened: " + reason,
                "Check its settings, and that no other program uses its port or device. The gateway keeps trying.");
    }

    private void reopen() {
        closeDriver();
        retry.start(RETRY_TIME, this::open);
    }

    private void closeDriver() {
        DriverHost closing = host;
        host = null;
        if (closing != null) {
            closing.close();
        }
    }
}
