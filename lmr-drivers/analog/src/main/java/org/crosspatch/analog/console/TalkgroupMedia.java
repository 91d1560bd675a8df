package org.crosspatch.analog.console;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.crosspatch.analog.channel.AnalogPath;
import org.crosspatch.analog.channel.AnalogReceiver;
import org.crosspatch.analog.channel.TalkgroupPath;
import org.crosspatch.analog.rtp.G711Frames;
import org.crosspatch.analog.rtp.G711Law;
import org.crosspatch.analog.rtp.G711Line;
import org.crosspatch.analog.rtp.RtpInput;
import org.crosspatch.analog.rtp.RtpOutput;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Timer;
import org.crosspatch.toolkit.link.DroppedPackets;
import org.jspecify.annotations.Nullable;

/** One talkgroup's audio, on the channel's loop. Its ports stay the same from call to call. */
final class TalkgroupMedia {
    private static final Duration REPORT_INTERVAL = Duration.ofSeconds(5);

    /** RFC 3550 6.3.5 gives a sender up after five intervals; this is a margin more. */
    private static final Duration REPORTS_STOPPED = REPORT_INTERVAL.multipliedBy(6);

    private final ChannelHost host;
    private final Set<InetAddress> trusted;
    private final TalkgroupId talkgroup;
    private final Counter foreignPackets;
    private final DroppedPackets foreign;
    private final DroppedPackets withoutCall;
    private final HoldReporter hold = new HoldReporter();
    private final RtpOutput output;
    private final RtpInput input;
    private final TalkgroupPath path;
    private final UdpSocket rtp;
    private final UdpSocket rtcp;
    private final Timer reports;
    private final Timer silence;
    private final Runnable onSilent;
    private @Nullable AgreedMedia agreedMedia;

    /** It runs {@code onSilent} when a console that was sending RTCP has stopped sending anything. */
    TalkgroupMedia(ChannelHost host, Settings settings, TalkgroupId talkgroup, Runnable onSilent) throws IOException {
        this.host = host;
        this.onSilent = onSilent;
        this.talkgroup = talkgroup;
        foreign = new DroppedPackets(host.loop());
        withoutCall = new DroppedPackets(host.loop());
        trusted = ConsoleSettings.trusted(settings);
        foreignPackets = host.counter("packets_from_strangers");
        reports = new Timer(host.loop());
        silence = new Timer(host.loop());
        output = new RtpOutput(host);
        RtpInput.Payloads payloads;
        if (settings.get(ConsoleSettings.CODEC) == SdpFormat.TETRA) {
            // Our offer's number holds for what we receive, even if the answer has another (RFC 3264 5.1).
            payloads = new TetraReceiver(
                    host,
                    talkgroup,
                    settings,
                    type -> type == payloadType() || type == SdpFormat.TETRA.usualPayloadType());
            path = new TetraPath(host, output, this::payloadType);
        } else {
            AnalogReceiver receiver = new AnalogReceiver(host, talkgroup, ConsoleSettings.ANALOG, settings);
            payloads = new G711Frames(receiver);
            path = new AnalogPath(
                    host,
                    ConsoleSettings.ANALOG,
                    settings,
                    receiver,
                    new G711Line(output, () -> G711Law.of(payloadType()).orElseThrow()));
        }
        input = new RtpInput(host, talkgroup, settings, output.ssrc(), payloads);
        rtp = host.openMediaPort(screened(datagram -> input.receive(datagram, this::heardAudio)));
        rtcp = openNextPort(screened(datagram -> input.receiveReport(datagram, this::heardReport)));
    }

    ConsoleOfferAnswer.Ports ports() {
        return new ConsoleOfferAnswer.Ports(
                rtp.localAddress(), rtcp.localAddress().getPort());
    }

    TalkgroupPath path() {
        return path;
    }

    Transmission transmit(Talker talker, Transmission.Listener listener) {
        return path.transmit(talkgroup, talker, hold.watch(listener));
    }

    boolean isConnected() {
        return agreedMedia != null;
    }

    /** A call has been set up, or has changed. */
    void connect(AgreedMedia agreed) {
        agreedMedia = agreed;
        output.sendTo(packet -> send(rtp, packet, agreed.listening(), agreed.rtp()));
        path.onHold(!agreed.listening());
        hold.onHold(!agreed.listening());
        path.linkUp();
        silence.stop();
        report(agreed);
    }

    void disconnect() {
        input.end();
        path.linkDown("the call with the console has ended.");
        agreedMedia = null;
        reports.stop();
        silence.stop();
    }

    void close() {
        disconnect();
        path.close();
        rtp.close();
        rtcp.close();
    }

    private int payloadType() {
        return Objects.requireNonNull(agreedMedia).payloadType();
    }

    /** Few consoles read {@code a=rtcp}, so the port after the audio's is best. */
    private UdpSocket openNextPort(UdpSocket.Receiver receiver) throws IOException {
        InetSocketAddress audio = rtp.localAddress();
        try {
            return host.openUdp(new InetSocketAddress(audio.getAddress(), audio.getPort() + 1), receiver);
        } catch (IOException e) {
            return host.openMediaPort(receiver);
        }
    }

    private UdpSocket.Receiver screened(Consumer<ByteBuffer> receiver) {
        return (datagram, from) -> {
            if (!trusted.contains(from.getAddress())) {
                foreignPackets.increment();
                if (foreign.makeAnOver()) {
                    host.notCarried(
                            talkgroup,
                            null,
                            "Audio from " + from.getAddress().getHostAddress() + " was ignored.",
                            "If that is the console, add its address to 'accept-from'.");
                }
            } else if (isConnected()) {
                receiver.accept(datagram);
            } else if (withoutCall.makeAnOver()) {
                host.notCarried(
                        talkgroup,
                        null,
                        "The console sent audio for a call that has ended.",
                        "Hang that call up at the console, so that a new one can be set up.");
            }
        };
    }

    private void report(AgreedMedia agreed) {
        send(rtcp, output.report(), !agreed.rtcp().getAddress().isAnyLocalAddress(), agreed.rtcp());
        reports.start(REPORT_INTERVAL, () -> report(agreed));
    }

    private static void send(UdpSocket socket, ByteBuffer packet, boolean wanted, InetSocketAddress to) {
        if (wanted) {
            socket.send(packet, to);
        }
    }

    private void heardAudio() {
        if (silence.isRunning()) {
            heardReport();
        }
    }

    private void heardReport() {
        silence.start(REPORTS_STOPPED, onSilent);
    }
}
