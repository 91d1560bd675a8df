package org.crosspatch.media.leg;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.LegMedia;
import org.crosspatch.core.media.LegProtection;
import org.crosspatch.core.media.MediaAgreement;
import org.crosspatch.media.floor.FloorCodec;
import org.crosspatch.media.srtp.SrtpServices;
import org.crosspatch.media.talk.OutgoingOver;
import org.crosspatch.media.talk.SpeechOutlet;
import org.crosspatch.media.talk.SrtpFormat;
import org.crosspatch.media.talk.TalkContext;
import org.jspecify.annotations.Nullable;

/** One leg's two ports. The core calls it on the control loop, and its work is done on its group's loop. */
public final class RtpLeg implements LegMedia, SpeechOutlet {
    /** Binds a port whose packets arrive on the leg's loop. */
    public interface Binder {
        UdpSocket bind(UdpSocket.Receiver receiver) throws IOException;
    }

    private final TalkContext path;
    private final RandomGenerator random;
    private final LegMedia.Listener listener;
    private final int ssrc;
    private final LegOutlet outlet = new LegOutlet();
    private final SpeechReceiver speech;
    private final LegCrypto wire;
    private final Supplier<SrtpServices> protector;
    private final SourceAddressFilter speechGate;
    private final SourceAddressFilter floorGate;
    private final UdpSocket speechSocket;
    private final UdpSocket floorSocket;

    // The control loop writes these three.
    private volatile @Nullable MediaAgreement agreement;
    private volatile boolean speechProtected;
    private boolean closed;

    /**
     * @param random used from several threads
     * @param protector asked only if the leg is to be protected
     */
    public RtpLeg(
            GroupId group,
            TalkContext path,
            Binder speechBinder,
            Binder floorBinder,
            PacketCounters counters,
            RandomGenerator random,
            Supplier<SrtpServices> protector,
            LegMedia.Listener listener)
            throws IOException {
        this.path = path;
        this.random = random;
        this.listener = listener;
        this.protector = protector;
        ssrc = random.nextInt();
        speech = new SpeechReceiver(path, counters, this::reportBurst, outlet::requestMode);
        FloorReceiver floor = new FloorReceiver(path.loop(), counters, this::reportMessage);
        wire = new LegCrypto(path.loop(), group, speech, floor);
        speechGate = new SourceAddressFilter(path.loop(), wire::receiveSpeech, counters.foreign());
        floorGate = new SourceAddressFilter(path.loop(), wire::receiveFloor, counters.foreign());
        speechSocket = speechBinder.bind(speechGate);
        try {
            floorSocket = floorBinder.bind(floorGate);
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
    public void protect(LegProtection protection) {
        if (protection.required().speech() || protection.required().floorControl()) {
            speechProtected = protection.required().speech();
            SrtpServices shared = protector.get();
            path.loop().execute(() -> wire.protect(protection, shared));
        }
    }

    @Override
    public void connect(MediaAgreement agreed) {
        if (closed) {
            return;
        }
        agreement = agreed;
        path.loop().execute(() -> {
            outlet.connect(agreed, () -> new LegRtpSender(path.loop(), speechSocket, wire, random, agreed));
            wire.prepareFloor(Objects.requireNonNullElse(agreed.floorSsrc(), ssrc));
            speech.expect(agreed.receivePayloadType(), agreed.send());
            floorGate.admit(agreed.floor());
            speechGate.admit(agreed.speech());
        });
    }

    @Override
    public void send(FloorMessage message) {
        MediaAgreement agreed = agreement;
        if (closed || agreed == null || agreed.floor() == null) {
            return;
        }
        InetSocketAddress peer = agreed.floor();
        FloorMessage ours = message.withSsrc(Objects.requireNonNullElse(agreed.floorSsrc(), ssrc));
        path.loop().execute(() -> wire.sendFloor(FloorCodec.write(ours), datagram -> floorSocket.send(datagram, peer)));
    }

    @Override
    public void close() {
        closed = true;
        path.loop().execute(() -> {
            outlet.close();
            speech.endBursts();
            wire.close();
            speechSocket.close();
            floorSocket.close();
        });
    }

    @Override
    public Executor loop() {
        return path.loop();
    }

    /** A peer that agreed to another format is sent the speech encrypted anew, if the gateway has the key. */
    @Override
    public boolean relays(SrtpFormat form) {
        MediaAgreement agreed = agreement;
        return speechProtected && (!form.readable() || (agreed != null && form.suits(agreed.send())));
    }

    @Override
    public OutgoingOver begin(Talker talker, int talkerSsrc, OutgoingOver.Listener overListener) {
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
