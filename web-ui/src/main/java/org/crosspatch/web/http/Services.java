package org.crosspatch.web.http;

import java.time.Clock;
import org.crosspatch.operations.Backend;
import org.crosspatch.web.account.Accounts;
import org.crosspatch.web.account.AuditLog;
import org.crosspatch.web.account.Logins;
import org.crosspatch.web.tls.ServerCertificate;

/** What handlers work with. */
public record Services(
        Backend backend,
        Accounts accounts,
        Logins logins,
        AuditLog audit,
        ServerCertificate certificate,
        Clock clock) {}
