package org.crosspatch.web.page;

import static org.crosspatch.web.account.Role.ADMIN;
import static org.crosspatch.web.http.Route.route;

import java.util.List;
import java.util.Map;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.web.account.Accounts;
import org.crosspatch.web.account.AuditLog;
import org.crosspatch.web.account.Role;
import org.crosspatch.web.http.Reply;
import org.crosspatch.web.http.Route;
import org.crosspatch.web.http.Services;
import org.crosspatch.web.http.WebRequest;
import org.crosspatch.web.live.ListPage;
import org.crosspatch.web.tls.ServerCertificate;

/** Accounts, API tokens, the certificate and the audit log. */
public final class AccessPages {
    private static final int ENTRIES_SHOWN = 50;

    private final Accounts accounts;
    private final ServerCertificate certificate;
    private final AuditLog audit;
    private final Views views;

    public AccessPages(Services services, Views views) {
        this.accounts = services.accounts();
        this.certificate = services.certificate();
        this.audit = services.audit();
        this.views = views;
    }

    public List<Route> routes() {
        return List.of(
                route(
                        "GET /accounts",
                        ADMIN,
                        "List accounts",
                        request -> views.show(request, "access/accounts", Map.of("accounts", accounts.list()))),
                route("POST /accounts", ADMIN, "Add an account", this::create),
                route("POST /accounts/{name}/role", ADMIN, "Change an account's role", this::setRole),
                route("POST /accounts/{name}/password", ADMIN, "Reset an account's password", this::resetPassword),
                route("POST /accounts/{name}/remove", ADMIN, "Remove an account", this::remove),
                route("GET /tokens", ADMIN, "List API tokens", request -> tokens(request, "access/tokens", "")),
                route("POST /tokens", ADMIN, "Make an API token", this::createToken),
                route("POST /tokens/{name}/revoke", ADMIN, "Revoke an API token", this::revoke),
                route(
                        "GET /certificate",
                        ADMIN,
                        "Show the web certificate",
                        request -> views.show(request, "access/certificate", Map.of("details", certificate.details()))),
                route("POST /certificate", ADMIN, "Replace the web certificate", this::replaceCertificate),
                route("GET /audit", ADMIN, "Search the audit log", this::audit));
    }

    private Reply create(WebRequest request) throws RefusedException {
        request.note(request.text("name") + " as " + request.text("role"));
        accounts.create(request.text("name"), request.text("password"), role(request));
        return request.redirect("/accounts", request.text("name") + " can sign in now.");
    }

    private Reply setRole(WebRequest request) throws RefusedException {
        request.note(request.text("name") + " to " + request.text("role"));
        accounts.setRole(request.text("name"), role(request));
        boolean own = request.text("name").equalsIgnoreCase(request.caller().account());
        return request.redirect(
                own ? "/account" : "/accounts",
                request.text("name") + " has the role " + request.text("role") + " now.");
    }

    private Reply resetPassword(WebRequest request) throws RefusedException {
        accounts.resetPassword(request.text("name"), request.text("password"));
        return request.redirect(
                "/accounts", request.text("name") + " has a new password, and is signed out everywhere.");
    }

    private Reply remove(WebRequest request) throws RefusedException {
        accounts.remove(request.text("name"));
        return request.redirect("/accounts", request.text("name") + " is removed.");
    }

    private Reply createToken(WebRequest request) throws RefusedException {
        request.note(request.text("name") + " as " + request.text("role"));
        return tokens(
                request,
                "access/tokenList",
                accounts.createToken(
                        request.text("name"), role(request), request.caller().account()));
    }

    private Reply tokens(WebRequest request, String template, String secret) throws RefusedException {
        return views.show(request, template, Map.of("tokens", accounts.tokens(), "secret", secret));
    }

    private Reply revoke(WebRequest request) throws RefusedException {
        accounts.revokeToken(request.text("name"));
        return request.redirect("/tokens", "The token " + request.text("name") + " no longer works.");
    }

    private Reply replaceCertificate(WebRequest request) throws RefusedException {
        request.note(certificate
                .replace(request.file("certificate"), request.file("key"))
                .subject());
        return request.redirect("/certificate", "The new certificate is in use for every new connection.");
    }

    private Reply audit(WebRequest request) throws RefusedException {
        AuditLog.Page found = audit.search(request.text("q"), request.offset(), ENTRIES_SHOWN);
        return views.show(
                request,
                "access/audit",
                Map.of("entries", new ListPage<>(found.entries(), request.offset(), ENTRIES_SHOWN, found.total())));
    }

    private static Role role(WebRequest request) throws RefusedException {
        return request.get("role", ValueTypes.choice(Role.class));
    }
}
