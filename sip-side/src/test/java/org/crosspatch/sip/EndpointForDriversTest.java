package org.crosspatch.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.network.SipAddress.Transport;
import org.crosspatch.sip.stack.Hop;
import org.crosspatch.sip.stack.ServerTransaction;
import org.crosspatch.sip.stack.SipEndpoint;
import org.crosspatch.sip.stack.dialog.InitialRequest;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.message.SipUri;
import org.crosspatch.sip.stack.transport.Tap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The endpoint by itself, as a radio driver uses it. */
class EndpointForDriversTest implements SipEndpoint.Handler {
    private final BlockingQueue<SipMessage> heard = new LinkedBlockingQueue<>();

    @Override
    public void onRequest(ServerTransaction transaction) {
        transaction.respond(transaction
                .response(200)
                .with(transaction.request().headers("Priority"))
                .with("Contact", SipUri.at("", transaction.local())));
    }

    @Override
    public void onAck(SipMessage ack) {
        heard.add(ack);
    }

    @Override
    public boolean isUrgent(SipMessage request) {
        return false;
    }

    @Test
    void oddHeadersAndNamesOutsideDnsPassBothWays() throws Exception {
        try (SipEndpoint endpoint = open(Transport.UDP, "127.0.0.1", 0);
                Peer peer = new Peer(Transport.UDP, endpoint.addresses().get(0).port())) {
            endpoint.listen(this);
            InitialRequest opening = new InitialRequest(
                    "sip:abcde0020001@p25dr;user=TIA-P25-SG",
                    "sip:02.002.abcde.p25dr",
                    Hop.to(peer.destination().nextHop()));
            SipMessage register = opening.request("REGISTER")
                    .with("Via", "SIP/2.0/UDP 01.002.abcde.p25dr")
                    .with("Priority", "4;a");

            endpoint.loop().execute(() -> endpoint.request(opening.hop(), local -> register, heard::add));
            RawMessage sent = peer.expect("REGISTER");
            peer.send(peer.response(sent, 200).with("Timestamp: "));
            peer.send(peer.request("OPTIONS")
                    .replace("SIP/2.0/UDP 127.0.0.1", "SIP/2.0/udp 02.002.abcde.p25dr")
                    .with("Priority: 4;e"));

            assertThat(sent.headers("Via"))
                    .singleElement()
                    .asString()
                    .startsWith("SIP/2.0/UDP 01.002.abcde.p25dr;branch=z9hG4bK");
            assertThat(sent.header("Priority")).isEqualTo("4;a");
            assertThat(Rig.take(heard).status()).isEqualTo(200);
            assertThat(peer.expect(200).header("Priority")).isEqualTo("4;e");
        }
    }

    /** Only loopback peers talk to it. */
    @ParameterizedTest
    @ValueSource(strings = {"UDP", "TCP"})
    void onAWildcardItNamesAnAddressThatThePeerCanReach(Transport transport) throws Exception {
        try (SipEndpoint endpoint = open(transport, "0.0.0.0", 0);
                Peer peer = new Peer(transport, endpoint.addresses().get(0).port())) {
            String reachable = "127.0.0.1:" + endpoint.addresses().get(0).port();
            InitialRequest opening = new InitialRequest(
                    "sip:a@b", "sip:c@d", Hop.to(peer.destination().nextHop()));
            endpoint.listen(this);

            peer.send(peer.request("OPTIONS"));
            assertThat(peer.expect(200).header("Contact")).contains(reachable);
            endpoint.loop()
                    .execute(() -> endpoint.request(opening.hop(), local -> opening.request("OPTIONS"), heard::add));
            assertThat(peer.expect("OPTIONS").header("Via")).contains(reachable);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UDP", "TCP"})
    void aPortInUseIsExplained(Transport transport) throws IOException {
        try (SipEndpoint first = open(transport, "127.0.0.1", 0)) {
            SipAddress taken = first.addresses().get(0);

            assertThatThrownBy(() -> open(transport, "127.0.0.1", taken.port()))
                    .isInstanceOf(IOException.class)
                    .hasMessageContainingAll(taken.toString(), "no other program uses the port");
        }
    }

    @Test
    void beforeAnybodyListensRequestsGet503() throws Exception {
        try (SipEndpoint endpoint = open(Transport.UDP, "127.0.0.1", 0);
                Peer peer = new Peer(Transport.UDP, endpoint.addresses().get(0).port())) {
            peer.send(peer.request("OPTIONS"));

            peer.expect(503);
        }
    }

    @Test
    void closingLeavesNoThreadThatKeepsTheProgramAlive() throws Exception {
        Set<Thread> before = Thread.getAllStackTraces().keySet();

        open(Transport.UDP, "127.0.0.1", 0).close();

        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (!before.contains(thread) && !thread.isDaemon()) {
                thread.join(60_000);
                assertThat(thread.isAlive()).as(thread.getName()).isFalse();
            }
        }
    }

    private static SipEndpoint open(Transport transport, String host, int port) throws IOException {
        return SipEndpoint.open(List.of(new SipAddress(transport, host, port)), Tap.NONE, name -> () -> {});
    }
}
