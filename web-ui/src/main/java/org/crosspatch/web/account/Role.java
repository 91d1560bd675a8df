package org.crosspatch.web.account;

/** What an account or a token may do. Each role includes those before it. */
public enum Role {
    /** Sees the live state, the configuration without its secrets, and the call history. */
    VIEWER,
    /** Also changes the configuration, uses the bench tools, listens and downloads captures. */
    TECHNICIAN,
    /** Also manages accounts, tokens, the certificate and backups, and reads the audit log. */
    ADMIN;

    public boolean includes(Role other) {
        return compareTo(other) >= 0;
    }
}
