package org.crosspatch.core.bench;

import java.util.ArrayList;
import java.util.List;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.Subscriber;
import org.crosspatch.core.signalling.part.Part;

/** A peer's subscription to the gateway. */
public final class Watcher implements Subscriber {
    public final List<Content> states = new ArrayList<>();
    public String refusal;
    public boolean terminated;

    public <T extends Part> T latest(Class<T> type) {
        return states.get(states.size() - 1).find(type).orElseThrow();
    }

    @Override
    public void refuse(Response response) {
        refusal = Bench.outcome(response);
    }

    @Override
    public void accept(Content state, Runnable onEnded) {
        states.add(state);
    }

    @Override
    public void update(Content state) {
        states.add(state);
    }

    @Override
    public void terminate() {
        terminated = true;
    }
}
