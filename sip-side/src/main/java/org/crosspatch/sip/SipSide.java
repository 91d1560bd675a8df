package org.crosspatch.sip;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.partner.Partners;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Dialog;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.core.signalling.Registration;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.Signalling;
import org.crosspatch.core.signalling.SipDestination;
import org.crosspatch.core.signalling.Subscription;
import org.crosspatch.core.time.Loop;
import org.crosspatch.sip.protection.XmlProtector;
import org.crosspatch.sip.routing.ReachabilityCheck;
import org.crosspatch.sip.session.LocalProfile;
import org.crosspatch.sip.session.Sessions;
import org.crosspatch.sip.stack.SipEndpoint;
import org.crosspatch.sip.stack.transport.Tap;

/** The core's {@link Signalling}, on sockets and a thread of its own. Any thread may call it, and any number can run in one program. */
public final class SipSide implements Signalling, AutoCloseable {
    /** Long enough for a lost BYE to be repeated once. */
    private static final Duration CLOSING_TIME_LIMIT = Duration.ofMillis(1200);

    private static final Duration CLOSING_POLL = Duration.ofMillis(5);

    private final SipEndpoint endpoint;
    private final Sessions sessions;
    private final AtomicBoolean closed = new AtomicBoolean();

    private SipSide(SipEndpoint endpoint, Sessions sessions) {
        this.endpoint = endpoint;
        this.sessions = sessions;
    }

    /**
     * Opens the sockets. Until {@link #listen} is called, requests get 503.
     *
     * @param controlLoop runs every callback
     * @throws IOException with a message for the user, if an address cannot be listened on
     */
    public static SipSide start(SipConfig config, Executor controlLoop, Monitor monitor) throws IOException {
        return start(config, controlLoop, monitor, UnaryOperator.identity());
    }

    static SipSide start(SipConfig config, Executor controlLoop, Monitor monitor, UnaryOperator<Loop> clock)
            throws IOException {
        SipEndpoint endpoint = SipEndpoint.open(
                config.listen(),
                Objects.requireNonNullElse(config.tap(), Tap.NONE),
                name -> monitor.counter(name, "sip"),
                config.tls(),
                clock);

        return new SipSide(endpoint, new Sessions(endpoint, profileOf(config), controlLoop, monitor));
    }

    /** Puts all but the listeners, the source of certificates and the tap in force. Calls go on. */
    public void reconfigure(SipConfig config) {
        sessions.adopt(profileOf(config));
    }

    /** Gives this DSCP to every datagram, and to the connections made from now on. */
    public void mark(int dscp) {
        endpoint.mark(dscp);
    }

    /** Runs a task on its thread, as to raise that thread's priority. */
    public void onItsThread(Runnable task) {
        endpoint.loop().execute(task);
    }

    public void listen(Signalling.Listener listener) {
        sessions.listen(listener);
    }

    /** The listening addresses, with the ports that the system chose for port 0. */
    public List<SipAddress> addresses() {
        return endpoint.addresses();
    }

    /** How many calls and subscriptions there are, early ones included. */
    public int liveDialogs() {
        return sessions.liveDialogs();
    }

    /** See {@link SipEndpoint#openTransactions}. */
    public int openTransactions() {
        return endpoint.openTransactions();
    }

    @Override
    public Dialog invite(SipDestination to, Content content, Dialog.Listener listener) {
        return sessions.invite(to, content, listener);
    }

    @Override
    public void send(Request.Method method, SipDestination to, Content content, Consumer<Response> onFinal) {
        sessions.send(method, to, content, onFinal);
    }

    @Override
    public Subscription subscribe(
            SipDestination to, EventPackage event, Content content, Subscription.Listener listener) {
        return sessions.subscribe(to, event, content, listener);
    }

    @Override
    public Registration register(String system, McpttId identity, Registration.Listener listener) {
        return sessions.register(system, identity, listener);
    }

    /** Finds how far a request to a system gets, within 10 s. Empty if there is no system of that name. */
    public CompletableFuture<Optional<ReachabilityCheck.Result>> check(String name) {
        return sessions.check(name);
    }

    /** Waits briefly for the peers to confirm what has been released, and closes the sockets. Other dialogs are dropped unannounced. */
    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        CountDownLatch settled = new CountDownLatch(1);
        endpoint.loop().execute(() -> awaitSettled(settled));
        try {
            if (!settled.await(CLOSING_TIME_LIMIT.toMillis(), TimeUnit.MILLISECONDS)) {
                endpoint.count("requests_timed_out");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            endpoint.close();
        }
    }

    private void awaitSettled(CountDownLatch settled) {
        if (sessions.isSettled()) {
            settled.countDown();
        } else {
            endpoint.loop().schedule(CLOSING_POLL, () -> awaitSettled(settled));
        }
    }

    private static LocalProfile profileOf(SipConfig config) {
        if (config.systems().stream().anyMatch(system -> system.xml().isOn())) {
            XmlProtector.warmUp();
        }
        return new LocalProfile(
                config.psi(),
                config.domain(),
                config.lmrCodecs(),
                config.sessionExpires(),
                new Partners(config.systems()),
                config.xmlKeys(),
                config.network().publicAddress(),
                config.network().nameServers());
    }
}
