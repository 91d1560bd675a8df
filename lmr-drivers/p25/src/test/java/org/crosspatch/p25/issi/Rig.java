package org.crosspatch.p25.issi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.p25.Calls;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.crosspatch.testing.driver.RecordedReception;
import org.crosspatch.testing.driver.RecordingListener;

/** The driver on a virtual clock as RFSS 01, with a test for its peers 02 and 03. */
final class Rig implements SipPort {
    static final String OWN = "01.002.abcde.p25dr";
    static final String A = "02.002.abcde.p25dr";
    static final String B = "03.002.abcde.p25dr";
    static final String GROUP = "abcde0020001";
    static final TalkgroupId TALKGROUP = new TalkgroupId(1);
    static final Map<String, InetSocketAddress> ADDRESSES =
            Map.of(A, new InetSocketAddress("127.0.0.2", 5060), B, new InetSocketAddress("127.0.0.3", 5060));

    /** A request of the driver's. */
    record Asked(InetSocketAddress to, SipMessage request, Consumer<SipMessage> listener) {
        void answer(int status, Body... bodies) {
            listener.accept(responseTo(request, status).withBodies(List.of(bodies)));
        }
    }

    final FakeChannelHost host = new FakeChannelHost(1, 2);
    final RecordingListener listener = new RecordingListener();
    final List<Asked> asked = new ArrayList<>();
    final List<SipMessage> acks = new ArrayList<>();
    final Set<InetSocketAddress> silent = new HashSet<>();
    final RadioChannel channel;
    private Consumer<Incoming> requests;
    private int calls;

    /** @param keys more settings, as key and value in turn */
    Rig(List<String> peers, String... keys) {
        Map<String, String> singles = new HashMap<>(Map.of("listen", "127.0.0.1", "rfss", OWN));
        for (int i = 0; i < keys.length; i += 2) {
            singles.put(keys[i], keys[i + 1]);
        }
        Map<String, List<String>> lists = new HashMap<>();
        Stream.of("discard-losing-audio", "voice-addresses")
                .filter(singles::containsKey)
                .forEach(key -> lists.put(key, List.of(singles.remove(key))));
        Map<String, String> table = new TreeMap<>();
        peers.forEach(peer -> table.put(peer, ADDRESSES.get(peer).getHostString()));
        try {
            channel = new IssiDriver((local, owner, replyPort, handler) -> {
                        requests = handler;
                        return this;
                    })
                    .open(new Settings(singles, lists, Map.of("peers", table)), host);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        host.advanceMillis(0);
    }

    static Rig home(String... keys) {
        return new Rig(List.of(A), keys);
    }

    static Rig serving(String... keys) {
        return new Rig(
                List.of(A), Stream.concat(Stream.of("home", A), Stream.of(keys)).toArray(String[]::new));
    }

    static Body sdp(String peer, int port) {
        return Body.of(
                "application/sdp",
                "v=0\r\nc=IN IP4 %s\r\nm=audio %d RTP/AVP 100\r\na=rtpmap:100 X-TIA-P25-IMBE/8000\r\n"
                        .formatted(ADDRESSES.get(peer).getHostString(), port));
    }

    static SipMessage responseTo(SipMessage request, int status) {
        SipMessage response = SipMessage.response(status, "Test");
        for (String name : List.of("Via", "From", "Call-ID", "CSeq")) {
            response = response.with(request.headers(name));
        }
        return response.with(
                "To", request.header("To").orElseThrow() + (request.tag("To").isEmpty() ? ";tag=b" : ""));
    }

    SipMessage request(String method, String uri, String peer, String group) {
        String address = "<" + IssiMessages.groupUri(group) + ">";
        return SipMessage.request(method, uri)
                .with("Via", "SIP/2.0/UDP " + peer + ";branch=z9hG4bK1")
                .with("From", address + ";tag=a")
                .with("To", address)
                .with("Call-ID", "call" + calls++)
                .with("CSeq", "1 " + method);
    }

    SipMessage inviteFromServing(String peer) {
        return request("INVITE", IssiMessages.groupUri(GROUP), peer, GROUP).withBodies(List.of(sdp(peer, 25_000)));
    }

    SipMessage inviteFromHome() {
        return request("INVITE", IssiMessages.groupUri(GROUP, OWN), A, GROUP).withBodies(List.of(sdp(A, 25_000)));
    }

    /** Delivers a request from the peer that it names, and returns the answer. */
    SipMessage send(SipMessage request) {
        return send(
                request,
                ADDRESSES.get(IssiMessages.sender(request).orElseThrow().toString()));
    }

    SipMessage send(SipMessage request, InetSocketAddress source) {
        List<SipMessage> answers = new ArrayList<>();
        requests.accept(new Incoming() {
            @Override
            public SipMessage request() {
                return request;
            }

            @Override
            public InetSocketAddress source() {
                return source;
            }

            @Override
            public SipMessage response(int status) {
                return responseTo(request, status);
            }

            @Override
            public void respond(SipMessage response) {
                answers.add(response);
            }
        });
        assertThat(answers).hasSize(1);
        return answers.get(0);
    }

    /** A peer calls, and is accepted. */
    PeerRtp join(SipMessage invite) {
        int socket = host.sockets().size();
        assertThat(send(invite).status()).isEqualTo(200);
        return line(socket, IssiMessages.sender(invite).orElseThrow().toString());
    }

    /** The voice port of the driver's nth leg, with what it has sent so far forgotten. */
    PeerRtp line(int index, String peer) {
        PeerRtp line = new PeerRtp(host, host.sockets().get(index), ADDRESSES.get(peer));
        line.sent();
        return line;
    }

    List<Asked> asked(String method) {
        return asked.stream()
                .filter(one -> one.request().method().equals(method))
                .toList();
    }

    Transmission transmit() {
        return channel.transmit(TALKGROUP, Calls.ENGINE, listener);
    }

    RecordedReception only() {
        assertThat(host.receptions()).hasSize(1);
        return host.receptions().get(0);
    }

    @Override
    public void request(InetSocketAddress to, SipMessage request, Consumer<SipMessage> onResponse) {
        if (!request.method().equals("OPTIONS")) {
            asked.add(new Asked(to, request, onResponse));
        } else if (!silent.contains(to)) {
            host.loop().execute(() -> onResponse.accept(responseTo(request, 405)));
        }
    }

    @Override
    public void acknowledge(InetSocketAddress to, SipMessage ack) {
        acks.add(ack);
    }

    @Override
    public void close() {}
}
