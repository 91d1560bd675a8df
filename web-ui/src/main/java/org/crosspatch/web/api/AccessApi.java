package org.crosspatch.web.api;

import static org.crosspatch.web.account.Role.ADMIN;
import static org.crosspatch.web.account.Role.VIEWER;
import static org.crosspatch.web.http.Route.route;

import java.util.List;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.web.account.Accounts;
import org.crosspatch.web.account.AuditLog;
import org.crosspatch.web.account.Role;
import org.crosspatch.web.http.Reply;
import org.crosspatch.web.http.Route;
import org.crosspatch.web.http.Services;
import org.crosspatch.web.http.WebRequest;
import org.crosspatch.web.tls.ServerCertificate;

/** Accounts, tokens, the certificate and the audit log. */
public final class AccessApi {
    private static final int MAX_PAGE = 5000;

    private final Accounts accounts;
    private final ServerCertificate certificate;
    private final AuditLog audit;

    public record Me(String name, Role role) {}

    public record NewAccount(String name, String password, Role role) {}

    public record NewRole(Role role) {}

    public record NewPassword(String password) {}

    public record NewToken(String name, Role role) {}

    public record TokenSecret(String token) {}

    public AccessApi(Services services) {
        this.accounts = services.accounts();
        this.certificate = services.certificate();
        this.audit = services.audit();
    }

    public List<Route> routes() {
        return List.of(
                route(
                                "GET /api/v1/me",
                                VIEWER,
                                "Read your own name and role",
                                request -> Reply.json(new Me(
                                        request.caller().name(),
                                        request.caller().role())))
                        .gives(Me.class),
                route("GET /api/v1/accounts", ADMIN, "List accounts", request -> Reply.json(accounts.list()))
                        .gives(Accounts.Account[].class),
                route("POST /api/v1/accounts", ADMIN, "Add an account", this::create)
                        .takes(NewAccount.class),
                route("PUT /api/v1/accounts/{name}/role", ADMIN, "Change an account's role", this::setRole)
                        .takes(NewRole.class),
                route("PUT /api/v1/accounts/{name}/password", ADMIN, "Reset an account's password", this::setPassword)
                        .takes(NewPassword.class),
                route("DELETE /api/v1/accounts/{name}", ADMIN, "Remove an account", this::remove),
                route("GET /api/v1/tokens", ADMIN, "List API tokens", request -> Reply.json(accounts.tokens()))
                        .gives(Accounts.Token[].class),
                route("POST /api/v1/tokens", ADMIN, "Make an API token", this::createToken)
                        .takes(NewToken.class)
                        .gives(TokenSecret.class),
                route("DELETE /api/v1/tokens/{name}", ADMIN, "Revoke an API token", this::revoke),
                route(
                                "GET /api/v1/certificate",
                                ADMIN,
                                "Read the web certificate",
                                request -> Reply.json(certificate.details()))
                        .gives(ServerCertificate.Details.class),
                route("PUT /api/v1/certificate", ADMIN, "Replace the web certificate", this::replaceCertificate)
                        .takes("application/x-pem-file")
                        .gives(ServerCertificate.Details.class),
                route("GET /api/v1/audit", ADMIN, "Search the audit log, newest first", this::audit)
                        .query("q", "offset", "limit")
                        .gives(AuditLog.Page.class));
    }

    private Reply create(WebRequest request) throws RefusedException {
        NewAccount account = request.json(NewAccount.class);
        request.note(account.name() + " as " + ValueTypes.spell(account.role()));
        accounts.create(account.name(), account.password(), account.role());
        return Reply.empty();
    }

    private Reply setRole(WebRequest request) throws RefusedException {
        Role role = request.json(NewRole.class).role();
        request.note(request.text("name") + " to " + ValueTypes.spell(role));
        accounts.setRole(request.text("name"), role);
        return Reply.empty();
    }

    private Reply setPassword(WebRequest request) throws RefusedException {
        accounts.resetPassword(
                request.text("name"), request.json(NewPassword.class).password());
        return Reply.empty();
    }

    private Reply remove(WebRequest request) throws RefusedException {
        accounts.remove(request.text("name"));
        return Reply.empty();
    }

    private Reply createToken(WebRequest request) throws RefusedException {
        NewToken token = request.json(NewToken.class);
        request.note(token.name() + " as " + ValueTypes.spell(token.role()));
        return Reply.json(new TokenSecret(accounts.createToken(
                token.name(), token.role(), request.caller().account())));
    }

    private Reply revoke(WebRequest request) throws RefusedException {
        accounts.revokeToken(request.text("name"));
        return Reply.empty();
    }

    private Reply replaceCertificate(WebRequest request) throws RefusedException {
        ServerCertificate.Details details = certificate.replace(request.body());
        request.note(details.subject());
        return Reply.json(details);
    }

    private Reply audit(WebRequest request) throws RefusedException {
        return Reply.json(audit.search(request.text("q"), request.offset(), request.limit(MAX_PAGE)));
    }
}
