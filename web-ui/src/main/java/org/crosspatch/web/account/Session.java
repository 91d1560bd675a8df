package org.crosspatch.web.account;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.crosspatch.operations.status.ActionResult;
import org.jspecify.annotations.Nullable;

/** One signed-in browser. */
public final class Session {
    private static final Duration IDLE = Duration.ofMinutes(30);
    private static final Duration LONGEST = Duration.ofHours(12);
    private static final Duration LONGEST_FOR_VIEWER = Duration.ofDays(30);

    private final String id = Secrets.token();
    private final String csrfToken = Secrets.token();
    private final Accounts.StoredAccount stored;
    private final Instant started;
    private final AtomicReference<@Nullable ActionResult> message = new AtomicReference<>();
    private volatile Instant lastUsed;

    Session(Accounts.StoredAccount stored, Instant now) {
        this.stored = stored;
        this.started = now;
        this.lastUsed = now;
    }

    public String id() {
        return id;
    }

    public String csrfToken() {
        return csrfToken;
    }

    /** Leaves a sentence for the next page to show. */
    public void setMessage(ActionResult result) {
        message.set(result);
    }

    public Optional<ActionResult> takeMessage() {
        return Optional.ofNullable(message.getAndSet(null));
    }

    Accounts.StoredAccount stored() {
        return stored;
    }

    /** A page that refreshes itself keeps only a viewer signed in, as on a wall display. */
    boolean use(Instant now, Role role, boolean polled) {
        boolean viewer = role == Role.VIEWER;
        if (now.isAfter(lastUsed.plus(IDLE)) || now.isAfter(started.plus(viewer ? LONGEST_FOR_VIEWER : LONGEST))) {
            return false;
        }
        if (viewer || !polled) {
            lastUsed = now;
        }
        return true;
    }
}
