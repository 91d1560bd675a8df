package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.Position;
import org.crosspatch.core.driver.Reception;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.LegMedia;
import org.crosspatch.core.media.MediaAgreement;
import org.crosspatch.core.media.MediaNetwork;
import org.crosspatch.core.media.Outlet;
import org.crosspatch.core.media.RadioEvents;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.capture.PcapWriter;
import org.crosspatch.media.floor.FloorCodec;
import org.crosspatch.media.net.EpollLoop;
import org.crosspatch.media.rtp.RtpHeader;
import org.crosspatch.testing.Tshark;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OverRealSocketsTest implements RadioEvents, LegMedia.Listener {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final FloorMessage IDLE =
            FloorMessage.of(FloorMessage.Type.IDLE).with(FloorField.SEQUENCE_NUMBER, 1);

    private final RecordingMonitor monitor = new RecordingMonitor();
    private final BlockingQueue<Object> told = new LinkedBlockingQueue<>();
    private final ScriptedDriver station = new ScriptedDriver(Codec.PCM);
    private final EpollLoop control = EpollLoop.start("control");
    private DatagramSocket speech;
    private DatagramSocket floor;
    private Path file;
    private PcapWriter capture;
    private MediaBridge bridge;
    private LegMedia leg;

    @BeforeEach
    void start(@TempDir Path folder) throws Exception {
        speech = new DatagramSocket(0, LOOPBACK);
        floor = new DatagramSocket(0, LOOPBACK);
        file = folder.resolve("call.pcap");
        capture = PcapWriter.create(file);
        int lowest = Math.min(speech.getLocalPort(), 60_000);
        bridge =
                MediaBridge.start(MediaConfig.of(LOOPBACK, lowest, lowest + 500).withTap(capture), control, monitor);
        bridge.listen(this);
        bridge.openChannel(Rig.config("ridge", station));
        assertThat(next(Boolean.class)).isTrue();
        leg = bridge.openLeg(Rig.CALL, MediaNetwork.DEFAULT, this).orElseThrow();
        control.execute(() -> leg.connect(new MediaAgreement(
                (InetSocketAddress) speech.getLocalSocketAddress(),
                (InetSocketAddress) floor.getLocalSocketAddress(),
                null,
                Peer.AMR_WB,
                96,
                2,
                true)));
    }

    @AfterEach
    void stop() throws IOException {
        bridge.close();
        control.close();
        capture.close();
        speech.close();
        floor.close();
    }

    @Test
    void aRadiosOverReachesTheLegAsTsharkExpects() throws Exception {
        station.host.loop().execute(() -> {
            Reception reception = station.host.receive(Rig.ONE, Codec.PCM, Talker.UNKNOWN, FloorFeedback.NONE);
            Frames.range(0, 10).forEach(n -> reception.speech(Frames.loud(n), 0, 320, 0));
            reception.end();
        });
        Burst burst = next(Burst.class);
        CountDownLatch played = new CountDownLatch(1);
        control.execute(() -> burst.route(Rig.listeners(Burst.Start.FIRST_FRAME, leg), () -> {
            leg.send(IDLE);
            played.countDown();
        }));
        assertThat(played.await(60, TimeUnit.SECONDS)).isTrue();
        bridge.close();
        capture.close();
        DatagramPacket packet = nextFloorMessage();
        assertThat(FloorCodec.read(ByteBuffer.wrap(packet.getData(), 0, packet.getLength()))
                        .messages())
                .containsExactly(IDLE.withSsrc(leg.ssrc()));
        Tshark tshark = Tshark.of(file)
                .decoding(speech.getLocalPort(), "rtp")
                .decoding(floor.getLocalPort(), "rtcp")
                .amrWb(96, false);
        assertThat(tshark.fields("rtp", "rtp.marker", "amr.wb.toc.ft"))
                .extracting(row -> String.join(" ", row))
                .containsExactly("1 2,2", "0 2,2", "0 2,2", "0 2,2", "0 2,2", "0 2");
        assertThat(tshark.complaints()).isEmpty();
    }

    @Test
    void aLegKeysTheRadioPastAnOversizedPacketAndClosingUnkeysIt() throws Exception {
        send(speech, ByteBuffer.allocate(3000), leg.speechAddress());
        send(floor, FloorCodec.write(IDLE), leg.floorAddress());
        assertThat(next(FloorMessage.class)).isEqualTo(IDLE);
        send(
                speech,
                Peer.packet(Peer.AMR_WB, new RtpHeader().set(true, 96, 0, 0, 5), 15, Frames.amrWb(2)),
                leg.speechAddress());
        Burst burst = next(Burst.class);
        Outlet outlet = bridge.outlet(new Talkgroup("ridge", Rig.ONE));
        control.execute(() -> burst.route(Rig.listeners(Burst.Start.FIRST_FRAME, outlet), () -> {}));
        for (int tries = 0;
                tries < 6000
                        && (station.keyings.isEmpty() || station.last().frames.isEmpty());
                tries++) {
            Thread.sleep(10);
        }
        bridge.close();
        assertThat(station.last().frames).isNotEmpty();
        assertThat(station.keyedCount()).isZero();
        assertThat(station.calls).endsWith("close");
        assertThat(monitor.count("packets_oversized")).isOne();
    }

    @Test
    void aLegTakesOverPortsFromAnotherLoopAndAnOverBetweenLoopsIsAccountedFor() throws Exception {
        bridge.close();
        next(Boolean.class);
        int lowest = leg.speechAddress().getPort();
        List<EpollLoop> loops = List.of(EpollLoop.start("first"), EpollLoop.start("second"));
        bridge = new MediaBridge(
                MediaConfig.of(LOOPBACK, lowest, lowest + 20),
                control,
                monitor,
                loops,
                () -> loops.forEach(EpollLoop::close));
        bridge.listen(this);
        bridge.openChannel(Rig.config("ridge", station));
        next(Boolean.class);
        control.execute(() -> {
            LegMedia idle = bridge.openLeg(Rig.CALL, MediaNetwork.DEFAULT, this).orElseThrow();
            while (bridge.openLeg(Rig.CALL, MediaNetwork.DEFAULT, this).isPresent()) {
                assertThat(monitor.alarms).isEmpty();
            }
            idle.close();
            LegMedia urgent = bridge.openLeg(
                            new CallId("second", GroupId.of("sip:other@example.org")), MediaNetwork.DEFAULT, this)
                    .orElseThrow();
            urgent.connect(new MediaAgreement(
                    (InetSocketAddress) speech.getLocalSocketAddress(),
                    (InetSocketAddress) floor.getLocalSocketAddress(),
                    null,
                    Peer.AMR_WB,
                    96,
                    2,
                    true));
            urgent.send(IDLE);
            told.add(urgent);
        });
        LegMedia urgent = next(LegMedia.class);
        DatagramPacket packet = nextFloorMessage();

        station.host.loop().execute(() -> {
            Reception reception = station.host.receive(Rig.ONE, Codec.PCM, Talker.UNKNOWN, FloorFeedback.NONE);
            Frames.range(0, 10).forEach(n -> reception.speech(Frames.loud(n), 0, 320, 0));
            reception.end();
        });
        Burst burst = next(Burst.class);
        control.execute(() -> burst.route(Rig.listeners(Burst.Start.FIRST_FRAME, urgent), () -> burst.drop(told::add)));

        assertThat(next(Burst.Outcome.class).sent())
                .containsOnly(Map.entry(urgent, new Burst.Sent(Duration.ofMillis(200), null)));
        assertThat(packet.getSocketAddress()).isEqualTo(urgent.floorAddress());
        assertThat(monitor.alarms).isEmpty();
    }

    private DatagramPacket nextFloorMessage() throws IOException {
        floor.setSoTimeout(60_000);
        while (true) {
            DatagramPacket packet = new DatagramPacket(new byte[100], 100);
            floor.receive(packet);
            if (packet.getLength() > 0) {
                return packet;
            }
        }
    }

    private static void send(DatagramSocket from, ByteBuffer datagram, InetSocketAddress to) throws IOException {
        from.send(new DatagramPacket(datagram.array(), datagram.limit(), to));
    }

    private <T> T next(Class<T> type) throws InterruptedException {
        return type.cast(Objects.requireNonNull(told.poll(60, TimeUnit.SECONDS), "The bridge told nothing"));
    }

    @Override
    public void onLinkChanged(String channel, boolean up) {
        told.add(up);
    }

    @Override
    public void onKeyUp(Talkgroup talkgroup, Talker talker, Burst burst, FloorFeedback feedback) {
        told.add(burst);
    }

    @Override
    public void onPosition(String channel, RadioId radio, Position position) {}

    @Override
    public void onAlert(Talkgroup talkgroup, RadioId radio, boolean raised) {
        told.add(talkgroup);
    }

    @Override
    public void onFloorMessage(FloorMessage message) {
        told.add(message);
    }

    @Override
    public void onBurst(Burst burst) {
        told.add(burst);
    }
}
