package org.crosspatch.core.partner;

import java.util.function.Consumer;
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
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.signalling.part.Part;

/** Shows the supervisor every response, so that a system in use needs no probes. */
public record SupervisedSignalling(Signalling stack, SystemSupervisor supervisor) implements Signalling {
    @Override
    public Dialog invite(SipDestination to, Content content, Dialog.Listener listener) {
        return stack.invite(to, content, new Observed(listener, supervisor.onSent(to)));
    }

    @Override
    public void send(Request.Method method, SipDestination to, Content content, Consumer<Response> onFinal) {
        stack.send(method, to, content, supervisor.onSent(to).andThen(onFinal));
    }

    @Override
    public Subscription subscribe(
            SipDestination to, EventPackage event, Content content, Subscription.Listener listener) {
        return stack.subscribe(to, event, content, listener);
    }

    @Override
    public Registration register(String system, McpttId identity, Registration.Listener listener) {
        return stack.register(system, identity, response -> {
            if (response.content().find(Part.NoAnswer.class).isEmpty()) {
                supervisor.onSignOfLife(system);
            }
            listener.onResponse(response);
        });
    }

    private record Observed(Dialog.Listener listener, Consumer<Response> observer) implements Dialog.Listener {
        @Override
        public void onResponse(Response response) {
            observer.accept(response);
            listener.onResponse(response);
        }

        @Override
        public void onAck() {
            listener.onAck();
        }

        @Override
        public void onReinvite(Content content, Consumer<Response> respond) {
            listener.onReinvite(content, respond);
        }

        @Override
        public void onAnswer(MediaDescription answer) {
            listener.onAnswer(answer);
        }

        @Override
        public void onInfo(Content content) {
            listener.onInfo(content);
        }

        @Override
        public void onEnded(String reason) {
            listener.onEnded(reason);
        }

        @Override
        public void onLost(String reason) {
            listener.onLost(reason);
        }
    }
}
