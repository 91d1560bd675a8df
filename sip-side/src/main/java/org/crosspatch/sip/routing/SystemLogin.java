package org.crosspatch.sip.routing;

import org.crosspatch.core.config.SipAccess;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.sip.stack.message.SipMessage;

/** The gateway's login at one system, and the alarm that stands while it is refused. */
final class SystemLogin {
    private final String system;
    private final SipAccess.Login login;
    private final Monitor monitor;
    private boolean refused;
    private boolean closed;

    SystemLogin(String system, SipAccess.Login login, Monitor monitor) {
        this.system = system;
        this.login = login;
        this.monitor = monitor;
    }

    Credentials newCredentials() {
        return new Credentials(login);
    }

    /** @param why a clause without its subject */
    void onRefused(String why) {
        if (!closed) {
            refused = true;
            monitor.raiseAlarm(
                    subject(),
                    Severity.CRITICAL,
                    "System " + system + " " + why + ", so the gateway's calls to it fail.",
                    "Enter the user and password from its administrator under the system's login. It must be a digest login with MD5 or SHA-256.");
        }
    }

    /** Takes the response to a request that bore the password. Some servers say 403 to a wrong one, so that proves nothing. */
    void onAnswered(SipMessage response) {
        if (response.status() > 100
                && response.status() != 403
                && !response.isLocal()
                && !Credentials.isChallenge(response)) {
            clear();
        }
    }

    void close() {
        closed = true;
        clear();
    }

    private void clear() {
        if (refused) {
            refused = false;
            monitor.clearAlarm(subject());
        }
    }

    private String subject() {
        return "login at " + system;
    }
}
