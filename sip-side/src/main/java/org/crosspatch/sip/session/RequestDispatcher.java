package org.crosspatch.sip.session;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.core.signalling.IncomingDialog;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.Signalling;
import org.crosspatch.core.signalling.Subscriber;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.sip.content.ReceivedContent;
import org.crosspatch.sip.stack.ServerTransaction;
import org.crosspatch.sip.stack.SipEndpoint;
import org.crosspatch.sip.stack.dialog.DialogId;
import org.crosspatch.sip.stack.dialog.SipDialog;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.transport.Flow;

/** Checks each request in the order of RFC 3261 8.2, and takes it to its dialog or to the core. */
final class RequestDispatcher implements SipEndpoint.Handler {
    private static final int MAX_DIALOGS = 20_000;
    private static final Set<String> ONLY_IN_DIALOGS = Set.of("BYE", "UPDATE", "PRACK", "INFO", "NOTIFY");

    private final UserAgent agent;
    private final Signalling.Listener core;
    private final Publications publications = new Publications();

    RequestDispatcher(UserAgent agent, Signalling.Listener core) {
        this.agent = agent;
        this.core = core;
    }

    @Override
    public void onRequest(ServerTransaction transaction) {
        SipMessage request = transaction.request();
        String unsupported = request.values("Require").stream()
                .map(tag -> tag.value().toLowerCase(Locale.ROOT))
                .filter(tag -> !Capabilities.EXTENSIONS.contains(tag))
                .collect(Collectors.joining(", "));
        DialogUsage usage = agent.dialogs().get(DialogId.of(request));
        if (!Capabilities.METHODS.contains(request.method())) {
            Capabilities.refuseMethod(transaction);
        } else if (!unsupported.isEmpty()) {
            transaction.respond(transaction.response(420).with("Unsupported", unsupported));
        } else if (agent.isCoreOverloaded() && !request.method().equals("BYE") && !agent.claimsEmergency(request)) {
            shed(transaction);
        } else if (usage != null) {
            if (admits(usage.remoteSystem(), transaction.arrival())) {
                usage.onRequest(transaction);
            } else {
                transaction.respond(403);
            }
        } else if (!request.tag("To").isEmpty() || ONLY_IN_DIALOGS.contains(request.method())) {
            transaction.respond(481);
        } else if (agent.dialogs().size() >= MAX_DIALOGS) {
            shed(transaction);
        } else {
            UserAgent forSystem = agent.forSystem(transaction);
            forSystem.read(transaction).ifPresent(received -> onNewRequest(forSystem, transaction, received));
        }
    }

    @Override
    public void onAck(SipMessage ack) {
        Optional.ofNullable(agent.dialogs().get(DialogId.of(ack))).ifPresent(usage -> usage.onAck(ack));
    }

    @Override
    public void onAck(SipMessage ack, Flow from) {
        DialogUsage usage = agent.dialogs().get(DialogId.of(ack));
        if (usage != null && admits(usage.remoteSystem(), from)) {
            onAck(ack);
        }
    }

    @Override
    public boolean isUrgent(SipMessage request) {
        return agent.dialogs().containsKey(DialogId.of(request)) || agent.claimsEmergency(request);
    }

    /** Reports a sender who is not admitted. */
    private boolean admits(RemoteSystem remoteSystem, Flow from) {
        Optional<String> objection = remoteSystem.objection(from.certificate());
        objection.ifPresent(reason -> agent.endpoint().reportRefusal(from, reason));
        return objection.isEmpty();
    }

    private void shed(ServerTransaction transaction) {
        agent.endpoint().count("requests_shed");
        transaction.respond(transaction.refusal(503, "Too many requests").with("Retry-After", 5));
    }

    private void onNewRequest(UserAgent forSystem, ServerTransaction transaction, ReceivedContent received) {
        // Only counted here: the core refuses it, so that it is in the call record like any other refusal.
        admits(forSystem.remoteSystem(), transaction.arrival());
        Request request = forSystem.requestOf(transaction, received.content());
        Optional<EventPackage> event = Capabilities.eventOf(transaction.request());
        switch (transaction.request().method()) {
            case "INVITE" -> onInvite(forSystem, transaction, request, received);
            case "SUBSCRIBE" ->
                event.ifPresentOrElse(
                        known -> onSubscribe(forSystem, transaction, known, request),
                        () -> Capabilities.refuseEvent(transaction));
            case "PUBLISH" -> {
                if (event.equals(Optional.of(EventPackage.PRESENCE))) {
                    publications
                            .complete(transaction, received)
                            .ifPresent(complete -> onPublish(forSystem, transaction, complete));
                } else {
                    Capabilities.refuseEvent(transaction);
                }
            }
            case "OPTIONS" -> {
                if (received.content().find(McpttInfo.class).isPresent()) {
                    ask(
                            Request.Method.OPTIONS,
                            transaction,
                            request,
                            response -> forSystem.respond(transaction, response));
                } else {
                    Capabilities.answerOptions(transaction);
                }
            }
            default ->
                ask(Request.Method.MESSAGE, transaction, request, response -> forSystem.respond(transaction, response));
        }
    }

    private void onInvite(
            UserAgent forSystem, ServerTransaction transaction, Request request, ReceivedContent received) {
        SessionParameters parameters = new SessionParameters(forSystem);
        if (hasContact(transaction, request) && parameters.sessionTimer().admits(transaction)) {
            InviteSession call = new InviteSession(
                    forSystem, SipDialog.answering(transaction), parameters, new ListenerDispatch<>(agent), false);
            agent.dialogs().put(call.dialog().id(), call);
            IncomingDialog dialog =
                    new IncomingCall(agent.loop(), call, call.incomingRequests().begin(transaction, received.sdp()));
            toCore(() -> core.onInvite(request, dialog), dialog::respond);
        }
    }

    private void onSubscribe(UserAgent forSystem, ServerTransaction transaction, EventPackage event, Request request) {
        if (hasContact(transaction, request)) {
            Subscriber subscriber = new EventNotifier(forSystem, transaction, event);
            toCore(() -> core.onSubscribe(event, request, subscriber), subscriber::refuse);
        }
    }

    private void onPublish(UserAgent forSystem, ServerTransaction transaction, ReceivedContent received) {
        ask(Request.Method.PUBLISH, transaction, forSystem.requestOf(transaction, received.content()), response -> {
            SipMessage message = forSystem.write(transaction.response(response.status()), response.content(), null);
            transaction.respond(
                    response.isSuccess() ? publications.accept(transaction.request(), received, message) : message);
        });
    }

    private void ask(Request.Method method, ServerTransaction transaction, Request request, Consumer<Response> send) {
        Consumer<Response> respond = response -> agent.loop().execute(() -> {
            if (!transaction.isAnswered()) {
                send.accept(response);
            }
        });
        toCore(() -> core.onRequest(method, request, respond), respond);
    }

    /** A fault in the core must not leave the peer waiting. */
    private void toCore(Runnable callback, Consumer<Response> respond) {
        agent.toCore(() -> {
            try {
                callback.run();
            } catch (RuntimeException e) {
                respond.accept(Response.of(500));
                throw e;
            }
        });
    }

    private static boolean hasContact(ServerTransaction transaction, Request request) {
        if (request.content().find(Part.PeerContact.class).isEmpty()) {
            transaction.refuse(new MalformedException("The Contact header is missing or holds no SIP URI"));
        }
        return !transaction.isAnswered();
    }
}
