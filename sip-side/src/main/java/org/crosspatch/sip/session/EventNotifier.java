package org.crosspatch.sip.session;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.Subscriber;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.time.Timer;
import org.crosspatch.sip.content.FeatureTags;
import org.crosspatch.sip.routing.RequestKind;
import org.crosspatch.sip.stack.ServerTransaction;
import org.crosspatch.sip.stack.dialog.SipDialog;
import org.crosspatch.sip.stack.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** A peer's subscription to us (RFC 6665). Its NOTIFYs go one at a time, so that they arrive in order. */
final class EventNotifier implements Subscriber, DialogUsage {
    private static final long DEFAULT_SECONDS = 3600;
    private static final int MAX_WAITING = 64;

    private final UserAgent agent;
    private final ServerTransaction first;
    private final EventPackage event;
    private final SipDialog dialog;
    private final ListenerDispatch<Runnable> callbacks;
    private final Timer expiry;
    private final Deque<Content> waiting = new ArrayDeque<>();
    private Content latest = Content.EMPTY;
    private Part.@Nullable OwnContact contact;
    private long grantedSeconds;
    private boolean active;
    private boolean sending;
    /** Set while the last NOTIFY has yet to be sent. */
    private @Nullable String endReason;

    EventNotifier(UserAgent agent, ServerTransaction first, EventPackage event) {
        this.agent = agent;
        this.first = first;
        this.event = event;
        this.dialog = SipDialog.answering(first);
        this.callbacks = new ListenerDispatch<>(agent);
        this.expiry = new Timer(agent.loop());
    }

    @Override
    public void refuse(Response response) {
        agent.loop().execute(() -> agent.respond(first, response));
    }

    @Override
    public void accept(Content state, Runnable onEnded) {
        callbacks.listen(onEnded);
        agent.loop().execute(() -> {
            if (first.isAnswered()) {
                callbacks.tell(Runnable::run);
                return;
            }
            active = true;
            latest = state;
            contact = state.find(Part.OwnContact.class).orElse(null);
            agent.dialogs().put(dialog.id(), this);
            grant(first);
        });
    }

    @Override
    public void update(Content state) {
        agent.loop().execute(() -> {
            if (active) {
                latest = state;
                notifyOf(state);
            }
        });
    }

    @Override
    public void terminate() {
        callbacks.detach();
        agent.loop().execute(() -> {
            first.respond(480);
            end("noresource");
        });
    }

    @Override
    public RemoteSystem remoteSystem() {
        return agent.remoteSystem();
    }

    @Override
    public boolean isEnding() {
        return endReason != null;
    }

    @Override
    public void onRequest(ServerTransaction transaction) {
        if (!active) {
            transaction.respond(481);
        } else if (!transaction.request().method().equals("SUBSCRIBE")) {
            Capabilities.refuseMethod(transaction);
        } else if (!Capabilities.eventOf(transaction.request()).equals(Optional.of(event))) {
            Capabilities.refuseEvent(transaction);
        } else if (dialog.admits(transaction)) {
            dialog.refreshTarget(transaction.request());
            grant(transaction);
        }
    }

    private void grant(ServerTransaction subscribe) {
        grantedSeconds = Math.min(subscribe.request().number("Expires").orElse(DEFAULT_SECONDS), Part.Expires.FOREVER);
        SipMessage response = subscribe.response(200).with("Contact", agent.contact(subscribe.local(), contact));
        subscribe.respond(agent.write(response, Content.of(new Part.Expires(grantedSeconds)), null));
        if (grantedSeconds == 0) {
            end("timeout");
        } else {
            expiry.start(Duration.ofSeconds(grantedSeconds), () -> end("timeout"));
            notifyOf(latest);
        }
    }

    private void end(String reason) {
        if (active) {
            deactivate();
            endReason = reason;
            sendNext();
        }
    }

    private void deactivate() {
        active = false;
        expiry.stop();
        callbacks.tell(Runnable::run);
    }

    private void notifyOf(Content state) {
        if (waiting.size() >= MAX_WAITING) {
            waiting.remove();
        }
        waiting.add(state);
        sendNext();
    }

    private void sendNext() {
        if (sending) {
            return;
        }
        if (!waiting.isEmpty()) {
            long seconds = grantedSeconds == Part.Expires.FOREVER
                    ? grantedSeconds
                    : Math.max(1, expiry.remaining().plusMillis(500).toSeconds());
            send("active;expires=" + seconds, waiting.remove());
        } else if (endReason != null) {
            // A resource that is gone has no state to tell.
            send("terminated;reason=" + endReason, endReason.equals("noresource") ? Content.EMPTY : latest);
            forget();
        }
    }

    private void send(String subscriptionState, Content state) {
        sending = true;
        SipMessage bare = dialog.request("NOTIFY")
                .with("Event", first.request().header("Event").orElseThrow())
                .with("Subscription-State", subscriptionState)
                .with("P-Preferred-Service", FeatureTags.SERVICE);
        // TS 24.379 6.3.3.4 wants an Expires in a conference NOTIFY.
        SipMessage request = event == EventPackage.CONFERENCE
                        && state.find(Part.Expires.class).isEmpty()
                ? bare.with("Expires", DEFAULT_SECONDS)
                : bare;
        agent.send(
                RequestKind.OTHER,
                dialog,
                local -> agent.write(request.with("Contact", agent.contact(local, contact)), state, null),
                this::onResponse);
    }

    private void onResponse(SipMessage response) {
        if (response.status() < 200) {
            return;
        }
        sending = false;
        if (response.isSuccess()) {
            sendNext();
            return;
        }
        if (active) {
            deactivate();
        }
        forget();
    }

    private void forget() {
        endReason = null;
        waiting.clear();
        agent.dialogs().remove(dialog.id());
    }
}
