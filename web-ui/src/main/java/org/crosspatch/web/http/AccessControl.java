package org.crosspatch.web.http;

import java.util.Optional;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.web.account.Caller;
import org.crosspatch.web.account.Logins;
import org.crosspatch.web.account.Role;
import org.crosspatch.web.account.Secrets;
import org.crosspatch.web.account.Session;
import org.jspecify.annotations.Nullable;

/** Decides whether a request may go on, before any of its body is read. */
final class AccessControl {
    static final String COOKIE = "__Host-crosspatch";
    private static final String BEARER = "Bearer ";

    private final Logins logins;

    AccessControl(Logins logins) {
        this.logins = logins;
    }

    Optional<Caller> identify(Route route, RequestHead head) throws RefusedException {
        String authorization = head.header("Authorization");
        if (Route.isForPrograms(head.path()) && authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            return logins.byToken(authorization.substring(BEARER.length()).strip());
        }
        return logins.bySession(head.sessionId(), route.traits().polled());
    }

    /** Asking does not count as using the session. */
    boolean stillAllows(Route route, RequestHead head) {
        try {
            check(route, head, identify(route.polled(), head).orElse(null));
            return true;
        } catch (Failure | RefusedException e) {
            return false;
        }
    }

    static void check(Route route, RequestHead head, @Nullable Caller caller) throws Failure {
        Role least = route.least();
        if (least != null && caller == null) {
            throw new Failure(401, "Sign in, or send an API token as 'Authorization: Bearer TOKEN'.");
        }
        if (least != null && caller != null && !caller.role().includes(least)) {
            throw new Failure(
                    403,
                    "This needs the role " + ValueTypes.spell(least) + ", and yours is "
                            + ValueTypes.spell(caller.role()) + ". Ask an admin.");
        }
        if (!head.method().equals("GET") && isForged(head, least == null || caller == null ? null : caller.session())) {
            throw new Failure(
                    403,
                    "This request did not come from a current Crosspatch page. Load the page again and repeat it.");
        }
    }

    /** The origin protects the sign-in forms too, which have no session to hold a token. */
    private static boolean isForged(RequestHead head, @Nullable Session session) {
        String origin = head.header("Origin");
        return (!origin.isEmpty() && !origin.equalsIgnoreCase("https://" + head.header("Host")))
                || (session != null && !Secrets.same(session.csrfToken(), head.header("X-CSRF-Token")));
    }
}
