package org.crosspatch.analog.console;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.time.Timer;
import org.crosspatch.sip.stack.SipEndpoint;
import org.crosspatch.sip.stack.transport.Tap;

/**
 * Joins each talkgroup's call, which lives on the SIP thread, to its audio, which lives on the channel's loop. The link
 * is up while any call is.
 */
final class ConsoleChannel implements RadioChannel {
    private static final Duration FIRST_CALL_WAIT = Duration.ofSeconds(30);

    private final ChannelHost host;
    private final Settings settings;
    private final SipEndpoint endpoint;
    private final Map<TalkgroupId, Line> lines = new LinkedHashMap<>();
    private final Timer firstCalls;
    private boolean closed;

    ConsoleChannel(Settings settings, ChannelHost host) throws IOException {
        this.host = host;
        this.settings = settings;
        firstCalls = new Timer(host.loop());
        InetSocketAddress listen = settings.get(ConsoleSettings.LISTEN);
        endpoint = SipEndpoint.open(
                Stream.of(SipAddress.Transport.UDP, SipAddress.Transport.TCP)
                        .map(transport -> ConsoleSettings.address(transport, listen))
                        .toList(),
                Tap.NONE,
                // The host gives out counters on its loop only.
                name -> () -> onLoop(() -> host.counter("sip_" + name).increment()));
        try {
            for (TalkgroupId talkgroup : host.talkgroups()) {
                lines.put(talkgroup, new Line(talkgroup));
            }
        } catch (IOException | RuntimeException e) {
            endpoint.close();
            throw e;
        }
        List<NailedUpCall> nailedUpCalls = nailedUpCalls();
        endpoint.listen(new ConsoleRequestRouter(
                endpoint, settings, nailedUpCalls, sentence -> onLoop(() -> host.notice(sentence))));
        if (settings.get(ConsoleSettings.ROLE) == ConsoleSettings.Role.CALLING) {
            endpoint.loop().execute(() -> nailedUpCalls.forEach(NailedUpCall::dial));
        } else {
            firstCalls.start(FIRST_CALL_WAIT, () -> lines.values().forEach(Line::reportUnlessCalled));
        }
    }

    @Override
    public Codec codec() {
        return settings.get(ConsoleSettings.CODEC) == SdpFormat.TETRA ? Codec.TETRA : Codec.PCM;
    }

    @Override
    public boolean sharesOneTransmitter() {
        return false;
    }

    @Override
    public Transmission transmit(TalkgroupId talkgroup, Talker talker, Transmission.Listener listener) {
        return media(talkgroup).transmit(talker, listener);
    }

    @Override
    public void callChanged(TalkgroupId talkgroup, boolean active, boolean emergency) {
        media(talkgroup).path().callChanged(talkgroup, active, emergency);
    }

    @Override
    public void alert(TalkgroupId talkgroup, Talker from, boolean raised) {
        media(talkgroup).path().alert(talkgroup, from, raised);
    }

    @Override
    public void close() {
        closed = true;
        firstCalls.stop();
        lines.values().forEach(line -> line.media.close());
        List<NailedUpCall> nailedUpCalls = nailedUpCalls();
        endpoint.loop().execute(() -> nailedUpCalls.forEach(NailedUpCall::close));
        endpoint.close();
    }

    private List<NailedUpCall> nailedUpCalls() {
        return lines.values().stream().map(line -> line.nailedUpCall).toList();
    }

    private TalkgroupMedia media(TalkgroupId talkgroup) {
        return Objects.requireNonNull(lines.get(talkgroup), "Not a talkgroup of this channel").media;
    }

    private void onLoop(Runnable task) {
        host.loop().execute(() -> {
            if (!closed) {
                task.run();
            }
        });
    }

    /** One talkgroup. */
    private final class Line implements NailedUpCall.Listener {
        private final TalkgroupId talkgroup;
        private final String resource;
        private final TalkgroupMedia media;
        private final NailedUpCall nailedUpCall;
        private String lastProblem = "";

        Line(TalkgroupId talkgroup) throws IOException {
            this.talkgroup = talkgroup;
            resource = ConsoleSettings.resource(settings, talkgroup);
            media = new TalkgroupMedia(host, settings, talkgroup, this::onSilent);
            nailedUpCall = new NailedUpCall(endpoint, settings, resource, media.ports(), this);
        }

        @Override
        public void connected(AgreedMedia agreedMedia) {
            onLoop(() -> {
                boolean first = lines.values().stream().noneMatch(line -> line.media.isConnected());
                lastProblem = "";
                media.connect(agreedMedia);
                host.talkgroupUp(talkgroup);
                // A change within a call, such as hold, must not make the gateway repeat its alerts.
                if (first) {
                    host.linkUp();
                    lines.values().stream()
                            .filter(line -> !line.lastProblem.isEmpty())
                            .forEach(line -> line.report(line.lastProblem));
                }
            });
        }

        @Override
        public void disconnected(String why) {
            onLoop(() -> {
                media.disconnect();
                report("There is no call for '" + resource + "': " + why + ".");
            });
        }

        void reportUnlessCalled() {
            if (!media.isConnected() && lastProblem.isEmpty()) {
                report("The console has not called '" + resource + "'.");
            }
        }

        private void report(String problem) {
            String remedy = settings.get(ConsoleSettings.ROLE) == ConsoleSettings.Role.CALLING
                    ? "Check the console and its address in 'peer'. The gateway keeps calling."
                    : "Check the console, which must call this channel's 'listen' address.";
            if (lines.values().stream().noneMatch(line -> line.media.isConnected())) {
                host.linkDown(problem, remedy);
            } else {
                host.talkgroupDown(talkgroup, problem, remedy);
            }
            lastProblem = problem;
        }

        private void onSilent() {
            endpoint.loop().execute(() -> nailedUpCall.hangUp("the console's RTCP reports have stopped"));
        }
    }
}
