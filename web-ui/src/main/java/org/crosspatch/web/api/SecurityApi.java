package org.crosspatch.web.api;

import static org.crosspatch.web.account.Role.ADMIN;
import static org.crosspatch.web.account.Role.VIEWER;
import static org.crosspatch.web.http.Route.route;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.operations.security.Security;
import org.crosspatch.web.http.Reply;
import org.crosspatch.web.http.Route;
import org.crosspatch.web.http.Services;
import org.crosspatch.web.http.WebRequest;
import org.jspecify.annotations.Nullable;

/** SIP's certificates, the keys, and the state of each system's protection. */
public final class SecurityApi {
    /** Of an uploaded file of certificates or identity keys. */
    public static final int MAX_UPLOAD = 1 << 20;

    private static final String PEM = "application/x-pem-file";

    private final Security security;

    /** A KMS's two answers, as XML text. */
    public record KmsAnswers(@Nullable String init, String keyprov) {
        @Override
        public String toString() {
            return "identity keys";
        }
    }

    public SecurityApi(Services services) {
        this.security = services.backend().security();
    }

    public List<Route> routes() {
        return List.of(
                route(
                                "GET /api/v1/security",
                                VIEWER,
                                "Read each system's protection, and SIP's certificates",
                                request -> Reply.json(security.state()))
                        .gives(Security.State.class),
                route("PUT /api/v1/security/certificate", ADMIN, "Replace the SIP certificate", this::replaceOwn)
                        .takes(PEM)
                        .gives(Security.Certificate.class),
                route("POST /api/v1/security/trusted", ADMIN, "Trust certificates", this::trust)
                        .takes(PEM)
                        .gives(Security.Certificate[].class)
                        .maxBody(MAX_UPLOAD),
                route(
                        "DELETE /api/v1/security/trusted/{fingerprint}",
                        ADMIN,
                        "Stop trusting a certificate",
                        this::distrust),
                route(
                                "GET /api/v1/keys",
                                VIEWER,
                                "List keys, without their material",
                                request -> Reply.json(security.keys()))
                        .gives(Security.Key[].class),
                route("POST /api/v1/keys", ADMIN, "Enter a key", this::enter)
                        .takes(Security.NewKey.class)
                        .gives(Security.Key.class),
                route("POST /api/v1/keys/identity", ADMIN, "Import identity keys", this::importIdentityKeys)
                        .takes(KmsAnswers.class)
                        .gives(Security.Key[].class)
                        .maxBody(MAX_UPLOAD),
                route("DELETE /api/v1/keys/{purpose}/{owner}/{id}", ADMIN, "Delete a key", this::delete));
    }

    private Reply replaceOwn(WebRequest request) throws RefusedException {
        Security.Certificate own = security.replaceOwn(List.of(request.body()));
        request.note(own.subject() + " " + own.fingerprint());
        return Reply.json(own);
    }

    private Reply trust(WebRequest request) throws RefusedException {
        List<Security.Certificate> added = security.trust(request.body());
        request.note(added.stream().map(Security.Certificate::subject).collect(Collectors.joining(", ")));
        return Reply.json(added);
    }

    private Reply distrust(WebRequest request) throws RefusedException {
        security.distrust(request.text("fingerprint"));
        return Reply.empty();
    }

    private Reply enter(WebRequest request) throws RefusedException {
        Security.Key key = security.enter(request.json(Security.NewKey.class));
        request.note(key.id() + " for " + key.owner());
        return Reply.json(key);
    }

    private Reply importIdentityKeys(WebRequest request) throws RefusedException {
        KmsAnswers answers = request.json(KmsAnswers.class);
        return Reply.json(security.importIdentityKeys(Stream.of(answers.init(), answers.keyprov())
                .filter(Objects::nonNull)
                .map(text -> text.getBytes(StandardCharsets.UTF_8))
                .toList()));
    }

    private Reply delete(WebRequest request) throws RefusedException {
        security.delete(
                request.get("purpose", ValueTypes.choice(Security.Purpose.class)),
                request.text("owner"),
                request.text("id"));
        return Reply.empty();
    }
}
