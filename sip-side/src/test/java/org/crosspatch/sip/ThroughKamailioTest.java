package org.crosspatch.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.SipAccess;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.network.SipAddress.Transport;
import org.crosspatch.core.signalling.Dialog;
import org.crosspatch.core.signalling.IncomingDialog;
import org.crosspatch.core.signalling.Registration;
import org.crosspatch.core.signalling.SipDestination;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.testing.carrier.KamailioSbc;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two SIP sides on the real clock, with Kamailio between them. */
class ThroughKamailioTest {
    private final ExecutorService controlLoop = Executors.newSingleThreadExecutor();
    private final RecordingMonitor monitor = new RecordingMonitor();
    private final FakeCore gatewayCore = new FakeCore();
    private final FakeCore serverCore = new FakeCore();
    private final SipConfig config = SipConfig.of(List.of(new SipAddress(Transport.UDP, "127.0.0.1", 0)), Examples.PSI);

    @TempDir
    Path folder;

    private SipSide gateway;
    private SipSide server;
    private InetSocketAddress address;
    private KamailioSbc sbc;

    @BeforeEach
    void start() throws Exception {
        gateway = SipSide.start(config, controlLoop, monitor);
        gateway.listen(gatewayCore);
        server = SipSide.start(SipConfig.of(config.listen(), Examples.ANA), controlLoop, new RecordingMonitor());
        server.listen(serverCore);
        address = Peer.freeAddress();
    }

    @AfterEach
    void stop() {
        gateway.close();
        server.close();
        sbc.close();
        controlLoop.shutdownNow();
    }

    @ParameterizedTest
    @CsvSource({"MD5, UDP", "SHA-256, TCP"})
    void aCallIsMadeChangedAndEndedWithThePassword(String algorithm, Transport transport) throws IOException {
        sbc = builder().algorithm(algorithm).start(folder);

        Dialog call = gateway.invite(reach(transport, KamailioSbc.PASSWORD, false), Rig.CALL, gatewayCore);
        FakeCore.Invited invited = serverCore.next(FakeCore.Invited.class);
        invited.dialog().respond(Rig.OK);
        assertThat(gatewayCore.nextFinalStatus()).isEqualTo(200);
        serverCore.next(FakeCore.Acknowledged.class);
        call.reinvite(Rig.CALL, gatewayCore::onResponse);
        serverCore.next(FakeCore.Reinvited.class).respond().accept(Rig.OK);
        assertThat(gatewayCore.nextFinalStatus()).isEqualTo(200);
        serverCore.next(FakeCore.Acknowledged.class);
        call.release();

        serverCore.next(FakeCore.Ended.class);
        assertThat(invited.request()
                        .content()
                        .find(Part.PeerContact.class)
                        .orElseThrow()
                        .uri())
                .as("the gateway's address is hidden")
                .contains("127.0.0.8");
        assertThat(monitor.alarms).isEmpty();
    }

    @Test
    void aWrongPasswordIsAnAlarm() throws IOException {
        sbc = builder().start(folder);

        gateway.invite(reach(Transport.UDP, "wrong", false), Rig.CALL, gatewayCore);

        assertThat(gatewayCore.nextFinalStatus()).isEqualTo(407);
        assertThat(monitor.alarms.get("login at county")).contains("refuses the password of gateway");
    }

    @ParameterizedTest
    @CsvSource({"MD5", "SHA-256"})
    void onlyARegisteredGatewayIsCalled(String algorithm) throws IOException {
        sbc = builder().algorithm(algorithm).start(folder);
        SipDestination client = new SipDestination(
                reach(Transport.UDP, KamailioSbc.PASSWORD, true).nextHop(), "sip:gateway@mc.example");
        server.invite(client, Rig.CALL, serverCore);
        assertThat(serverCore.nextFinalStatus()).isEqualTo(480);

        Registration registration =
                gateway.register("mc.example", new McpttId(client.requestUri()), gatewayCore::onResponse);
        assertThat(gatewayCore.nextFinalStatus()).isEqualTo(200);
        assertThat(gateway.check("county").join().orElseThrow().sentences())
                .contains("takes the password, and answers 200", "sip:gateway@mc.example is registered");
        server.invite(client, Rig.CALL, serverCore);
        IncomingDialog call = gatewayCore.next(FakeCore.Invited.class).dialog();
        call.respond(Rig.OK);
        assertThat(serverCore.nextFinalStatus()).isEqualTo(200);
        call.release();
        serverCore.next(FakeCore.Ended.class);

        registration.cancel();
        sbc.awaitLog("passed REGISTER for 0 s");
        server.invite(client, Rig.CALL, serverCore);
        assertThat(serverCore.nextFinalStatus()).isEqualTo(480);
    }

    private KamailioSbc.Builder builder() {
        return KamailioSbc.at(
                address,
                new InetSocketAddress(Peer.LOOPBACK, server.addresses().get(0).port()));
    }

    private SipDestination reach(Transport transport, String password, boolean registers) {
        SipAddress hop = new SipAddress(transport, "127.0.0.1", address.getPort());
        SipAccess access = new SipAccess(
                List.of(hop), List.of(), List.of(), new SipAccess.Login(KamailioSbc.USER, password), registers);
        gateway.reconfigure(config.withSystems(List.of(Examples.county(access, Duration.ZERO))));
        return new SipDestination(hop, "sip:pf@mc.example", "mc.example");
    }
}
