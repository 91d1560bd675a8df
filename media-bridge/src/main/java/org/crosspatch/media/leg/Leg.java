package org.crosspatch.media.leg;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.random.RandomGenerator;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.LegMedia;
import org.crosspatch.core.media.MediaAgreement;
import org.crosspatch.media.floor.FloorCodec;
import org.crosspatch.media.talk.Over;
import org.crosspatch.media.talk.SpeechOutlet;
import org.crosspatch.media.talk.TalkPath;
import org.jspecify.annotations.Nullable;

/** One leg's two ports. The core calls it on the control loop, and its work is done on its group's loop. */
public final class Leg implements LegMedia, SpeechOutlet {
    /** Binds a port whose packets arrive on the leg's loop. */
    public interface Binder {
        UdpSocket bind(UdpSocket.Receiver receiver) throws IOException;
    }

    private final TalkPath path;
    private final RandomGenerator random;
    private final LegMedia.Listener listener;
    private final int ssrc;
    private final LegOutlet outlet = new LegOutlet();
    private final SpeechReceiver speech;
    private final PeerGate speechGate;
    private final PeerGate floorGate;
    private final UdpSocket speechSocket;
    private final UdpSocket floorSocket;

    // These two belong to the control loop.
    private @Nullable MediaAgreement agreement;
    private boolean closed;

    /** @param random used from several threads */
    public Leg(
            TalkPath path, Binder binder, PacketCounters counters, RandomGenerator random, LegMedia.Listener listener)
            throws IOException {
        this.path = path;
        this.random = random;
        this.listener = listener;
        ssrc = random.nextInt();
        speech = new SpeechReceiver(path, counters, this::reportBurst, outlet::requestMode);
        FloorReceiver floor = new FloorReceiver(path.loop(), counters, this::reportMessage);
        speechGate = new PeerGate(path.loop(), speech::receive, counters.foreign());
        floorGate = new PeerGate(path.loop(), floor::receive, counters.foreign());
        speechSocket = binder.bind(speechGate);
        try {
            floorSocket = binder.bind(floorGate);
        } catch (IOException e) {
            path.loop().execute(speechSocket::close);
            throw e;
        }
    }

    @Override
    public InetSocketAddress speechAddress() {
        return speechSocket.localAddress();
    }

    @Override
    public InetSocketAddress floorAddress() {
        return floorSocket.localAddress();
    }

    @Override
    public int ssrc() {
        return ssrc;
    }

    @Override
    public void connect(MediaAgreement agreed) {
        if (closed) {
            return;
        }
        agreement = agreed;
        path.loop().execute(() -> {
            outlet.connect(agreed, () -> new RtpSender(path.loop(), speechSocket, random, agreed));
            speech.expect(agreed.receivePayloadType(), agreed.send());
            floorGate.admit(agreed.floor());
            speechGate.admit(agreed.speech());
        });
    }

    @Override
    public void send(FloorMessage message) {
        if (closed || agreement == null || agreement.floor() == null) {
            return;
        }
        InetSocketAddress peer = agreement.floor();
        FloorMessage ours = message.withSsrc(Objects.requireNonNullElse(agreement.floorSsrc(), ssrc));
        path.loop().execute(() -> floorSocket.send(FloorCodec.write(ours), peer));
    }

    @Override
    public void close() {
        closed = true;
        path.loop().execute(() -> {
            outlet.close();
            speech.endBursts();
            speechSocket.close();
            floorSocket.close();
        });
    }

    @Override
    public Executor loop() {
        return path.loop();
    }

    @Override
    public Over begin(Talker talker, int talkerSsrc, Over.Listener overListener) {
        return outlet.begin(talkerSsrc, overListener);
    }

    @Override
    public String toString() {
        return "the leg on port " + speechAddress().getPort();
    }

    private void reportBurst(Burst burst) {
        path.control().execute(() -> {
            if (closed) {
                burst.drop();
            } else {
                listener.onBurst(burst);
            }
        });
    }

    private void reportMessage(FloorMessage message) {
        path.control().execute(() -> {
            if (!closed) {
                listener.onFloorMessage(message);
            }
        });
    }
}
