package org.crosspatch.p25.issi;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Function;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.time.Loop;
import org.crosspatch.sip.stack.Hop;
import org.crosspatch.sip.stack.ServerTransaction;
import org.crosspatch.sip.stack.SipEndpoint;
import org.crosspatch.sip.stack.SipTimes;
import org.crosspatch.sip.stack.message.IpText;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.transport.Tap;

/** Carries messages between the SIP endpoint's thread and the host's loop. */
final class StackSipPort implements SipPort, SipEndpoint.Handler {
    private static final int MAX_UNREAD_REQUESTS = 2000;

    private final Loop hostLoop;
    private final Function<SipMessage, OptionalInt> replyPort;
    private final Consumer<Incoming> requests;
    private final SipEndpoint endpoint;
    private final Semaphore unread = new Semaphore(MAX_UNREAD_REQUESTS);

    /** By Call-ID alone, as some peers' ACKs have the wrong CSeq. Only the endpoint's thread touches it. */
    private final Map<String, ServerTransaction> awaitingAck = new HashMap<>();

    private boolean closed;

    StackSipPort(
            InetSocketAddress local,
            ChannelHost host,
            Function<SipMessage, OptionalInt> replyPort,
            Consumer<Incoming> requests)
            throws IOException {
        this.hostLoop = host.loop();
        this.replyPort = replyPort;
        this.requests = requests;
        this.endpoint = SipEndpoint.open(
                List.of(udp(local)),
                Tap.NONE,
                name -> () -> hostLoop.execute(() -> host.counter("sip_" + name).increment()));
        endpoint.listen(this);
    }

    @Override
    public void request(InetSocketAddress to, SipMessage request, Consumer<SipMessage> onResponse) {
        endpoint.loop()
                .execute(() -> endpoint.request(
                        Hop.to(udp(to)), local -> request, response -> onHostLoop(() -> onResponse.accept(response))));
    }

    @Override
    public void acknowledge(InetSocketAddress to, SipMessage ack) {
        endpoint.loop().execute(() -> endpoint.acknowledge(Hop.to(udp(to)), ack));
    }

    @Override
    public void close() {
        closed = true;
        endpoint.close();
    }

    @Override
    public void onRequest(ServerTransaction transaction) {
        if (!unread.tryAcquire()) {
            transaction.refuse(503, "Too many requests");
            return;
        }
        onHostLoop(() -> {
            unread.release();
            requests.accept(new Arrived(transaction));
        });
    }

    @Override
    public void onAck(SipMessage ack) {
        Optional.ofNullable(awaitingAck.remove(ack.callId())).ifPresent(ServerTransaction::acknowledged);
    }

    @Override
    public boolean isUrgent(SipMessage request) {
        return request.method().equals("BYE");
    }

    @Override
    public OptionalInt replyPort(SipMessage request) {
        return replyPort.apply(request);
    }

    private void onHostLoop(Runnable task) {
        hostLoop.execute(() -> {
            if (!closed) {
                task.run();
            }
        });
    }

    private static SipAddress udp(InetSocketAddress address) {
        return new SipAddress(SipAddress.Transport.UDP, IpText.of(address.getAddress()), address.getPort());
    }

    private final class Arrived implements Incoming {
        private final ServerTransaction transaction;

        Arrived(ServerTransaction transaction) {
            this.transaction = transaction;
        }

        @Override
        public SipMessage request() {
            return transaction.request();
        }

        @Override
        public InetSocketAddress source() {
            return transaction.source();
        }

        @Override
        public SipMessage response(int status) {
            return transaction.response(status);
        }

        @Override
        public void respond(SipMessage response) {
            endpoint.loop().execute(() -> {
                if (response.isSuccess() && request().method().equals("INVITE")) {
                    String call = request().callId();
                    awaitingAck.put(call, transaction);
                    endpoint.loop().schedule(SipTimes.TRANSACTION, () -> awaitingAck.remove(call, transaction));
                }
                transaction.respond(response);
            });
        }
    }
}
