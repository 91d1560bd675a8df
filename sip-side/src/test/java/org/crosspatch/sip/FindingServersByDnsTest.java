package org.crosspatch.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.crosspatch.core.config.SipAccess;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.network.SipAddress.Transport;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.SipDestination;
import org.crosspatch.testing.carrier.Dnsmasq;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FindingServersByDnsTest extends Rig {
    private static final String HOST = "--host-record=sbc.carrier.test,127.0.0.1";

    @TempDir
    Path folder;

    private InetSocketAddress nameServer;
    private Dnsmasq dns;

    @AfterEach
    void stopDns() {
        dns.close();
    }

    @Test
    void srvRecordsAreTriedByPriorityAndOutliveTheNameServer() throws Exception {
        Peer second = newPeer(Transport.UDP);
        serve(HOST, srv("_sip._udp", second, 20), srv("_sip._udp", peer, 10));
        SipDestination county = reach(new SipAddress(Transport.UDP, "carrier.test", 0));

        send(county);
        peer.send(peer.response(peer.expect("MESSAGE"), 503));
        second.send(second.response(second.expect("MESSAGE"), 200));
        assertThat(core.nextStatus()).isEqualTo(200);

        dns.close();
        send(county);
        second.expect("MESSAGE");
    }

    @Test
    void everyAddressOfANameIsTriedAndAPortMeansNoSrv() throws Exception {
        Peer server = newPeer(Transport.TCP);
        serve("--host-record=sbc.carrier.test,127.0.0.2", HOST, "--host-record=sbc.carrier.test,127.0.0.3");

        send(reach(new SipAddress(Transport.TCP, "sbc.carrier.test", server.port())));
        server.send(server.response(server.expect("MESSAGE"), 503));

        assertThat(core.nextStatus()).isEqualTo(503);
        assertThat(monitor.count("requests_undeliverable")).isEqualTo(2);
        assertThat(dns.log()).doesNotContain("SRV");
    }

    @Test
    void anUnknownNameIsPassedOverAndNamedInTheAlarm() throws Exception {
        serve(HOST);

        send(reach(new SipAddress(Transport.UDP, "gone.carrier.test", 0), peer.address()));
        peer.send(peer.response(peer.expect("MESSAGE"), 200));
        advance(3);

        assertThat(monitor.alarms.get("next hop of county")).contains("gone.carrier.test could not be resolved");
    }

    @Test
    void aNamedRecordRouteIsFollowedWhereItResolves() throws Exception {
        Peer proxy = newPeer(Transport.UDP);
        serve(HOST, srv("_sip._udp", proxy, 10));
        reach(peer.address());

        incoming(invite().with("Record-Route: <sip:carrier.test;lr>")).dialog().release();
        assertThat(proxy.expect("BYE").header("Route")).isEqualTo("<sip:carrier.test;lr>");

        incoming(invite().with("Record-Route: <sip:inner.carrier.test;lr>"))
                .dialog()
                .release();
        peer.expect("BYE");
    }

    @Test
    void anAckThatTheNamedRouterLosesGoesThroughTheNeighbour() throws Exception {
        Peer proxy = newPeer(Transport.UDP);
        serve(HOST);
        side.invite(reach(peer.address()), CALL, core);
        RawMessage ok = peer.response(peer.expect("INVITE"), 200)
                .with("Record-Route: <sip:sbc.carrier.test:" + proxy.port() + ";lr>")
                .offering(Examples.SDP);

        peer.send(ok);
        proxy.expect("ACK");
        peer.send(ok);
        peer.expect("ACK");
    }

    private void serve(String... records) throws Exception {
        nameServer = Peer.freeAddress();
        dns = new Dnsmasq(nameServer, folder, records);
    }

    private static String srv(String service, Peer server, int priority) {
        return "--srv-host=" + service + ".carrier.test,sbc.carrier.test," + server.port() + "," + priority + ",1";
    }

    private SipDestination reach(SipAddress... hops) {
        return reach(
                Examples.county(SipAccess.direct(hops), Duration.ZERO),
                new SipConfig.Network(null, List.of(nameServer)));
    }

    private void send(SipDestination to) {
        side.send(Request.Method.MESSAGE, to, Content.EMPTY, core::onResponse);
    }
}
