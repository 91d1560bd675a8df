package org.crosspatch.gateway.sipp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.ConfigurationException;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.gateway.service.Gateway;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.p25.DfsiStation;
import org.crosspatch.simulator.radio.Loopback;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/**
 * Tests in which SIPp plays the partners of a real gateway, started from a file, that has a simulated base station. The county's
 * users are members of our groups; the state's server owns the temporary group. After the last test of a class, tshark and the schemas judge
 * everything that SIPp received.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class AgainstTheGateway {
    static final RadioId RADIO = new RadioId(43981);
    static final String RIDGE = "talkgroups: [{channel: ridge, id: 291}]";
    static final String ANA_AND_BEN = """
            members: [{id: sip:ana@mc.example, affiliated: true, may: [initiate, join, emergency, alert]}, \
            {id: sip:ben@mc.example, affiliated: true}]""";

    private static final String SITE = """
            gateway: {domain: lmr.example, max-calls: 1}
            sip: {listen: [udp://%s, tcp://%<s]}
            media: {address: 127.0.0.1, ports: 30000-31999}
            systems:
              - {name: county, domain: mc.example, next-hop: udp://%s, probe: 0s, participating-psi: sip:pf@mc.example, %s}
              - {name: state, domain: state.example, next-hop: udp://%s, probe: 0s, controlling-psi: sip:cf@state.example}
              - {name: trusted, domain: trusted.example, accept-from: 127.0.0.1, mutual-aid: trusted}
              - {name: no aid, domain: none.example, accept-from: 127.0.0.1, mutual-aid: none}
              - {name: elsewhere, domain: elsewhere.example, accept-from: 127.0.0.2}
            channels: [%s]
            identities: [{radio: 43981, mcptt: sip:engine7@lmr.example}]
            groups: [%s]
            """;

    private final List<Message> sentByTheGateway = new ArrayList<>();
    private final List<Sipp> running = new ArrayList<>();
    private final List<GroupEvent> events = new CopyOnWriteArrayList<>();

    Path folder;
    InetSocketAddress gatewayAddress;
    InetSocketAddress countyAddress;
    InetSocketAddress stateAddress;
    String moreCountyKeys;
    DfsiStation station;
    Gateway gateway;

    @BeforeEach
    void prepare(@TempDir Path scratch) {
        folder = scratch;
        gatewayAddress = Loopback.freeAddress();
        countyAddress = Loopback.freeAddress();
        stateAddress = Loopback.freeAddress();
        moreCountyKeys = "";
        station = DfsiStation.start();
        events.clear();
    }

    @AfterEach
    void stopEverything() {
        List<Sipp> peers = List.copyOf(running);
        running.clear();
        try {
            peers.forEach(Sipp::assertSatisfied);
            assertThat(gateway.monitor().count("tasks_failed", "control")).isZero();
        } finally {
            if (gateway != null) {
                gateway.close();
            }
            station.close();
            peers.forEach(Sipp::stop);
            peers.forEach(peer -> sentByTheGateway.addAll(peer.received()));
        }
    }

    @AfterAll
    void judge(@TempDir Path scratch) throws IOException {
        Judges.tshark(sentByTheGateway, scratch);
        Judges.schemas(sentByTheGateway, scratch);
    }

    /** Starts the gateway with the fire group, which has these keys. */
    void startWithFire(String... keys) throws IOException, ConfigurationException {
        start("{id: sip:fire@lmr.example, " + String.join(", ", keys) + "}");
    }

    void start(String groups) throws IOException, ConfigurationException {
        Files.writeString(
                folder.resolve("crosspatch.yaml"),
                SITE.formatted(
                        Loopback.spell(gatewayAddress),
                        Loopback.spell(countyAddress),
                        moreCountyKeys,
                        Loopback.spell(stateAddress),
                        station.channel().yaml("ridge"),
                        groups));
        launch();
        awaitLink();
    }

    void restart() throws IOException, ConfigurationException {
        restartWithoutWaiting();
        awaitLink();
    }

    void restartWithoutWaiting() throws IOException, ConfigurationException {
        gateway.close();
        launch();
    }

    void awaitLink() {
        Wait.until("the station is linked", () -> gateway.isLinked("ridge"));
    }

    Sipp county(Script script) throws IOException {
        return serve(script, countyAddress);
    }

    Sipp state(Script script) throws IOException {
        return serve(script.with("focus", ";isfocus"), stateAddress);
    }

    Sipp serve(Script script, InetSocketAddress address) throws IOException {
        return kept(Sipp.server(script, address, folder));
    }

    Sipp play(Script script) throws IOException {
        return play(script, false, gatewayAddress);
    }

    Sipp play(Script script, boolean tcp, InetSocketAddress peer) throws IOException {
        return kept(Sipp.client(script, tcp, peer, folder));
    }

    /** Plays a call that must be refused with this status, and returns the refusal. */
    Message refused(Script call, int status) throws IOException {
        return refused(call, status, false);
    }

    Message refused(Script call, int status, boolean tcp) throws IOException {
        return play(call.in("refused-call").with("status", status), tcp, gatewayAddress)
                .finish()
                .await(status + " INVITE");
    }

    /** Sends one request that must get this status, and returns the response. */
    Message request(String method, Script from, int status) throws IOException {
        return play(from.in("request").with("method", method).with("status", status))
                .finish()
                .await(status + " " + method);
    }

    /** The radio keys up, and talks for longer than the test lasts. */
    CompletableFuture<Void> radioTalks(boolean emergency) {
        return station.talk(
                new TalkgroupId(291),
                RADIO,
                emergency,
                Collections.nCopies(3000, new byte[Codec.IMBE.maxFrameBytes()]));
    }

    void awaitEvent(GroupEvent.Kind kind) {
        Wait.until("the gateway reports " + kind, () -> count(kind) > 0);
    }

    long count(GroupEvent.Kind kind) {
        return events.stream().filter(event -> event.kind() == kind).count();
    }

    private void launch() throws IOException, ConfigurationException {
        gateway = Gateway.start(
                Configuration.load(folder.resolve("crosspatch.yaml")), Gateway.Options.NONE.withEvents(events::add));
    }

    private Sipp kept(Sipp sipp) {
        running.add(sipp);
        return sipp;
    }
}
