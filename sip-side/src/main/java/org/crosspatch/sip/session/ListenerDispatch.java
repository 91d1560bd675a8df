package org.crosspatch.sip.session;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The core's listener to one dialog. Once silenced on the control loop it hears nothing, not even what was already on its way. */
final class ListenerDispatch<L> {
    private final UserAgent agent;
    private volatile @Nullable L listener;
    private volatile boolean silenced;

    ListenerDispatch(UserAgent agent) {
        this.agent = agent;
    }

    void listen(L newListener) {
        listener = newListener;
    }

    void silence() {
        silenced = true;
    }

    boolean isSilenced() {
        return silenced;
    }

    void tell(Consumer<L> news) {
        agent.toCore(() -> {
            L current = listener;
            if (current != null && !silenced) {
                news.accept(current);
            }
        });
    }
}
