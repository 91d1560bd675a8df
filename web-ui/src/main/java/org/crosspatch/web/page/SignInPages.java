package org.crosspatch.web.page;

import static org.crosspatch.web.account.Role.VIEWER;
import static org.crosspatch.web.http.Route.route;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.operations.status.ActionResult;
import org.crosspatch.web.account.Accounts;
import org.crosspatch.web.account.Logins;
import org.crosspatch.web.account.Session;
import org.crosspatch.web.account.ThrottledException;
import org.crosspatch.web.http.Reply;
import org.crosspatch.web.http.Route;
import org.crosspatch.web.http.Services;
import org.crosspatch.web.http.WebRequest;

/** The first run, signing in and out, and one's own password. */
public final class SignInPages {
    private static final Pattern OWN_PAGE = Pattern.compile("/(?![/\\\\])[\\x21-\\x7e]*");

    private final Services services;
    private final Logins logins;
    private final Views views;

    public SignInPages(Services services, Views views) {
        this.services = services;
        this.logins = services.logins();
        this.views = views;
    }

    public List<Route> routes() {
        return List.of(
                route("GET /login", null, "Show the sign-in page", this::form),
                route("POST /login", null, "Sign in", this::signIn),
                route("POST /first-run", null, "Make the first account", this::firstRun),
                route("POST /logout", VIEWER, "Sign out", this::signOut),
                route(
                        "GET /account",
                        VIEWER,
                        "Show your own account",
                        request -> views.show(request, "access/own", Map.of())),
                route("POST /account", VIEWER, "Change own password", this::changePassword));
    }

    private Reply form(WebRequest request) throws RefusedException {
        return logins.setupCode().isPresent()
                ? views.render(
                        200,
                        "access/firstRun",
                        Map.of("fingerprint", services.certificate().details().fingerprint()))
                : views.render(200, "access/login", Map.of("next", request.text("next")));
    }

    private Reply signIn(WebRequest request) throws RefusedException, ThrottledException {
        String name = request.text("name").strip();
        // What is not an account's name may be a password typed into the wrong box.
        request.note(services.accounts().list().stream()
                .map(Accounts.Account::name)
                .filter(name::equalsIgnoreCase)
                .findAny()
                .orElse("Unknown name"));
        Session session = logins.signIn(name, request.text("password"), request.address());
        request.session().ifPresent(logins::signOut);
        String next = request.text("next");
        return request.redirect(OWN_PAGE.matcher(next).matches() ? next : "/").session(session);
    }

    private Reply firstRun(WebRequest request) throws RefusedException, ThrottledException {
        if (logins.setupCode().isEmpty()) {
            request.changedNothing();
        }
        Session session = logins.createFirstAccount(
                request.text("code"), request.text("name"), newPassword(request), request.address());
        request.note(request.text("name"));
        return request.redirect(services.backend().live().snapshot().groups().isEmpty() ? "/guide" : "/")
                .session(session);
    }

    private Reply signOut(WebRequest request) {
        request.session().ifPresent(logins::signOut);
        return request.redirect("/login").session(null);
    }

    private Reply changePassword(WebRequest request) throws RefusedException, ThrottledException {
        Session session = logins.changePassword(
                request.caller().account(), request.text("current"), newPassword(request), request.address());
        session.setMessage(new ActionResult(true, "Your password is changed, and your other browsers are signed out."));
        return request.redirect("/account").session(session);
    }

    private static String newPassword(WebRequest request) throws RefusedException {
        if (!request.text("password").equals(request.text("again"))) {
            throw WebRequest.invalid("The two passwords differ. Type them again.");
        }
        return request.text("password");
    }
}
