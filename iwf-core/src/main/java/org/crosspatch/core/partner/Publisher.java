package org.crosspatch.core.partner;

import java.util.function.Consumer;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.Signalling;
import org.crosspatch.core.signalling.SipDestination;
import org.crosspatch.core.signalling.part.Part;
import org.jspecify.annotations.Nullable;

/** The PUBLISH requests for one piece of state (RFC 3903): one at a time, each naming the publication that it replaces. */
public final class Publisher {
    private static final int UNKNOWN_TAG = 412;

    private final Signalling signalling;
    private Part.@Nullable EntityTag tag;
    private @Nullable Runnable waiting;
    private boolean pending;

    public Publisher(Signalling signalling) {
        this.signalling = signalling;
    }

    /** If another is still waiting for its turn, this one takes its place. */
    public void publish(SipDestination to, Content state, Consumer<Response> onFinal) {
        if (pending) {
            waiting = () -> publish(to, state, onFinal);
            return;
        }
        pending = true;
        signalling.send(Request.Method.PUBLISH, to, state.plus(tag), response -> {
            pending = false;
            if (response.status() == UNKNOWN_TAG && tag != null) {
                // The server has restarted, or another has taken over.
                tag = null;
                publish(to, state, onFinal);
                return;
            }
            if (response.isSuccess()) {
                tag = state.has(new Part.Expires(0))
                        ? null
                        : response.content().find(Part.EntityTag.class).orElse(null);
            }
            Runnable next = waiting;
            waiting = null;
            if (next != null) {
                next.run();
            }
            onFinal.accept(response);
        });
    }

    public boolean isPending() {
        return pending;
    }
}
