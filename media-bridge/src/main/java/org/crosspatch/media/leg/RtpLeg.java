package org.crosspatch.media.leg;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.LegMedia;
import org.crosspatch.core.media.LegProtection;
import org.crosspatch.core.media.MediaAgreement;
import org.crosspatch.core.media.MediaNetwork;
import org.crosspatch.core.media.ReceptionReport;
import org.crosspatch.media.floor.FloorCodec;
import org.crosspatch.media.net.MediaPorts;
import org.crosspatch.media.net.SendFailures;
import org.crosspatch.media.net.SocketMonitor;
import org.crosspatch.media.srtp.SrtpServices;
import org.crosspatch.media.talk.OutgoingOver;
import org.crosspatch.media.talk.SpeechOutlet;
import org.crosspatch.media.talk.SrtpFormat;
import org.crosspatch.media.talk.TalkContext;
import org.jspecify.annotations.Nullable;

/** One leg's ports for speech, its reports and floor control. The core calls it on the control loop, and its work is done on its call's loop. */
public final class RtpLeg implements LegMedia, SpeechOutlet {
    /** Binds a port whose packets arrive on the leg's loop. */
    public interface Binder {
        MediaPorts.Port bind(UdpSocket.Receiver receiver, SocketMonitor watch) throws IOException;
    }

    private final TalkContext context;
    private final RandomGenerator random;
    private final LegMedia.Listener listener;
    private final int ssrc;
    private final LegOutlet outlet = new LegOutlet();
    private final SpeechReceiver speech;
    private final LegCrypto crypto;
    private final Supplier<SrtpServices> srtpServices;
    private final SourceAddressFilter speechFilter;
    private final SourceAddressFilter floorFilter;
    private final DiscardedPackets discarded = new DiscardedPackets();
    private final SendFailures sendFailures = new SendFailures();
    private final MediaPorts.Port speechSocket;
    private final MediaPorts.Port floorSocket;

    private final SourceAddressFilter reportFilter;
    private final LegReports reports;
    private final KeepAlives keepAlives;
    private final ByteBuffer nothing = ByteBuffer.allocate(0);
    private boolean floorInUse;

    // The control loop writes these three.
    private volatile @Nullable MediaAgreement agreement;
    private volatile boolean speechProtected;
    private boolean closed;

    /**
     * @param random used from several threads
     * @param srtpServices asked only if the leg is to be protected
     */
    public RtpLeg(
            CallId call,
            MediaNetwork network,
            TalkContext context,
            Binder speechBinder,
            Binder floorBinder,
            SocketMonitor watch,
            PacketCounters counters,
            RandomGenerator random,
            Supplier<SrtpServices> srtpServices,
            LegMedia.Listener listener)
            throws IOException {
        this.context = context;
        this.random = random;
        this.listener = listener;
        this.srtpServices = srtpServices;
        ssrc = random.nextInt();
        reports = new LegReports(context.loop(), ssrc, random, this::sendReport, this::reportFarEnd);
        speech = new SpeechReceiver(
                context, counters, discarded, this::reportBurst, outlet::requestMode, reports::onReceived);
        FloorReceiver floor = new FloorReceiver(context.loop(), counters, this::reportMessage);
        crypto = new LegCrypto(context.loop(), call, speech, floor, reports);
        reportFilter = new SourceAddressFilter(
                context.loop(), network, crypto::receiveReport, counters.foreign(), new DiscardedPackets());
        speechFilter =
                new SourceAddressFilter(context.loop(), network, crypto::receiveSpeech, counters.foreign(), discarded);
        floorFilter = new SourceAddressFilter(
                context.loop(), network, crypto::receiveFloor, counters.foreign(), new DiscardedPackets());
        keepAlives = new KeepAlives(context.loop(), this::sendKeepAlives);
        speechSocket =
                speechBinder.bind(speechFilter, sendFailures.watching(watch).alsoOnOversized(discarded::malformed));
        try {
            floorSocket = floorBinder.bind(floorFilter, watch);
        } catch (IOException e) {
            speechSocket.release();
            context.loop().execute(speechSocket::close);
            throw e;
        }
        context.loop().execute(() -> speechSocket.openRtcp(reportFilter));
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
            SrtpServices shared = srtpServices.get();
            context.loop().execute(() -> crypto.protect(protection, shared));
        }
    }

    @Override
    public void connect(MediaAgreement agreed) {
        if (closed) {
            return;
        }
        agreement = agreed;
        context.loop().execute(() -> {
            outlet.connect(
                    agreed,
                    () -> new LegRtpSender(
                            context.loop(),
                            speechSocket,
                            speechFilter::destination,
                            sendFailures,
                            crypto,
                            reports,
                            random,
                            agreed));
            crypto.prepareFloor(Objects.requireNonNullElse(agreed.floorSsrc(), ssrc));
            speech.expect(agreed.receivePayloadType(), agreed.otherPayloadTypes(), agreed.send());
            floorFilter.admit(agreed.floor());
            speechFilter.admit(agreed.speech());
            reportFilter.admit(agreed.rtcp());
            reports.start(agreed.send().codec().sampleRate());
            keepAlives.restart();
        });
    }

    @Override
    public void send(FloorMessage message) {
        MediaAgreement agreed = agreement;
        if (closed || agreed == null || agreed.floor() == null) {
            return;
        }

        FloorMessage ours = message.withSsrc(Objects.requireNonNullElse(agreed.floorSsrc(), ssrc));
        context.loop().execute(() -> {
            crypto.sendFloor(FloorCodec.write(ours), this::sendToFloorPort);
            onFloorInUse();
        });
    }

    @Override
    public Optional<Loss> takeReceiveLoss() {
        return discarded.take();
    }

    @Override
    public Optional<ReceptionReport> farEndReport() {
        return reports.farEnd();
    }

    @Override
    public void close() {
        closed = true;
        speechSocket.release();
        floorSocket.release();
        context.loop().execute(() -> {
            keepAlives.stop();
            reports.stop();
            outlet.close();
            speech.endBursts();
            crypto.close();
            speechSocket.close();
            floorSocket.close();
        });
    }

    @Override
    public Executor loop() {
        return context.loop();
    }

    /** A peer that agreed to another format is sent the speech encrypted anew, if the gateway has the key. */
    @Override
    public boolean relays(SrtpFormat srtpFormat) {
        MediaAgreement agreed = agreement;
        return speechProtected && (!srtpFormat.readable() || (agreed != null && srtpFormat.suits(agreed.send())));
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
        context.control().execute(() -> {
            if (closed) {
                burst.drop(outcome -> {});
            } else {
                listener.onBurst(burst);
            }
        });
    }

    private void sendReport(ByteBuffer report) {
        InetSocketAddress peer = reportFilter.destination();
        if (peer != null && !peer.getAddress().isAnyLocalAddress()) {
            crypto.sendReport(report, datagram -> speechSocket.sendRtcp(datagram, peer));
        }
    }

    private void reportFarEnd() {
        context.control().execute(() -> {
            if (!closed) {
                listener.onFarEndReport();
            }
        });
    }

    private void sendToFloorPort(ByteBuffer datagram) {
        InetSocketAddress peer = floorFilter.destination();
        if (peer != null) {
            floorSocket.send(datagram, peer);
        }
    }

    /** The first floor message shows that the call is answered, which may be long after its offer came. */
    private void onFloorInUse() {
        if (!floorInUse) {
            floorInUse = true;
            keepAlives.restart();
        }
    }

    /** On hold too, as the mapping is needed afterwards. */
    private void sendKeepAlives() {
        InetSocketAddress peer = speechFilter.destination();
        if (peer != null && !peer.getAddress().isAnyLocalAddress()) {
            speechSocket.send(nothing, peer);
        }
        peer = floorFilter.destination();
        if (peer != null && !peer.getAddress().isAnyLocalAddress()) {
            floorSocket.send(nothing, peer);
        }
    }

    private void reportMessage(FloorMessage message) {
        if (message.type() == FloorMessage.Type.TAKEN || message.type() == FloorMessage.Type.GRANTED) {
            speech.setDualFloor(message.indicator().has(FloorIndicator.DUAL_FLOOR));
        }
        onFloorInUse();
        context.control().execute(() -> {
            if (!closed) {
                listener.onFloorMessage(message);
            }
        });
    }
}
