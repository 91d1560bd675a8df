package org.crosspatch.bench.load;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Reception;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.net.EpollLoop;
import org.crosspatch.p25.dfsi.DfsiDriver;
import org.crosspatch.simulator.radio.ChannelSettings;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.simulator.radio.UnattendedHost;
import org.jspecify.annotations.Nullable;

/** A P25 base station with one radio behind it, and the driver's usual timers. Its sockets close with its loop. */
public final class DfsiEndpoint implements RadioEndpoint {
    private static final TalkgroupId TALKGROUP = new TalkgroupId(1);

    private final EpollLoop loop;
    private final RadioId radio;
    private final InetSocketAddress own = Loopback.freeAddress();
    private final InetSocketAddress gateway = Loopback.freeAddress();
    private final Host host;
    private final RadioChannel station;

    private volatile @Nullable ArrivalRecorder recorder;

    public DfsiEndpoint(EpollLoop loop, RadioId radio) {
        this.loop = loop;
        this.radio = radio;
        this.host = new Host();
        this.station = CompletableFuture.supplyAsync(this::open, loop).join();
    }

    @Override
    public ChannelSettings channel() {
        return new ChannelSettings("p25-dfsi", settings("host", gateway, own));
    }

    @Override
    public TalkgroupId talkgroup() {
        return TALKGROUP;
    }

    @Override
    public boolean isLinked() {
        return host.isLinked();
    }

    @Override
    public Codec codec() {
        return Codec.IMBE;
    }

    @Override
    public Over say(List<byte[]> frames) {
        PacedSender sender = new PacedSender(loop, codec(), frames);
        loop.execute(() -> new KeyUp(sender).begin());
        return sender;
    }

    @Override
    public void listenWith(ArrivalRecorder listener) {
        recorder = listener;
    }

    private RadioChannel open() {
        try {
            return new DfsiDriver().open(settings("station", own, gateway), host);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Settings settings(String role, InetSocketAddress listen, InetSocketAddress peer) {
        return Settings.of(Map.of("role", role, "listen", Loopback.spell(listen), "peer", Loopback.spell(peer)));
    }

    private final class KeyUp implements Transmission.Listener, PacedSender.Line {
        private final PacedSender sender;
        private @Nullable Transmission transmission;

        KeyUp(PacedSender sender) {
            this.sender = sender;
        }

        void begin() {
            transmission = station.transmit(TALKGROUP, Talker.of(radio, false), this);
        }

        @Override
        public void ready() {
            loop.execute(() -> sender.start(this));
        }

        @Override
        public void ended() {}

        @Override
        public void failed(String reason) {
            sender.stop();
        }

        @Override
        public void send(byte[] frame, boolean first) {
            Objects.requireNonNull(transmission).speech(frame, frame.length);
        }

        @Override
        public void end() {
            Objects.requireNonNull(transmission).end();
        }
    }

    private final class Host extends UnattendedHost implements Reception {
        Host() {
            super("base station", List.of(TALKGROUP), loop);
        }

        @Override
        public UdpSocket openUdp(InetSocketAddress local, UdpSocket.Receiver receiver) throws IOException {
            return loop.openUdp(local, receiver);
        }

        @Override
        public UdpSocket openMediaPort(UdpSocket.Receiver receiver) throws IOException {
            return loop.forSpeech(0).openUdp(new InetSocketAddress(Loopback.HOST, 0), receiver);
        }

        @Override
        public Reception receive(TalkgroupId talkgroup, Codec codec, Talker talker, FloorFeedback feedback) {
            Optional.ofNullable(recorder).ifPresent(ArrivalRecorder::overBegins);
            return this;
        }

        @Override
        public void speech(byte[] frame, int offset, int length, int correctedBits) {
            ArrivalRecorder listener = recorder;
            if (listener != null) {
                listener.hear(Arrays.copyOfRange(frame, offset, offset + length), loop.nanoTime());
            }
        }

        @Override
        public void lost() {
            speech(new byte[0], 0, 0, 0);
        }

        @Override
        public void update(Talker talker) {}

        @Override
        public void end() {}
    }
}
