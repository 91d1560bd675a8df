package org.crosspatch.sip.session;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Dialog;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.SipDestination;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.sip.routing.RequestKind;
import org.crosspatch.sip.routing.RoutedRequest;
import org.crosspatch.sip.stack.ServerTransaction;
import org.crosspatch.sip.stack.dialog.InitialRequest;
import org.crosspatch.sip.stack.dialog.SipDialog;
import org.crosspatch.sip.stack.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** A call that we start: its INVITE up to the final response, and from then on the core's handle on it. */
final class OutgoingCall implements Dialog, DialogUsage {
    private static final int MAX_EARLY_DIALOGS = 16;

    /** A command that the core gave before there was a call to give it to. */
    private record Deferred(Consumer<InviteSession> command, Runnable onNoCall) {}

    private final UserAgent agent;
    private final InitialRequest initialRequest;
    private final Content content;
    private final SessionParameters parameters;
    private final ListenerDispatch<Dialog.Listener> callbacks;
    private final List<Deferred> deferred = new ArrayList<>();
    private final Map<String, Long> lastReliableByTag = new HashMap<>();
    private final Map<String, MediaDescription> earlyAnswerByTag = new HashMap<>();
    private final Map<String, SipDialog> answeredByTag = new HashMap<>();
    private @Nullable RoutedRequest invite;
    private @Nullable InviteSession call;

    private boolean released;
    private boolean concluded;

    OutgoingCall(UserAgent agent, SipDestination to, Content content, Dialog.Listener listener) {
        this.agent = agent;
        this.initialRequest = agent.initialRequest(to);
        this.content = content;
        this.parameters = new SessionParameters(agent);
        this.callbacks = new ListenerDispatch<>(agent);
        callbacks.listen(listener);
    }

    void start() {
        agent.dialogs().put(initialRequest.id(), this);
        SipMessage request = initialRequest.request("INVITE");

        lastReliableByTag.clear();
        invite = agent.send(
                RequestKind.INVITE,
                initialRequest,
                local -> parameters.propose(request, content, local),
                this::onResponse);
    }

    @Override
    public String callId() {
        return initialRequest.id().callId();
    }

    @Override
    public void reinvite(Content changed, Consumer<Response> onFinal) {
        whenEstablished(new Deferred(
                established -> established.outgoingRequests().reinvite(changed, onFinal),
                () -> agent.toCore(() -> onFinal.accept(Response.of(487)))));
    }

    @Override
    public void info(Content event) {
        whenEstablished(
                new Deferred(established -> established.outgoingRequests().info(event), () -> {}));
    }

    @Override
    public void release() {
        callbacks.detach();
        agent.loop().execute(() -> {
            released = true;
            if (call != null) {
                call.release();
            } else if (invite != null) {
                invite.cancel();
            }
        });
    }

    @Override
    public RemoteSystem remoteSystem() {
        return agent.remoteSystem();
    }

    @Override
    public boolean isEnding() {
        return released;
    }

    /** Before its final response a peer may send UPDATE, to correct the priority for one (TS 24.379 6.3.3.1.8). */
    @Override
    public void onRequest(ServerTransaction transaction) {
        if (!transaction.request().method().equals("UPDATE")) {
            // Most likely it has overtaken the 200.
            transaction.respond(transaction.response(500).with("Retry-After", 1));
            return;
        }
        agent.read(transaction).ifPresent(received -> {
            rememberAnswer(transaction.request().tag("From"), received.content());
            transaction.respond(parameters.accept(
                    transaction,
                    new Response(200, new Content(List.copyOf(content.all(MediaDescription.class)))),
                    received.sdp()));
        });
    }

    private void whenEstablished(Deferred work) {
        agent.loop().execute(() -> {
            if (call != null) {
                work.command().accept(call);
            } else if (!concluded && !released) {
                deferred.add(work);
            }
        });
    }

    private void onResponse(SipMessage response) {
        if (response.isSuccess()) {
            onSuccess(response);
        } else if (response.status() < 200) {
            onProvisional(response);
        } else if (!released && parameters.sessionTimer().lengthen(response)) {
            start();
        } else {
            giveUp();
            Response failure = agent.responseOf(response);
            callbacks.tell(listener -> listener.onResponse(failure));
        }
    }

    private void onProvisional(SipMessage response) {
        Optional<Long> reliable = response.number("RSeq").filter(number -> response.lists("Require", "100rel"));
        if (response.status() == 100) {
            callbacks.tell(listener -> listener.onResponse(Response.of(100)));
            return;
        }
        if (reliable.isPresent() && !confirm(response, reliable.get())) {
            return;
        }
        Response progress = agent.responseOf(response);
        rememberAnswer(response.tag("To"), progress.content());
        callbacks.tell(listener -> listener.onResponse(progress));
    }

    /** Sends PRACK, unless the response is a repeat or out of order (RFC 3262 section 4). */
    private boolean confirm(SipMessage response, long number) {
        Long last = lastReliableByTag.get(response.tag("To"));
        if (last == null ? lastReliableByTag.size() >= MAX_EARLY_DIALOGS : number != last + 1) {
            return false;
        }
        lastReliableByTag.put(response.tag("To"), number);
        SipDialog early = initialRequest.dialog(response);
        SipMessage prack = early.request("PRACK").with("RAck", number + " " + response.sequence() + " INVITE");
        agent.send(RequestKind.OTHER, early, local -> prack, answer -> {});
        return true;
    }

    private void rememberAnswer(String tag, Content early) {
        if (earlyAnswerByTag.size() < MAX_EARLY_DIALOGS) {
            early.find(MediaDescription.class).ifPresent(answer -> earlyAnswerByTag.put(tag, answer));
        }
    }

    /** Every 2xx gets its ACK. One that we do not want, because it crossed our CANCEL or comes from a second fork, then gets a BYE. */
    private void onSuccess(SipMessage response) {
        boolean repeated = answeredByTag.containsKey(response.tag("To"));
        if (!repeated && answeredByTag.size() >= MAX_EARLY_DIALOGS) {
            return;
        }
        SipDialog dialog = answeredByTag.computeIfAbsent(response.tag("To"), tag -> initialRequest.dialog(response));
        agent.acknowledge(dialog, response);
        if (repeated) {
            return;
        }
        if (concluded || released) {
            giveUp();
            InviteSession.sendBye(agent, dialog);
        } else {
            establish(dialog, response);
        }
    }

    private void establish(SipDialog dialog, SipMessage response) {
        InviteSession established = new InviteSession(agent, dialog, parameters, callbacks, true);
        call = established;
        concluded = true;
        agent.dialogs().put(dialog.id(), established);
        established.outgoingRequests().learnMethods(response);
        parameters.offerAnswer().settle(content);
        parameters.sessionTimer().agreeTo(response);
        established.restartSessionTimer();

        Content said = agent.contentOf(response);
        Content complete = said.find(MediaDescription.class).isPresent()
                ? said
                : said.plus(earlyAnswerByTag.get(dialog.remoteTag()));
        callbacks.tell(listener -> listener.onResponse(new Response(response.status(), complete)));
        deferred.forEach(work -> work.command().accept(established));
        deferred.clear();
    }

    private void giveUp() {
        concluded = true;
        agent.dialogs().remove(initialRequest.id(), this);
        deferred.forEach(work -> work.onNoCall().run());
        deferred.clear();
    }
}
