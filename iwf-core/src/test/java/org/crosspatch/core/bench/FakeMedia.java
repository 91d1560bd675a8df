package org.crosspatch.core.bench;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.driver.Capability;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.media.LegMedia;
import org.crosspatch.core.media.LegProtection;
import org.crosspatch.core.media.MediaAgreement;
import org.crosspatch.core.media.MediaNetwork;
import org.crosspatch.core.media.MediaPlane;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;

/** The media plane on the virtual clock. */
public final class FakeMedia implements MediaPlane {
    public final Set<String> systemsWithKeys = new HashSet<>();

    static final Duration FRAME = Duration.ofMillis(20);

    /** One leg's ports. */
    public static final class Ports extends FakeOutlet implements LegMedia {
        public LegProtection protection;
        public Loss receiveLoss;

        private final int port;
        final LegMedia.Listener listener;
        public MediaAgreement agreement;
        Consumer<FloorMessage> peer = message -> {};

        Ports(int port, LegMedia.Listener listener) {
            this.port = port;
            this.listener = listener;
        }

        @Override
        public InetSocketAddress speechAddress() {
            return new InetSocketAddress(Bench.TRUSTED, port);
        }

        @Override
        public InetSocketAddress floorAddress() {
            return new InetSocketAddress(Bench.TRUSTED, port + 1);
        }

        @Override
        public int ssrc() {
            return 0x7000_0000 + port;
        }

        @Override
        public Optional<Loss> takeReceiveLoss() {
            Loss loss = receiveLoss;
            receiveLoss = null;
            return Optional.ofNullable(loss);
        }

        @Override
        public void protect(LegProtection changed) {
            protection = changed;
        }

        @Override
        public void connect(MediaAgreement agreed) {
            agreement = agreed;
        }

        @Override
        public void send(FloorMessage message) {
            if (agreement != null && !closed) {
                peer.accept(message.withSsrc(ssrc()));
            }
        }

        @Override
        public void close() {
            closed = true;
        }
    }

    public final List<Ports> legs = new ArrayList<>();
    public final List<FakeBurst> bursts = new ArrayList<>();
    public final Map<Talkgroup, FakeOutlet> transmitters = new LinkedHashMap<>();
    public final List<String> alerts = new ArrayList<>();
    public final Map<Talkgroup, String> calls = new HashMap<>();
    public final Set<String> sharedTransmitters = new HashSet<>();
    public final Set<String> withoutAlerts = new HashSet<>();
    public final List<FakeBurst> everyBurst = new ArrayList<>();
    public int maxLegs = Integer.MAX_VALUE;
    public boolean outOfPorts;
    private final Loop loop;
    private final Timer clock;

    FakeMedia(Loop loop) {
        this.loop = loop;
        this.clock = new Timer(loop);
    }

    public long openLegs() {
        return legs.stream().filter(leg -> !leg.closed).count();
    }

    FakeBurst newBurst(int ssrc) {
        FakeBurst burst = new FakeBurst(loop, ssrc);
        bursts.add(burst);
        everyBurst.add(burst);
        if (!clock.isRunning()) {
            clock.start(FRAME, this::tick);
        }
        return burst;
    }

    private void tick() {
        bursts.removeIf(FakeBurst::isDropped);
        List.copyOf(bursts).forEach(FakeBurst::tick);
        if (!bursts.isEmpty()) {
            clock.start(FRAME, this::tick);
        }
    }

    @Override
    public boolean sharesOneTransmitter(String channel) {
        return sharedTransmitters.contains(channel);
    }

    @Override
    public boolean mayCarry(String channel, Capability capability) {
        return capability != Capability.ALERT_TO_RADIOS || !withoutAlerts.contains(channel);
    }

    @Override
    public boolean hasKeyOf(String system) {
        return systemsWithKeys.contains(system);
    }

    @Override
    public Optional<LegMedia> openLeg(CallId call, MediaNetwork network, LegMedia.Listener listener) {
        if (outOfPorts || (legs.size() >= maxLegs && openLegs() >= maxLegs)) {
            return Optional.empty();
        }
        legs.add(new Ports(10_000 + 2 * legs.size(), listener));
        return Optional.of(legs.get(legs.size() - 1));
    }

    @Override
    public FakeOutlet outlet(Talkgroup talkgroup) {
        return transmitters.computeIfAbsent(talkgroup, key -> new FakeOutlet());
    }

    @Override
    public void callChanged(Talkgroup talkgroup, boolean active, boolean emergency) {
        calls.put(talkgroup, active ? emergency ? "emergency" : "call" : "none");
    }

    @Override
    public void alert(Talkgroup talkgroup, Talker from, boolean raised) {
        alerts.add(talkgroup.channel() + " " + from.radio() + " " + raised);
    }
}
