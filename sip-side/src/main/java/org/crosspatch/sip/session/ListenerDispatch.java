package org.crosspatch.sip.session;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Calls the core's listener to one dialog on the control loop. Once detached, it drops even the calls already queued. */
final class ListenerDispatch<L> {
    private final UserAgent agent;
    private volatile @Nullable L listener;
    private volatile boolean detached;

    ListenerDispatch(UserAgent agent) {
        this.agent = agent;
    }

    void listen(L newListener) {
        listener = newListener;
    }

    void detach() {
        detached = true;
    }

    boolean isDetached() {
        return detached;
    }

    void tell(Consumer<L> event) {
        agent.toCore(() -> {
            L current = listener;
            if (current != null && !detached) {
                event.accept(current);
            }
        });
    }
}
