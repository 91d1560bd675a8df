package org.crosspatch.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.config.SipAccess;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.network.SipAddress.Transport;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Dialog;
import org.crosspatch.core.signalling.IncomingDialog;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.SipDestination;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.time.Loop;
import org.crosspatch.testing.VirtualLoop;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A SIP side between a scripted peer and a stand-in core. Its sockets are real, and its timers run on a virtual clock. */
abstract class Rig {
    static final Content CALL = Content.of(Examples.media(40_000), new Part.OwnContact("s1", true));
    static final Response OK = new Response(200, CALL);

    private static final int PATIENCE_SECONDS = 60;

    final FakeCore core = new FakeCore();
    final RecordingMonitor monitor = new RecordingMonitor();
    final List<byte[]> sent = Collections.synchronizedList(new ArrayList<>());
    final ExecutorService controlLoop = Executors.newSingleThreadExecutor();
    SipSide side;
    Peer peer;

    private final VirtualLoop clock = new VirtualLoop();
    private final List<Peer> peers = new ArrayList<>();
    private SipConfig config;
    private Loop sipThread;
    private boolean closedByTest;

    /** A call that is up: the core's handle, and the gateway's message that made the dialog. */
    record Up(Dialog dialog, RawMessage fromGateway) {}

    static <T> T take(BlockingQueue<T> queue) {
        try {
            return Objects.requireNonNull(queue.poll(PATIENCE_SECONDS, TimeUnit.SECONDS), "Nothing came");
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    Transport transport() {
        return Transport.UDP;
    }

    @BeforeEach
    void start() throws IOException {
        List<SipAddress> listen = Stream.of(Transport.values())
                .map(transport -> new SipAddress(transport, "127.0.0.1", 0))
                .toList();
        config = SipConfig.of(listen, Examples.PSI)
                .withTap((transport, ours, from, to, bytes) -> sent.addAll(ours ? List.of(bytes) : List.of()));
        side = SipSide.start(config, controlLoop, monitor, this::onVirtualClock);
        side.listen(core);
        peer = newPeer(transport());
    }

    @AfterEach
    void stop() throws Exception {
        onSipThread(() -> clock.advance(Duration.ofSeconds(70)));
        side.close();
        controlLoop.shutdownNow();
        for (Peer each : peers) {
            each.close();
        }
    }

    /** Makes county, in mc.example, the one partner, and returns the way to it. */
    SipDestination reach(SipAccess access, Duration probe) {
        return reach(Examples.county(access, probe), SipConfig.Network.PLAIN);
    }

    SipDestination reach(PartnerSystem system, SipConfig.Network network) {
        side.reconfigure(config.withSystems(List.of(system)).withNetwork(network));
        onSipThread(() -> {});
        return new SipDestination(system.nextHop(), "sip:pf@mc.example", system.domain());
    }

    int port(Transport transport) {
        return side.addresses().get(transport.ordinal()).port();
    }

    Peer newPeer(Transport transport) throws IOException {
        Peer another = new Peer(transport, port(transport));
        peers.add(another);
        return another;
    }

    /** Lets time pass, once all that was sent so far has been dealt with. Nothing unread may be waiting at the peer. */
    void advance(double seconds) {
        assertNothingSent();
        onSipThread(() -> clock.advance(Duration.ofMillis(Math.round(seconds * 1000))));
    }

    void assertNothingSent() {
        onSipThread(() -> {});
        assertThat(peer.drain()).isEmpty();
    }

    void assertAllQuietAndGone() {
        assertNothingSent();
        CompletableFuture.runAsync(() -> {}, controlLoop).join();
        assertThat(core.events).isEmpty();
        assertThat(side.liveDialogs()).isZero();
    }

    RawMessage invite() {
        return peer.request("INVITE").offering(Examples.SDP);
    }

    /** The gateway answers an INVITE; no ACK is sent. */
    Up answered(RawMessage invite) {
        peer.send(invite);
        IncomingDialog dialog = core.next(FakeCore.Invited.class).dialog();
        dialog.respond(OK);
        return new Up(dialog, peer.expect(200));
    }

    Up incoming(RawMessage invite) {
        Up call = answered(invite);
        peer.send(peer.within(call.fromGateway(), "ACK", 1));
        core.next(FakeCore.Acknowledged.class);
        return call;
    }

    Up outgoing(UnaryOperator<RawMessage> changeOk) {
        Dialog dialog = side.invite(peer.destination(), CALL, core);
        RawMessage invite = peer.expect("INVITE");
        peer.send(changeOk.apply(peer.response(invite, 200).offering(Examples.SDP)));
        peer.expect("ACK");
        assertThat(core.nextStatus()).isEqualTo(200);
        return new Up(dialog, invite);
    }

    private void onSipThread(Runnable task) {
        BlockingQueue<Boolean> done = new LinkedBlockingQueue<>();
        sipThread.execute(() -> {
            task.run();
            sipThread.execute(() -> done.add(true));
        });
        if (!closedByTest) {
            take(done);
        }
    }

    void closeSide() {
        closedByTest = true;
        side.close();
    }

    private Loop onVirtualClock(Loop thread) {
        sipThread = thread;
        return new Loop() {
            @Override
            public void execute(Runnable task) {
                thread.execute(task);
            }

            @Override
            public long nanoTime() {
                return clock.nanoTime();
            }

            @Override
            public Scheduled schedule(Duration delay, Runnable task) {
                thread.execute(clock::settle);
                return clock.schedule(delay, task);
            }
        };
    }
}
