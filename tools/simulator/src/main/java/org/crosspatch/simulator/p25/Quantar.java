package org.crosspatch.simulator.p25;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.p25.v24.RecordLayout;
import org.crosspatch.p25.v24.RecordTransport;
import org.crosspatch.p25.v24.V24Channel;
import org.crosspatch.p25.v24.V24Record;
import org.crosspatch.p25.word.Tsbk;
import org.crosspatch.simulator.radio.ChannelFarEnd;
import org.crosspatch.simulator.radio.ChannelSettings;
import org.crosspatch.simulator.radio.FarEndHost;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.simulator.radio.PtyPair;

/** A Quantar on its V.24 line, behind a USB adapter on a pair of pseudo-terminals or behind a Cisco router. */
public final class Quantar extends ChannelFarEnd {
    private static final RecordLayout LAYOUT = new RecordLayout(true);
    private static final String RECEIVE_TIMEOUT = "3s";

    /** The box between the station and the gateway. Use it on the far end's loop. */
    interface Box extends RecordTransport {
        void start(FarEndHost host, Events station);

        void plug(boolean in);

        void sendNoise(byte[] bytes);
    }

    private final Box box;
    private final List<RadioId> acknowledged;

    private Quantar(Box box, Settings gatewayKeys, List<RadioId> acknowledged) {
        super(
                "Quantar",
                new ChannelSettings("p25-v24", gatewayKeys).with("receive-timeout", RECEIVE_TIMEOUT),
                List.of(),
                host -> new V24Channel(Settings.of(Map.of("receive-timeout", RECEIVE_TIMEOUT)), host, events -> {
                    box.start(host, new Watcher(host, events, acknowledged));
                    return box;
                }));
        this.box = box;
        this.acknowledged = acknowledged;
    }

    /** Needs {@code socat}. */
    public static Quantar startOnAdapter() {
        PtyPair cable = PtyPair.create();
        return new Quantar(
                new V24Adapter(cable),
                Settings.of(Map.of("serial.port", cable.gatewayPort())),
                new CopyOnWriteArrayList<>());
    }

    public static Quantar startOnRouter() {
        InetSocketAddress gateway = Loopback.freeAddress();
        Map<String, String> keys = Map.of(
                "stun.listen",
                Loopback.spell(gateway),
                "stun.peer",
                gateway.getAddress().getHostAddress());
        return new Quantar(new StunRouter(gateway), Settings.of(keys), new CopyOnWriteArrayList<>());
    }

    @Override
    public void raiseAlarm(TalkgroupId talkgroup, RadioId radio) {
        onLoop(() -> box.send(LAYOUT.signalling(Tsbk.emergencyAlarm(talkgroup.number(), radio.number()))));
    }

    /** The user ends the emergency. */
    public void cancelAlarm(TalkgroupId talkgroup, RadioId radio) {
        onLoop(() -> box.send(LAYOUT.signalling(Tsbk.emergencyCancel(talkgroup.number(), radio.number()))));
    }

    /** The radios whose alarms and cancels the gateway has acknowledged. */
    public List<RadioId> acknowledgedAlarms() {
        return List.copyOf(acknowledged);
    }

    @Override
    public void dropLink() {
        onLoop(() -> box.plug(false));
        super.dropLink();
    }

    @Override
    public void restoreLink() {
        super.restoreLink();
        onLoop(() -> box.plug(true));
    }

    @Override
    protected void sendRaw(byte[] bytes) {
        box.sendNoise(bytes);
    }

    /** Watches what the gateway sends on its way to the station. */
    private record Watcher(FarEndHost host, RecordTransport.Events station, List<RadioId> acknowledged)
            implements RecordTransport.Events {
        @Override
        public void up() {
            station.up();
        }

        @Override
        public void down(String problem, String remedy) {
            station.down(problem, remedy);
        }

        @Override
        public void received(byte[] bytes) {
            V24Record record = RecordLayout.parse(bytes).orElseGet(V24Record.Skipped::new);
            if (record instanceof V24Record.Marker marker && marker.voice()) {
                host.setKeyed(marker.start() && host.cable().isConnected());
            } else if (record instanceof V24Record.Signalling signalling
                    && signalling.block().isAcknowledgement()) {
                RadioId.fromWire(signalling.block().unit()).ifPresent(acknowledged::add);
            }
            station.received(bytes);
        }
    }
}
