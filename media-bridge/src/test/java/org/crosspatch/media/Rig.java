package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.Position;
import org.crosspatch.core.driver.Reception;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.Outlet;
import org.crosspatch.core.media.RadioEvents;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.radio.ChannelConfig;

/** The whole bridge on the virtual clock, with the test in the place of the core. */
final class Rig implements RadioEvents {
    static final GroupId GROUP = GroupId.of("sip:fire@example.org");
    static final CallId CALL = new CallId("first", GROUP);
    static final TalkgroupId ONE = new TalkgroupId(1);
    static final int SSRC = 0x77;

    final VirtualNetwork network = new VirtualNetwork();
    final RecordingMonitor monitor = new RecordingMonitor();
    final List<String> events = new ArrayList<>();
    final List<Peer> peers = new ArrayList<>();
    final MediaBridge bridge;
    Burst keyedUp;
    FloorFeedback feedback;
    int played;
    private int nextPeerPort = 7000;

    Rig() {
        this(MediaConfig.of(InetAddress.getLoopbackAddress(), 20_000, 20_099));
    }

    Rig(MediaConfig config) {
        bridge = new MediaBridge(config, network, monitor, List.of(network), network.clock::settle);
        bridge.listen(this);
    }

    /** An over that a radio is sending. */
    record Radio(Rig rig, Reception reception, Burst burst, Codec codec) {
        void talk(List<byte[]> frames) {
            for (byte[] frame : frames) {
                reception.speech(frame, 0, frame.length, 0);
                rig.advance(codec.frameMillis());
            }
        }

        void talk(int from, int to) {
            talk(IntStream.range(from, to).mapToObj(Frames::loud).toList());
        }

        /** Releases the PTT, and lets the burst play out. */
        void release() {
            reception.end();
            rig.advance(6000);
        }
    }

    static ChannelConfig config(String name, Driver driver) {
        return new ChannelConfig(
                name,
                driver,
                Settings.of(Map.of()),
                Duration.ofSeconds(30),
                Map.of(ONE, GROUP, new TalkgroupId(2), GROUP, new TalkgroupId(3), GROUP),
                null);
    }

    static List<Burst.Listener> listeners(Burst.Start start, Outlet... outlets) {
        return Stream.of(outlets)
                .map(outlet -> new Burst.Listener(outlet, start, SSRC))
                .toList();
    }

    ScriptedDriver channel(String name, Codec codec) {
        ScriptedDriver driver = new ScriptedDriver(codec);
        bridge.openChannel(config(name, driver));
        advance(0);
        return driver;
    }

    Outlet outlet(ScriptedDriver driver) {
        return outlet(driver, 1);
    }

    Outlet outlet(ScriptedDriver driver, int talkgroup) {
        return bridge.outlet(new Talkgroup(driver.host.name(), new TalkgroupId(talkgroup)));
    }

    Peer unconnectedPeer(SpeechFormat format) {
        nextPeerPort += 4;
        return new Peer(this, format, nextPeerPort);
    }

    Peer peer(SpeechFormat format) {
        return unconnectedPeer(format).connect(1, true);
    }

    /** A peer whose every burst is routed at once. */
    Peer talker(SpeechFormat format, Outlet... outlets) {
        Peer peer = peer(format);
        peer.onBurst = burst -> burst.route(listeners(Burst.Start.FIRST_FRAME, outlets), () -> played++);
        return peer;
    }

    Radio keyUp(ScriptedDriver driver) {
        Reception reception = driver.host.receive(ONE, driver.codec, Talker.UNKNOWN, FloorFeedback.NONE);
        advance(0);
        return new Radio(this, reception, keyedUp, driver.codec);
    }

    /** A radio on a channel of its own, routed at once to any outlets given. */
    Radio radio(Codec codec, Outlet... outlets) {
        Radio radio = keyUp(channel("source" + events.size(), codec));
        route(radio.burst(), outlets);
        return radio;
    }

    void route(Burst burst, Outlet... outlets) {
        route(burst, Talker.UNKNOWN, listeners(Burst.Start.FIRST_FRAME, outlets));
    }

    void route(Burst burst, Talker talker, List<Burst.Listener> listeners) {
        burst.route(
                listeners.stream()
                        .map(each -> new Burst.Listener(each.outlet(), each.start(), each.ssrc(), each.radio(), talker))
                        .toList(),
                () -> played++);
        advance(0);
    }

    /** What a burst's watcher is told from now on. */
    List<String> watch(Burst burst) {
        List<String> told = new ArrayList<>();
        burst.watch(new Burst.Watcher() {
            @Override
            public void onSpeech() {
                told.add("speech");
            }

            @Override
            public void onTalker(Talker talker) {
                told.add(talker.emergency() ? "emergency" : "talker");
            }

            @Override
            public void onEnded() {
                told.add("ended");
            }
        });
        return told;
    }

    /** Drops a burst, and returns what became of it. */
    Burst.Outcome drop(Burst burst) {
        List<Burst.Outcome> told = new ArrayList<>();
        burst.drop(told::add);
        assertThat(told).isEmpty();
        advance(0);
        assertThat(told).hasSize(1);
        return told.get(0);
    }

    void advance(long millis) {
        network.clock.advance(Duration.ofMillis(millis));
    }

    long millis() {
        return network.nanoTime() / 1_000_000;
    }

    @Override
    public void onLinkChanged(String channel, boolean up) {
        events.add(channel + (up ? " up" : " down"));
    }

    @Override
    public void onKeyUp(Talkgroup talkgroup, Talker talker, Burst burst, FloorFeedback answers) {
        events.add("key-up on " + talkgroup);
        keyedUp = burst;
        feedback = answers;
    }

    @Override
    public void onAlert(Talkgroup talkgroup, RadioId radio, boolean raised) {
        events.add("alert on " + talkgroup);
    }

    @Override
    public void onPosition(String channel, RadioId radio, Position position) {
        events.add("position on " + channel);
    }
}
