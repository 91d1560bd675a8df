package org.crosspatch.core.signalling;

import java.util.function.Consumer;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.signalling.part.Part;

/**
 * The SIP stack as the core commands it. No method blocks or throws; callbacks come later, on the control loop. Every
 * request gets exactly one final response: 408 if the peer is silent, 503 if it cannot be reached, both with {@link Part.NoAnswer}. The stack adds the
 * headers that never vary: the gateway's asserted identity, the MCPTT service and feature tags, and session timers.
 */
public interface Signalling {
    Dialog invite(SipDestination to, Content content, Dialog.Listener listener);

    /** Sends a request outside any dialog. A PUBLISH is of presence or of service settings; an OPTIONS with no content is a probe. */
    void send(Request.Method method, SipDestination to, Content content, Consumer<Response> onFinal);

    /** Registers an identity at the system of a domain. */
    Registration register(String system, McpttId identity, Registration.Listener listener);

    /** Subscribes, and refreshes the subscription before it runs out. */
    Subscription subscribe(SipDestination to, EventPackage event, Content content, Subscription.Listener listener);

    /** What arrives outside any dialog, on the control loop. Malformed requests and plain OPTIONS never get this far. */
    interface Listener {
        /** The core must answer through {@code dialog}, and sets its listener before it returns if it answers later or accepts. */
        void onInvite(Request invite, IncomingDialog dialog);

        /** A MESSAGE, a PUBLISH of presence, or an OPTIONS with an mcptt-info body. */
        void onRequest(Request.Method method, Request request, Consumer<Response> respond);

        void onSubscribe(EventPackage event, Request request, Subscriber subscriber);
    }
}
