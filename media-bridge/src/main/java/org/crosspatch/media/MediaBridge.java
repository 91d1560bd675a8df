package org.crosspatch.media;

import java.io.IOException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.driver.Capability;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.media.LegMedia;
import org.crosspatch.core.media.MediaNetwork;
import org.crosspatch.core.media.MediaPlane;
import org.crosspatch.core.media.Outlet;
import org.crosspatch.core.media.RadioEvents;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.media.bench.ChannelProbe;
import org.crosspatch.media.leg.PacketCounters;
import org.crosspatch.media.leg.RtpLeg;
import org.crosspatch.media.net.EpollLoop;
import org.crosspatch.media.net.MediaPorts;
import org.crosspatch.media.net.SocketLoop;
import org.crosspatch.media.net.SocketMonitor;
import org.crosspatch.media.radio.ChannelBench;
import org.crosspatch.media.radio.ChannelConfig;
import org.crosspatch.media.radio.ChannelServices;
import org.crosspatch.media.radio.HostedChannel;
import org.crosspatch.media.radio.RadioOutlet;
import org.crosspatch.media.srtp.MediaKeys;
import org.crosspatch.media.srtp.PacketIndexStore;
import org.crosspatch.media.srtp.SrtpServices;
import org.crosspatch.media.talk.TalkContext;
import org.crosspatch.media.talk.TalkCounters;
import org.crosspatch.media.talk.TickAllocator;
import org.jspecify.annotations.Nullable;

/**
 * The media plane: the loops, the ports and the radio channels. A call's legs and bursts keep to one loop, and so does
 * a channel's driver. Call it on the control loop, or on one other thread while that is not yet or no longer in use.
 */
public final class MediaBridge implements MediaPlane, AutoCloseable {
    private static final String SOURCE = "media";
    private static final String PORTS_ALARM = "media ports";

    private record Lane(SocketLoop loop, TalkContext context) {}

    private final MediaConfig config;
    private final Executor control;
    private final Monitor monitor;
    private volatile List<Lane> lanes;
    private final Placement placement;
    private final Runnable stopLoops;
    private final MediaPorts ports;
    private final SocketMonitor watch;
    private final PacketCounters packetCounters;
    private final RandomGenerator random = new SecureRandom();
    private final Map<String, HostedChannel> channels = new ConcurrentHashMap<>();
    private final Map<Talkgroup, Outlet> outlets = new ConcurrentHashMap<>();
    private final Map<String, ChannelProbe> probes = new ConcurrentHashMap<>();
    private volatile @Nullable RadioEvents events;
    private volatile @Nullable SrtpServices srtpServices;
    private @Nullable String portsProblem;
    private boolean portsAlarm;

    MediaBridge(
            MediaConfig config,
            Executor control,
            Monitor monitor,
            List<? extends SocketLoop> loops,
            Runnable stopLoops) {
        this.config = config;
        this.control = control;
        this.monitor = monitor;
        this.stopLoops = stopLoops;
        TalkCounters counters = TalkCounters.of(monitor, SOURCE);
        lanes = loops.stream()
                .map(loop -> new Lane(
                        loop,
                        new TalkContext(
                                loop, control, config.holdTime(), config.jitterTime(), counters, new TickAllocator())))
                .toList();
        placement = new Placement(loops.size());
        ports = new MediaPorts(config.address(), config.lowestPort(), config.highestPort());
        watch = SocketMonitor.of(config.tap(), monitor, SOURCE);
        packetCounters = PacketCounters.of(monitor, SOURCE);
    }

    public static MediaBridge start(MediaConfig config, Executor controlLoop, Monitor monitor) {
        List<EpollLoop> loops = IntStream.rangeClosed(1, config.loops())
                .mapToObj(number -> EpollLoop.start("media-" + number))
                .map(loop -> config.realTime() ? loop.inRealTime() : loop.withRaisedPriority())
                .map(loop -> loop.forSpeech(config.voiceDscp()))
                .toList();
        MediaBridge bridge =
                new MediaBridge(config, controlLoop, monitor, loops, () -> loops.forEach(EpollLoop::close));
        bridge.ports.beginAtRandom(bridge.random);
        return bridge;
    }

    /** Sets who is told of the radios. It comes before the first {@link #openChannel}. */
    public void listen(RadioEvents listener) {
        events = listener;
    }

    /** Sets where keys come from. It comes before the first protected leg. */
    public void useKeys(MediaKeys keys, PacketIndexStore indexStore) {
        srtpServices = SrtpServices.of(keys, indexStore, lanes.get(0).loop(), monitor, SOURCE);
    }

    /** Opens a channel, in place of any with its name. If that fails, it raises an alarm and keeps trying. */
    public void openChannel(ChannelConfig channel) {
        RadioEvents listener = Objects.requireNonNull(events, "Call listen before openChannel");
        SocketLoop loop = lanes.get(placement.place(channel)).loop();
        ChannelServices services = new ChannelServices(
                loop,
                ports,
                config.tap(),
                monitor,
                listener,
                control,
                group -> laneOf(group).context(),
                probe(channel.name()));
        closeChannel(channel.name());
        HostedChannel hosted = new HostedChannel(channel, services);
        channels.put(channel.name(), hosted);
        loop.execute(hosted::open);
    }

    /** Unkeys and closes a channel, if there is one of that name. */
    public void closeChannel(String name) {
        onChannel(name, HostedChannel::close);
        channels.remove(name);
    }

    public void closeChannels() {
        List.copyOf(channels.keySet()).forEach(this::closeChannel);
    }

    /** Changes the times of the legs and the radio overs that begin from now on. */
    public void setTimes(Duration holdTime, Duration jitterTime) {
        lanes = lanes.stream()
                .map(lane -> new Lane(lane.loop(), lane.context().withTimes(holdTime, jitterTime)))
                .toList();
    }

    /** Any thread may ask. */
    public ChannelProbe probe(String channel) {
        return probes.computeIfAbsent(
                channel, name -> ChannelProbe.on(lanes.get(0).loop()));
    }

    /** Uses a channel's bench tools on its loop; the answer is empty if it is not open. Any thread may ask. */
    public <T> CompletableFuture<Optional<T>> onBench(String name, Function<ChannelBench, T> use) {
        return CompletableFuture.supplyAsync(
                () -> Optional.ofNullable(channels.get(name))
                        .map(HostedChannel::bench)
                        .map(use),
                laneOf(name).loop());
    }

    /** How many ports of the range are bound. Any thread may ask. */
    public int openPorts() {
        return ports.inUse();
    }

    /** The threads that carry speech, for measuring. Any thread may ask. */
    public List<Executor> loops() {
        return lanes.stream().<Executor>map(Lane::loop).toList();
    }

    /** Done once every loop has run what it was handed before. Any thread may ask. */
    public CompletableFuture<Void> ping() {
        return CompletableFuture.allOf(lanes.stream()
                .map(lane -> CompletableFuture.runAsync(() -> {}, lane.loop()))
                .toArray(CompletableFuture<?>[]::new));
    }

    @Override
    public Optional<LegMedia> openLeg(CallId call, MediaNetwork network, LegMedia.Listener listener) {
        Lane lane = lanes.get(placement.of(call));
        try {
            RtpLeg leg = new RtpLeg(
                    call,
                    network,
                    lane.context(),
                    (receiver, own) -> ports.open(network.address(), lane.loop(), receiver, own),
                    (receiver, own) ->
                            ports.open(network.address(), lane.loop().forControl(config.floorDscp()), receiver, own),
                    watch,
                    packetCounters,
                    random,
                    () -> Objects.requireNonNull(srtpServices, "Call useKeys before protecting a leg"),
                    listener);
            portsProblem = null;
            if (portsAlarm) {
                portsAlarm = false;
                monitor.clearAlarm(PORTS_ALARM);
            }
            return Optional.of(leg);
        } catch (IOException e) {
            portsProblem = e.getMessage() + ".";
            // Later, as the core may yet make room in this task.
            control.execute(this::raisePortsAlarm);
            return Optional.empty();
        }
    }

    @Override
    public boolean sharesOneTransmitter(String name) {
        HostedChannel channel = channels.get(name);
        return channel != null && channel.sharesOneTransmitter();
    }

    @Override
    public boolean mayCarry(String name, Capability capability) {
        HostedChannel channel = channels.get(name);
        return channel == null || channel.mayCarry(capability);
    }

    @Override
    public boolean hasKeyOf(String system) {
        SrtpServices shared = srtpServices;
        return shared != null && shared.keys().forSystem(system).isPresent();
    }

    @Override
    public Outlet outlet(Talkgroup talkgroup) {
        String name = talkgroup.channel();
        return outlets.computeIfAbsent(
                talkgroup,
                key -> new RadioOutlet(key, () -> laneOf(name).loop(), () -> Optional.ofNullable(channels.get(name))));
    }

    @Override
    public void callChanged(Talkgroup talkgroup, boolean active, boolean emergency) {
        onChannel(talkgroup.channel(), channel -> channel.callChanged(talkgroup.id(), active, emergency));
    }

    @Override
    public void alert(Talkgroup talkgroup, Talker from, boolean raised) {
        onChannel(talkgroup.channel(), channel -> channel.alert(talkgroup.id(), from, raised));
    }

    /** Unkeys every transmitter and closes every channel, waits until that is done, and ends the loops. */
    @Override
    public void close() {
        List.copyOf(channels.keySet()).forEach(this::closeChannel);
        stopLoops.run();
    }

    private void raisePortsAlarm() {
        if (portsProblem != null) {
            portsAlarm = true;
            monitor.raiseAlarm(
                    PORTS_ALARM,
                    Severity.MAJOR,
                    portsProblem,
                    "Check that the media addresses are this machine's, or widen the range of media ports.");
        }
    }

    private void onChannel(String name, Consumer<HostedChannel> action) {
        HostedChannel channel = channels.get(name);
        if (channel != null) {
            laneOf(name).loop().execute(() -> action.accept(channel));
        }
    }

    private Lane laneOf(String channel) {
        return lanes.get(placement.of(channel));
    }

    private Lane laneOf(GroupId group) {
        return lanes.get(placement.of(group));
    }
}
