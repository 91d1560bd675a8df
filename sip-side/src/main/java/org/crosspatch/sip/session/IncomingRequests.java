package org.crosspatch.sip.session;

import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Dialog;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.time.Timer;
import org.crosspatch.sip.stack.ServerTransaction;
import org.crosspatch.sip.stack.SipTimes;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.sdp.Sdp;
import org.jspecify.annotations.Nullable;

/** The requests that the peer sends in a call, its first INVITE among them. */
final class IncomingRequests {
    /** An INVITE or UPDATE that waits for the core's answer, or whose 2xx waits for its ACK. */
    private record Pending(
            ServerTransaction transaction, @Nullable Sdp offer, boolean first) {}

    private final UserAgent agent;
    private final InviteSession call;
    private final Timer ackTimer;
    private @Nullable Pending pending;
    private @Nullable ReliableProvisionals provisionals;

    IncomingRequests(UserAgent agent, InviteSession call) {
        this.agent = agent;
        this.call = call;
        this.ackTimer = new Timer(agent.loop());
    }

    /** Takes the INVITE that starts the call, and returns the way to answer it. */
    Consumer<Response> begin(ServerTransaction invite, @Nullable Sdp offer) {
        Pending first = new Pending(invite, offer, true);
        pending = first;
        if (invite.request().lists("Require", "100rel")) {
            provisionals = new ReliableProvisionals(agent.loop(), invite);
        }
        call.outgoingRequests().learnMethods(invite.request());
        invite.onCancelled(() -> call.onEnded("the caller gave up"));
        return response -> respond(first, response);
    }

    boolean isBusy() {
        return pending != null;
    }

    boolean isFirstInviteUnanswered() {
        return pending != null && pending.first() && !pending.transaction().isAnswered();
    }

    boolean isFirstAckAwaited() {
        return pending != null && pending.first() && pending.transaction().isAnswered();
    }

    void onRequest(ServerTransaction transaction) {
        switch (transaction.request().method()) {
            case "BYE" -> {
                transaction.respond(200);
                call.onEnded("the peer hung up");
            }
            case "INVITE", "UPDATE" -> onChange(transaction);
            case "INFO" -> onInfo(transaction);
            case "OPTIONS" -> Capabilities.answerOptions(transaction);
            case "PRACK" ->
                transaction.respond(
                        provisionals != null && provisionals.acknowledge(transaction.request()) ? 200 : 481);
            case "NOTIFY" -> transaction.respond(481);
            default -> Capabilities.refuseMethod(transaction);
        }
    }

    void onAck(SipMessage ack) {
        Pending current = pending;
        if (current != null
                && current.transaction().isAnswered()
                && ack.sequence() == current.transaction().request().sequence()) {
            if (current.offer() == null) {
                agent.contentOf(ack)
                        .find(MediaDescription.class)
                        .ifPresent(answer -> call.callbacks().tell(listener -> listener.onAnswer(answer)));
            }
            acknowledge(current);
            call.onPeerSettled();
        }
    }

    void refusePending(int status) {
        if (pending != null) {
            pending.transaction().respond(status);
        }
    }

    void stop() {
        refusePending(487);
        if (pending != null) {
            pending.transaction().acknowledged();
        }
        pending = null;
        ackTimer.stop();
        if (provisionals != null) {
            provisionals.stop();
        }
    }

    private void onInfo(ServerTransaction transaction) {
        SipMessage info = transaction.request();
        if (info.header("Info-Package").isPresent()
                && Capabilities.INFO_PACKAGES.stream().noneMatch(name -> info.lists("Info-Package", name))) {
            transaction.respond(transaction.response(469).with(List.of(Capabilities.RECV_INFO)));
            return;
        }
        agent.read(transaction).ifPresent(received -> {
            transaction.respond(200);
            if (info.hasBody()) {
                call.callbacks().tell(listener -> listener.onInfo(received.content()));
            }
        });
    }

    private void onChange(ServerTransaction transaction) {
        SipMessage request = transaction.request();
        if (!call.parameters().sessionTimer().admits(transaction)) {
            return;
        }
        if (request.method().equals("UPDATE") && !request.hasBody()) {
            accept(transaction, Response.of(200), null);
            return;
        }
        if (request.method().equals("INVITE")) {
            takeAckAsLost();
        }
        if (call.isOver()) {
            transaction.respond(481);
        } else if (pending != null) {
            transaction.respond(transaction
                    .response(500)
                    .with("Retry-After", ThreadLocalRandom.current().nextInt(1, 4)));
        } else if (call.outgoingRequests().isInviting()) {
            transaction.respond(491);
        } else {
            agent.read(transaction)
                    .ifPresent(received -> ask(new Pending(transaction, received.sdp(), false), received.content()));
        }
        if (pending == null) {
            call.onPeerSettled();
        }
    }

    private void ask(Pending change, Content content) {
        pending = change;
        change.transaction().onCancelled(this::finish);
        call.callbacks()
                .tell(listener -> listener.onReinvite(
                        content, response -> agent.loop().execute(() -> respond(change, response))));
    }

    private void respond(Pending change, Response response) {
        ServerTransaction transaction = change.transaction();
        if (transaction.isAnswered()) {
            return;
        }
        if (response.status() >= 300) {
            agent.respond(transaction, response);
            if (change.first()) {
                call.close();
            } else {
                finish();
            }
        } else if (response.isSuccess()) {
            accept(transaction, response, change.offer());
            if (transaction.request().method().equals("INVITE")) {
                ackTimer.start(SipTimes.TRANSACTION, () -> call.abandon("the peer never acknowledged our answer"));
            } else {
                finish();
            }
        } else if (change.first() && provisionals != null) {
            provisionals.send(call.parameters().accept(transaction, response, null));
        } else if (!transaction.request().lists("Require", "100rel")) {
            transaction.respond(call.parameters().accept(transaction, response, change.offer()));
        }
    }

    private void accept(ServerTransaction transaction, Response response, @Nullable Sdp offer) {
        call.dialog().refreshTarget(transaction.request());
        transaction.respond(call.parameters().accept(transaction, response, offer));
        call.restartSessionTimer();
    }

    /** A new INVITE shows that our 2xx arrived, so its ACK was lost or overtaken. Only an ACK that must bring an answer is still needed. */
    private void takeAckAsLost() {
        if (pending != null && ackTimer.isRunning() && pending.offer() != null) {
            acknowledge(pending);
        }
    }

    private void acknowledge(Pending invite) {
        invite.transaction().acknowledged();
        ackTimer.stop();
        pending = null;
        call.callbacks().tell(Dialog.Listener::onAck);
    }

    private void finish() {
        pending = null;
        call.onPeerSettled();
    }
}
