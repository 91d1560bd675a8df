package org.crosspatch.core.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Dialog;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.core.signalling.Registration;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.Signalling;
import org.crosspatch.core.signalling.SipDestination;
import org.crosspatch.core.signalling.Subscription;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.time.Timer;

/** Notes what the core sends, and answers requests outside dialogs. */
public final class FakeSip implements Signalling {
    public static final Duration REPEAT = Duration.ofSeconds(4);
    public static final Response SILENCE = Response.of(408, new Part.NoAnswer("nothing came"));

    /** A request outside any dialog. */
    public record Sent(Request.Method method, SipDestination to, Content content) {
        public McpttId recipient() {
            return content.info().get(InfoField.REQUEST_URI).orElseThrow();
        }
    }

    /** A subscription that the gateway holds. */
    public static final class Held implements Subscription {
        public EventPackage event;
        public SipDestination to;
        public Content content;
        public Subscription.Listener listener;
        public boolean cancelled;

        @Override
        public void cancel() {
            cancelled = true;
        }
    }

    public final List<Sent> sent = new ArrayList<>();
    public final List<Held> subscriptions = new ArrayList<>();
    /** What the far end does with each INVITE; by default it is left to the test. */
    public Consumer<Peer> onInvite = peer -> {};

    /** Null leaves a request unanswered. */
    public Function<Sent, Response> answer = request -> Response.of(200);

    /** How long the next request outside a dialog takes to be answered. */
    public Supplier<Duration> delay = () -> Duration.ZERO;

    /** The registrar's answer; null for none. */
    public Response registrar = Response.of(200);

    public final List<McpttId> registers = new ArrayList<>();
    public final List<McpttId> unregisters = new ArrayList<>();
    private final Bench bench;

    FakeSip(Bench bench) {
        this.bench = bench;
    }

    public List<Sent> sent(Request.Method method) {
        return sent.stream().filter(request -> request.method() == method).toList();
    }

    public List<McpttInfo> messagesTo(McpttId recipient) {
        return sent(Request.Method.MESSAGE).stream()
                .filter(message -> message.recipient().equals(recipient))
                .map(message -> message.content().info())
                .toList();
    }

    @Override
    public Dialog invite(SipDestination to, Content content, Dialog.Listener listener) {
        Peer peer = bench.newPeer();
        peer.invite = content;
        peer.destination = to;
        peer.listener = listener;
        peer.attach(bench.media.legs.get(bench.media.legs.size() - 1));
        bench.loop.execute(() -> onInvite.accept(peer));
        return peer.dialog;
    }

    @Override
    public void send(Request.Method method, SipDestination to, Content content, Consumer<Response> onFinal) {
        Sent request = new Sent(method, to, content);
        sent.add(request);
        Duration wait = delay.get();
        if (wait.isZero()) {
            bench.loop.execute(() -> deliver(request, onFinal, 0));
        } else {
            bench.loop.schedule(wait, () -> deliver(request, onFinal, 0));
        }
    }

    /** As the stack does, it repeats a request that has no answer, and gives up after 32 s. */
    private void deliver(Sent request, Consumer<Response> onFinal, int repeats) {
        Response response = answer.apply(request);
        if (response != null || repeats == 8) {
            onFinal.accept(response != null ? response : SILENCE);
        } else {
            bench.loop.schedule(REPEAT, () -> deliver(request, onFinal, repeats + 1));
        }
    }

    @Override
    public Subscription subscribe(
            SipDestination to, EventPackage event, Content content, Subscription.Listener listener) {
        Held held = new Held();
        held.event = event;
        held.to = to;
        held.content = content;
        held.listener = listener;
        subscriptions.add(held);
        return held;
    }

    /** As the stack does, it registers again every minute. */
    @Override
    public Registration register(String system, McpttId identity, Registration.Listener listener) {
        Timer next = new Timer(bench.loop);
        Registration registration = new Registration() {
            @Override
            public void renew() {
                registers.add(identity);
                next.start(Duration.ofMinutes(1), this::renew);
                bench.loop.execute(() -> Optional.ofNullable(registrar).ifPresent(listener::onResponse));
            }

            @Override
            public void cancel() {
                next.stop();
                unregisters.add(identity);
            }
        };
        registration.renew();
        return registration;
    }
}
