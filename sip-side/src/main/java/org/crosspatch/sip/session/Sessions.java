package org.crosspatch.sip.session;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Dialog;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.core.signalling.Registration;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.Signalling;
import org.crosspatch.core.signalling.SipDestination;
import org.crosspatch.core.signalling.Subscription;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.sip.content.FeatureTags;
import org.crosspatch.sip.routing.ReachabilityCheck;
import org.crosspatch.sip.routing.Registrant;
import org.crosspatch.sip.routing.RequestKind;
import org.crosspatch.sip.stack.SipEndpoint;
import org.crosspatch.sip.stack.dialog.InitialRequest;
import org.crosspatch.sip.stack.message.SipMessage;

/** The core's commands, each handed to the endpoint's thread. */
public final class Sessions implements Signalling {
    private final UserAgent agent;

    public Sessions(SipEndpoint endpoint, LocalProfile profile, Executor controlLoop, Monitor monitor) {
        agent = new UserAgent(endpoint, profile, controlLoop, monitor);
        agent.loop().execute(() -> agent.adopt(profile));
    }

    public void adopt(LocalProfile profile) {
        agent.loop().execute(() -> agent.adopt(profile));
    }

    public void listen(Signalling.Listener listener) {
        agent.endpoint().listen(new RequestDispatcher(agent, listener));
    }

    @Override
    public Dialog invite(SipDestination to, Content content, Dialog.Listener listener) {
        OutgoingCall call = new OutgoingCall(agent.forSystem(to), to, content, listener);
        agent.loop().execute(call::start);
        return call;
    }

    @Override
    public void send(Request.Method method, SipDestination to, Content content, Consumer<Response> onFinal) {
        agent.loop().execute(() -> {
            UserAgent forSystem = agent.forSystem(to);
            InitialRequest initialRequest = forSystem.initialRequest(to);
            Consumer<SipMessage> onResponse = message -> {
                if (message.status() >= 200) {
                    Response response = forSystem.responseOf(message);
                    agent.toCore(() -> onFinal.accept(response));
                }
            };
            SipMessage bare = initialRequest.request(method.name());
            if (method == Request.Method.OPTIONS && content.parts().isEmpty()) {
                // Without the feature tags, which would have a proxy look for a user agent that has them.
                forSystem.send(
                        RequestKind.PROBE, initialRequest, local -> forSystem.write(bare, content, null), onResponse);
                return;
            }
            SipMessage tagged = bare.with(FeatureTags.REQUEST_HEADERS);
            SipMessage request = method == Request.Method.PUBLISH ? publishing(tagged, content) : tagged;
            forSystem.send(
                    RequestKind.OTHER, initialRequest, local -> forSystem.write(request, content, null), onResponse);
        });
    }

    @Override
    public Subscription subscribe(
            SipDestination to, EventPackage event, Content content, Subscription.Listener listener) {
        EventSubscriber watcher = new EventSubscriber(agent.forSystem(to), to, event, content, listener);
        agent.loop().execute(watcher::start);
        return watcher;
    }

    @Override
    public Registration register(String system, McpttId identity, Registration.Listener listener) {
        ListenerDispatch<Registration.Listener> callbacks = new ListenerDispatch<>(agent);
        callbacks.listen(listener);
        Registrant registrant = agent.registrant(system, identity, message -> {
            Response response = agent.responseOf(message);
            callbacks.tell(told -> told.onResponse(response));
        });
        agent.loop().execute(registrant::renew);
        return new Registration() {
            @Override
            public void renew() {
                agent.loop().execute(registrant::renew);
            }

            @Override
            public void cancel() {
                callbacks.detach();
                agent.loop().execute(registrant::cancel);
            }
        };
    }

    /** Empty if there is no system of that name. */
    public CompletableFuture<Optional<ReachabilityCheck.Result>> check(String name) {
        CompletableFuture<Optional<ReachabilityCheck.Result>> result = new CompletableFuture<>();
        agent.loop().execute(() -> agent.check(name, result::complete));
        return result;
    }

    /** Calls and subscriptions, from their first request to their end. Any thread may ask. */
    public int liveDialogs() {
        return agent.dialogs().size();
    }

    /** Whether all that the core has ended has been ended at the peers too. Ask on the endpoint's thread. */
    public boolean isSettled() {
        return agent.endpoint().isSettled() && agent.dialogs().values().stream().noneMatch(DialogUsage::isEnding);
    }

    private static SipMessage publishing(SipMessage request, Content content) {
        SipMessage publish = request.with(
                "Event",
                content.find(Part.AutomaticAnswer.class).isPresent()
                        ? "poc-settings"
                        : Capabilities.name(EventPackage.PRESENCE));
        return content.find(Part.Expires.class).isPresent() ? publish : publish.with("Expires", Part.Expires.FOREVER);
    }
}
