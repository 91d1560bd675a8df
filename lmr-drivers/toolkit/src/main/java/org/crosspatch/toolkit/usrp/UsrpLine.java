package org.crosspatch.toolkit.usrp;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Timer;
import org.crosspatch.media.codec.waveform.PitchRepeater;
import org.crosspatch.toolkit.audio.AudioLine;
import org.crosspatch.toolkit.link.DroppedPackets;
import org.crosspatch.toolkit.link.UnkeyRepeater;

/** An audio line over USRP packets, to and from one fixed peer. */
public final class UsrpLine implements AudioLine {
    /** The packet that ends an over can be lost, so this much silence ends it too. */
    public static final Duration END_AFTER = Duration.ofMillis(500);

    private static final List<Duration> QUICK_UNKEY_PAUSES = List.of(Duration.ofMillis(100), Duration.ofMillis(100));

    private final InetSocketAddress peer;
    private final Listener listener;
    private final Runnable signOfLife;
    private final ChannelHost host;
    private final UdpSocket socket;
    private final Timer silence;
    private final Timer announced;
    private final UnkeyRepeater unkeyRepeat;
    private final DroppedPackets foreign;
    private final DroppedPackets unusable;
    private final UsrpReorderer order;
    private final PitchRepeater repeater = new PitchRepeater();
    private final Counter lost;
    private final Counter received;
    private final Counter sent;
    private final Counter malformed;
    private final Counter foreignPackets;
    private final Counter endsByTimer;

    private final Runnable onSilence = this::endByTimer;
    private final ByteBuffer voicePacket = UsrpFormat.voicePacket(true);
    private final short[] heard = new short[FRAME_SAMPLES];
    private int sequence;
    private boolean keyed;

    public UsrpLine(ChannelHost host, InetSocketAddress listen, InetSocketAddress peer, Listener listener)
            throws IOException {
        this(host, listen, peer, listener, () -> {});
    }

    /** As the other constructor; {@code signOfLife} runs before each USRP packet from the peer is acted on. */
    public UsrpLine(
            ChannelHost host, InetSocketAddress listen, InetSocketAddress peer, Listener listener, Runnable signOfLife)
            throws IOException {
        this.host = host;
        this.peer = peer;
        this.listener = listener;
        this.signOfLife = signOfLife;
        silence = new Timer(host.loop());
        announced = new Timer(host.loop());
        unkeyRepeat = new UnkeyRepeater(host.loop(), QUICK_UNKEY_PAUSES, this::peerIsTalking, this::unkey);
        foreign = new DroppedPackets(host.loop());
        unusable = new DroppedPackets(host.loop());
        order = new UsrpReorderer(host.loop(), this::inOrder, this::conceal, host.counter("packets_late"));
        lost = host.counter("packets_lost");
        received = host.counter("packets_received");
        sent = host.counter("packets_sent");
        malformed = host.counter("packets_malformed");
        foreignPackets = host.counter("packets_from_strangers");
        endsByTimer = host.counter("overs_ended_by_timer");
        socket = host.openUdp(listen, this::receive);
    }

    @Override
    public void linkUp() {
        if (!keyed) {
            unkeyRepeat.linkUp();
        }
    }

    @Override
    public void announce(Talker talker) {
        unkeyRepeat.stop();
        RadioId radio = talker.radio();
        if (radio != null || !talker.alias().isEmpty()) {
            write(new UsrpPacket.TalkerId(radio == null ? 0 : radio.number(), 0, talker.alias()));
        }
    }

    @Override
    public void send(short[] frame) {
        keyed = true;
        unkeyRepeat.stop();
        socket.send(UsrpFormat.writeVoice(frame, sequence++, voicePacket), peer);
        sent.increment();
    }

    @Override
    public void flush(Runnable sent) {
        abort();
        sent.run();
    }

    @Override
    public void abort() {
        if (keyed) {
            keyed = false;
            unkey();
            unkeyRepeat.repeat();
        }
    }

    /** Shows the peer that we are here, without keying it. */
    public void ping() {
        write(new UsrpPacket.Other());
    }

    @Override
    public void close() {
        abort();
        unkeyRepeat.finish(1);
        announced.stop();
        order.stop();
        silence.stop();
        socket.close();
    }

    private boolean peerIsTalking() {
        return silence.isRunning() || announced.isRunning();
    }

    private void unkey() {
        write(new UsrpPacket.Keying(false));
    }

    private void write(UsrpPacket packet) {
        socket.send(packet.write(sequence++), peer);
        sent.increment();
    }

    private void receive(ByteBuffer datagram, InetSocketAddress from) {
        // The port is not compared, as some peers send from another than the one they listen on.
        if (!from.getAddress().equals(peer.getAddress())) {
            foreignPackets.increment();
            if (foreign.makeAnOver()) {
                reportDropped(
                        "Audio came from " + from.getAddress().getHostAddress() + ", but the peer is "
                                + peer.getAddress().getHostAddress() + ".",
                        "If that is the radio equipment, put its address in 'peer'.");
            }
            return;
        }
        if (UsrpFormat.isUsrp(datagram)) {
            received.increment();
            signOfLife.run();
            order.add(datagram, UsrpFormat.sequence(datagram));
        } else {
            reportUnusable();
        }
    }

    private void conceal() {
        if (silence.isRunning()) {
            lost.increment();
            repeater.fill(heard);
            listener.lost(heard);
        }
    }

    private void inOrder(ByteBuffer datagram) {
        if (UsrpFormat.isVoice(datagram)) {
            hear(UsrpFormat.readVoice(datagram, heard));
        } else {
            UsrpPacket.parse(datagram).ifPresent(this::act);
        }
    }

    private void hear(boolean stillKeyed) {

        // Audio that is not keyed is the last frame of an over, or else an idle peer's filler.
        if (stillKeyed || silence.isRunning()) {
            silence.start(END_AFTER, onSilence);
            unusable.reset();
            repeater.heard(heard);
            listener.heard(heard);
        }
        endUnless(stillKeyed);
    }

    private void act(UsrpPacket packet) {
        if (packet instanceof UsrpPacket.Keying keying) {
            endUnless(keying.keyed());
        } else if (packet instanceof UsrpPacket.TalkerId id) {
            announced.start(END_AFTER, () -> {});
            listener.named(new Talker(RadioId.fromWire(id.radio()).orElse(null), id.name(), false, 0));
        } else if (packet instanceof UsrpPacket.UnusableAudio) {
            announced.start(END_AFTER, () -> {});
            reportUnusable();
        }
    }

    private void endUnless(boolean stillKeyed) {
        if (!stillKeyed && silence.isRunning()) {
            silence.stop();
            listener.flushed();
        }
    }

    private void endByTimer() {
        endsByTimer.increment();
        listener.interrupted();
        listener.flushed();
    }

    private void reportUnusable() {
        malformed.increment();
        if (unusable.makeAnOver()) {
            reportDropped(
                    "The peer's audio cannot be used.",
                    "Set it to send USRP with 16-bit 8 kHz audio in 20 ms packets.");
        }
    }

    private void reportDropped(String problem, String remedy) {
        host.notCarried(host.talkgroups().stream().findFirst().orElse(TalkgroupId.NONE), null, problem, remedy);
    }
}
