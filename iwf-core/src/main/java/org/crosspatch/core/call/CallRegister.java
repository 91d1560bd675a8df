package org.crosspatch.core.call;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.crosspatch.core.environment.Environment;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.part.Part;

/** The calls in progress, by session identity. */
public final class CallRegister {
    private final Environment environment;
    private final Map<String, GroupSession> calls = new HashMap<>();

    public CallRegister(Environment environment) {
        this.environment = environment;
    }

    public Optional<GroupSession> find(String sessionIdentity) {
        return Optional.ofNullable(calls.get(sessionIdentity));
    }

    public boolean isFull() {
        return calls.size() >= environment.config().maxCalls();
    }

    /** What a call gets that there is no room for. */
    public Refusal refusal(String clause) {
        return new Refusal(
                        500,
                        null,
                        clause,
                        "The gateway is at its limit of " + environment.config().maxCalls()
                                + " calls. Raise max-calls if the machine can carry more.")
                .with(new Part.RetryAfter(GroupSession.RETRY_AFTER));
    }

    void add(Call call, GroupSession session) {
        calls.put(call.id(), session);
    }

    void remove(Call call) {
        calls.remove(call.id());
    }
}
