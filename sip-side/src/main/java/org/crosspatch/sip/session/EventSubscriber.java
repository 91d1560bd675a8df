package org.crosspatch.sip.session;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.core.signalling.SipDestination;
import org.crosspatch.core.signalling.Subscription;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.time.Timer;
import org.crosspatch.sip.content.FeatureTags;
import org.crosspatch.sip.routing.RequestKind;
import org.crosspatch.sip.stack.ServerTransaction;
import org.crosspatch.sip.stack.SipTimes;
import org.crosspatch.sip.stack.dialog.InitialRequest;
import org.crosspatch.sip.stack.dialog.SipDialog;
import org.crosspatch.sip.stack.message.HeaderValue;
import org.crosspatch.sip.stack.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** Our subscription at a peer (RFC 6665). */
final class EventSubscriber implements Subscription, DialogUsage {
    private final UserAgent agent;
    private final InitialRequest initialRequest;
    private final EventPackage event;
    private final Content content;
    private final ListenerDispatch<Subscription.Listener> callbacks;
    private final Timer timer;
    private long askedSeconds;
    private @Nullable SipDialog dialog;
    private boolean cancelled;
    private boolean unsubscribed;
    private boolean ended;

    EventSubscriber(
            UserAgent agent, SipDestination to, EventPackage event, Content content, Subscription.Listener listener) {
        this.agent = agent;
        this.initialRequest = agent.initialRequest(to);
        this.event = event;
        this.content = new Content(content.parts().stream()
                .filter(part -> !(part instanceof Part.Expires))
                .toList());
        this.askedSeconds =
                content.find(Part.Expires.class).map(Part.Expires::seconds).orElse(Part.Expires.FOREVER);
        this.callbacks = new ListenerDispatch<>(agent);
        this.timer = new Timer(agent.loop());
        callbacks.listen(listener);
    }

    void start() {
        agent.dialogs().put(initialRequest.id(), this);
        subscribe();
    }

    @Override
    public void cancel() {
        callbacks.detach();
        agent.loop().execute(() -> {
            cancelled = true;
            unsubscribeIfDue();
        });
    }

    @Override
    public RemoteSystem remoteSystem() {
        return agent.remoteSystem();
    }

    @Override
    public boolean isEnding() {
        return cancelled && !unsubscribed;
    }

    @Override
    public void onRequest(ServerTransaction transaction) {
        SipMessage request = transaction.request();
        if (!request.method().equals("NOTIFY")) {
            Capabilities.refuseMethod(transaction);
        } else if (!Capabilities.eventOf(request).equals(Optional.of(event))) {
            Capabilities.refuseEvent(transaction);
        } else if (dialogOf(request).admits(transaction)) {
            dialogOf(request).refreshTarget(request);
            agent.read(transaction).ifPresent(received -> onNotify(transaction, received.content()));
        }
    }

    private void onNotify(ServerTransaction transaction, Content state) {
        transaction.respond(200);
        if (transaction.request().hasBody()) {
            callbacks.tell(listener -> listener.onNotify(state));
        }
        HeaderValue standing = HeaderValue.parse(
                transaction.request().header("Subscription-State").orElse("active"));
        if (standing.value().equalsIgnoreCase("terminated")) {
            end("the peer ended it"
                    + standing.parameter("reason")
                            .map(reason -> " (" + reason + ")")
                            .orElse(""));
        } else {
            // Only ever sooner, or a stream of NOTIFYs would put the refresh off until it is too late.
            standing.parameter("expires")
                    .flatMap(SipMessage::parseNumber)
                    .filter(seconds -> seconds / 2 < timer.remaining().toSeconds())
                    .ifPresent(this::refreshWithin);
            unsubscribeIfDue();
        }
    }

    private void subscribe() {
        SipMessage request = (dialog == null ? initialRequest.request("SUBSCRIBE") : dialog.request("SUBSCRIBE"))
                .with("Event", Capabilities.name(event))
                .with("Expires", askedSeconds)
                .with(
                        "Accept",
                        event == EventPackage.CONFERENCE ? "application/conference-info+xml" : "application/pidf+xml")
                .with("Accept", "application/vnd.3gpp.mcptt-info+xml, multipart/mixed")
                .with(FeatureTags.REQUEST_HEADERS);
        Part.OwnContact contact = content.find(Part.OwnContact.class).orElse(null);
        Function<SipAddress, SipMessage> compose =
                local -> agent.write(request.with("Contact", agent.contact(local, contact)), content, null);
        if (dialog == null) {
            agent.send(RequestKind.OTHER, initialRequest, compose, this::onResponse);
        } else {
            agent.send(RequestKind.OTHER, dialog, compose, this::onResponse);
        }
    }

    private void onResponse(SipMessage response) {
        if (ended || response.status() < 200) {
            return;
        }
        long demanded = Math.min(response.number("Min-Expires").orElse(0L), Part.Expires.FOREVER);
        if (response.isSuccess()) {
            dialogOf(response);
            refreshWithin(response.number("Expires").orElse(askedSeconds));
            unsubscribeIfDue();
        } else if (response.status() == 423 && demanded > askedSeconds && !cancelled) {
            askedSeconds = demanded;
            subscribe();
        } else {
            end(response.isLocal() ? response.reason() : "the peer answered " + response.status());
        }
    }

    private SipDialog dialogOf(SipMessage fromPeer) {
        if (dialog == null) {
            dialog = initialRequest.dialog(fromPeer);
        }
        return dialog;
    }

    private void refreshWithin(long seconds) {
        if (seconds == 0 || askedSeconds == 0) {
            timer.start(SipTimes.TRANSACTION, () -> end("it ran out")); // The last NOTIFY is still to come.
            return;
        }
        Duration due =
                Duration.ofSeconds(Math.min(seconds, Part.Expires.FOREVER)).dividedBy(2);
        timer.start(due, this::subscribe);
    }

    private void unsubscribeIfDue() {
        if (cancelled && !unsubscribed && !ended && dialog != null) {
            unsubscribed = true;
            askedSeconds = 0;
            timer.stop();
            subscribe();
        }
    }

    private void end(String reason) {
        ended = true;
        timer.stop();
        agent.dialogs().remove(initialRequest.id());
        callbacks.tell(listener -> listener.onEnded(reason));
    }
}
