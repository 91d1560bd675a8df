package org.crosspatch.gateway.engine;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.machine.LocalAddresses;
import org.crosspatch.core.Interworking;
import org.crosspatch.core.capacity.Load;
import org.crosspatch.core.signalling.Signalling;
import org.crosspatch.gateway.loop.ControlLoop;
import org.crosspatch.gateway.loop.LoadMeter;
import org.crosspatch.keys.KeyRing;
import org.crosspatch.media.MediaBridge;
import org.crosspatch.media.capture.PacketTap;
import org.crosspatch.media.net.Scheduling;
import org.crosspatch.media.radio.ChannelConfig;
import org.crosspatch.operations.keys.KeyRefresher;
import org.crosspatch.operations.live.EngineControl;
import org.crosspatch.operations.live.GroupChanges;
import org.crosspatch.operations.live.OutOfServiceChannels;
import org.crosspatch.operations.monitor.LogMonitor;
import org.crosspatch.operations.security.CertificateWatch;
import org.crosspatch.operations.state.FileStateStore;
import org.crosspatch.operations.status.ActionResult;
import org.crosspatch.sip.SipSide;
import org.crosspatch.sip.stack.transport.Tap;

/** The core, on its loop, between the SIP side and the media plane. Any thread but theirs may call it. */
public final class Engine implements EngineControl {

    /**
     * Who watches the wires. They are called on the engine's threads, and must not block.
     *
     * @param incoming may wrap what the core is told of requests
     */
    public record Taps(Tap sip, PacketTap media, UnaryOperator<Signalling.Listener> incoming) {}

    private final Path stateDir;
    private final LogMonitor monitor;
    private final OutOfServiceChannels outOfService;
    private final ControlLoop loop;
    private final CertificateWatch certificates;
    private final SipSide sip;
    private final MediaBridge media;
    private final Interworking core;
    private final LoadMeter load;
    private final GroupServers groupServers;
    private final KeyRefresher keys;
    private final Set<String> linked = ConcurrentHashMap.newKeySet();
    private final GroupChanges groupChanges = new GroupChanges();
    private volatile Configuration configuration;
    private volatile ChannelPlan plan = new ChannelPlan(Map.of());
    private volatile boolean channelsClosed;
    private boolean stopped;

    /**
     * Returns once it listens for SIP.
     *
     * @param onClose is handed what to undo, to be run last first, also after a failure here
     */
    public Engine(Configuration first, Taps taps, LogMonitor monitor, Consumer<Runnable> onClose) throws IOException {
        this.monitor = monitor;
        configuration = first;
        groupChanges.apply(first, Instant.now());
        stateDir = first.stateDir();

        outOfService = new OutOfServiceChannels(stateDir, monitor);
        FileStateStore store = new FileStateStore(stateDir, monitor);
        onClose.accept(store::close);
        keys = new KeyRefresher(stateDir, monitor);
        onClose.accept(keys::close);
        loop = new ControlLoop(ControlLoop.DEFAULT_MAX_WAITING, monitor);
        onClose.accept(loop::close);
        certificates = new CertificateWatch(first, monitor);
        sip = SipSide.start(
                ModuleConfigs.sip(first, keys.ring()).withTls(certificates).withTap(taps.sip()), loop, monitor);
        onClose.accept(sip::close);
        sip.onItsThread(Scheduling::raisePriority);
        sip.mark(first.dscp().sip());
        requireLocal(first.media().address());
        // Closed before SIP, so that no transmitter stays keyed while partners are slow to confirm a release.
        media = MediaBridge.start(ModuleConfigs.media(first, taps.media()), loop, monitor);
        onClose.accept(media::close);
        keys.supply(media);
        core = new Interworking(first.core(), loop, sip, media, monitor, store, new SecureRandom());
        load = new LoadMeter(loop, media.loops(), core::onLoad);
        groupServers = new GroupServers(stateDir, core, loop, monitor, certificates);
        onClose.accept(this::stop);
        plan = ChannelPlan.of(first);
        boolean started = loop.runAndWait(() -> {
            sip.listen(taps.incoming().apply(core));
            media.listen(new LinkTracker(core, linked));
            core.start();
            load.start();
            plan.channels().values().forEach(this::open);
        });
        if (!started) {
            throw new IOException("The gateway could not be started. The log says why.");
        }
        groupServers.apply(first);
        keys.apply(first);
    }

    @Override
    public Configuration configuration() {
        return configuration;
    }

    @Override
    public Path stateDir() {
        return stateDir;
    }

    @Override
    public KeyRing keys() {
        return keys.ring();
    }

    @Override
    public MediaBridge media() {
        return media;
    }

    public CertificateWatch certificates() {
        return certificates;
    }

    @Override
    public Optional<ChannelConfig> channel(String name) {
        return Optional.ofNullable(plan.channels().get(name));
    }

    @Override
    public boolean isLinked(String channel) {
        return linked.contains(channel);
    }

    @Override
    public boolean isOutOfService(String channel) {
        return outOfService.contains(channel);
    }

    @Override
    public boolean isServiceSaved() {
        return outOfService.isSaved();
    }

    @Override
    public CompletableFuture<Optional<ActionResult>> testSystem(String name) {
        return sip.check(name)
                .thenApply(found -> found.map(result -> new ActionResult(result.passed(), result.sentences())));
    }

    @Override
    public int liveDialogs() {
        return sip.liveDialogs();
    }

    @Override
    public int openTransactions() {
        return sip.openTransactions();
    }

    @Override
    public GroupChanges groupChanges() {
        return groupChanges;
    }

    @Override
    public Load load() {
        return load.latest();
    }

    @Override
    public <T> Optional<T> ask(Function<Interworking, T> question) {
        return EngineControl.await(CompletableFuture.supplyAsync(() -> question.apply(core), loop));
    }

    @Override
    public boolean isHealthy() {
        return EngineControl.await(
                        media.ping().thenCombine(CompletableFuture.runAsync(() -> {}, loop), (one, other) -> true))
                .isPresent();
    }

    @Override
    public List<String> interruptions(Configuration wanted) {
        return ask(Interworking::status)
                .map(groups -> Interruptions.of(configuration, wanted, groups, outOfService::contains))
                .orElse(List.of(
                        "The gateway is not answering, so it is not known which calls or emergencies this ends."));
    }

    @Override
    public List<EndedEmergency> endedEmergencies(Configuration wanted) {
        return Interruptions.ofEmergencies(
                configuration, wanted, ask(Interworking::status).orElse(List.of()));
    }

    @Override
    public synchronized boolean apply(Configuration wanted) {
        if (stopped) {
            return false;
        }
        ChannelPlan before = plan;
        ChannelPlan after = ChannelPlan.of(wanted);
        List<ChannelConfig> closing = before.changedIn(after);
        List<ChannelConfig> opening = after.changedIn(before);

        configuration = wanted;
        groupChanges.apply(wanted, Instant.now());
        plan = after;
        certificates.apply(wanted);
        sip.reconfigure(ModuleConfigs.sip(wanted, keys.ring()));
        boolean closed = loop.runAndWait(() -> closing.forEach(channel -> media.closeChannel(channel.name())));
        // One channel may be about to take over another's port.
        EngineControl.await(media.ping());
        closing.stream()
                .map(ChannelConfig::name)
                .filter(name -> !after.channels().containsKey(name))
                .forEach(this::forget);
        boolean opened = loop.runAndWait(() -> {
            media.setTimes(wanted.core().holdTime(), wanted.media().jitterBuffer());
            core.reconfigure(wanted.core());
            opening.forEach(this::open);
        });
        groupServers.apply(wanted);
        keys.apply(wanted);
        return closed && opened;
    }

    @Override
    public synchronized boolean setOutOfService(String name, boolean out) {
        ChannelConfig channel = plan.channels().get(name);
        if (channel == null || stopped) {
            return false;
        }
        if (outOfService.contains(name) == out) {
            return true;
        }
        outOfService.set(name, out);
        boolean asked = loop.runAndWait(() -> {
            media.closeChannel(name);
            open(channel);
        });
        return asked
                && EngineControl.await(media.ping().thenApply(done -> true)).isPresent();
    }

    /** Unkeys and closes every channel for good, without waiting for a change that is being applied. */
    public CompletableFuture<Void> closeChannels() {
        channelsClosed = true;
        return CompletableFuture.runAsync(media::closeChannels, loop).thenCompose(asked -> media.ping());
    }

    private void forget(String channel) {
        outOfService.set(channel, false);
        outOfService.updateAlarm(channel);
        monitor.forgetCounters(channel);
    }

    private void open(ChannelConfig channel) {
        outOfService.updateAlarm(channel.name());
        if (!channelsClosed && !outOfService.contains(channel.name())) {
            media.openChannel(channel);
        }
    }

    private synchronized void stop() {
        stopped = true;
        groupServers.close();
        loop.runAndWait(core::shutdown);
    }

    /** Otherwise a wrong address would show only when the first call failed. */
    private static void requireLocal(InetAddress address) throws IOException {
        if (!LocalAddresses.contains(address)) {
            throw new IOException("media.address " + address.getHostAddress()
                    + " is not an address of this machine. 'ip address' lists those that are.");
        }
    }
}
