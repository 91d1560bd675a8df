package org.crosspatch.sip.routing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.settings.IpLiteral;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.crosspatch.sip.stack.Hop;
import org.crosspatch.sip.stack.dialog.InitialRequest;
import org.crosspatch.sip.stack.message.IpText;
import org.crosspatch.sip.stack.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** Sends an OPTIONS to each of a system's servers as a call would go, and says in a technician's words how far it got. */
public final class ReachabilityCheck {
    /** A little longer than a connection may take. */
    private static final Duration ANSWER_LIMIT = Duration.ofSeconds(6);

    private static final int MAX_REASON_LENGTH = 80;

    /** A line for each server. It has passed if nothing was found wrong. */
    public record Result(boolean passed, String sentences) {}

    private final Loop loop;
    private final PartnerSystem system;
    private final SystemRoute route;
    private final Consumer<Result> then;
    private final List<Trial> trials = new ArrayList<>();

    ReachabilityCheck(Loop loop, PartnerSystem system, SystemRoute route, Consumer<Result> then) {
        this.loop = loop;
        this.system = system;
        this.route = route;
        this.then = then;
    }

    void start() {
        route.servers()
                .list(route.sender().check(), servers -> servers.forEach(server -> trials.add(new Trial(server))));
    }

    private void reportIfComplete() {
        List<Result> results = new ArrayList<>(trials.stream()
                .flatMap(trial -> Optional.ofNullable(trial.result).stream())
                .toList());
        if (results.size() == trials.size()) {
            system.registeredAs()
                    .ifPresent(identity -> results.add(route.registerResponse()
                            .map(response -> response.isSuccess()
                                    ? new Result(true, identity + " is registered.")
                                    : new Result(
                                            false,
                                            identity + " is not registered: "
                                                    + (response.isLocal()
                                                            ? response.reason()
                                                            : "the registrar answers " + status(response))
                                                    + ". Its alarm says what to do."))
                            .orElseGet(() ->
                                    new Result(false, "The registration of " + identity + " has had no answer yet."))));
            then.accept(joined(results, "\n"));
        }
    }

    private static Result joined(List<Result> results, String separator) {
        return new Result(
                results.stream().allMatch(Result::passed),
                results.stream().map(Result::sentences).collect(Collectors.joining(separator)));
    }

    private static String status(SipMessage response) {
        return (response.status() + " "
                        + response.reason()
                                .substring(0, Math.min(response.reason().length(), MAX_REASON_LENGTH)))
                .strip();
    }

    private final class Trial {
        private final Hop server;
        private final Timer limit = new Timer(loop);
        private final RoutedRequest request;
        private String ownHost = "";
        private @Nullable Result result;

        Trial(Hop server) {
            this.server = server;
            InitialRequest initial = new InitialRequest(route.sender().identity(), system.probeUri(), server);
            SipMessage options = initial.request("OPTIONS")
                    .with("P-Asserted-Identity", "<" + route.sender().identity() + ">");
            request = route.prepare(
                    RequestKind.OTHER,
                    initial,
                    local -> {
                        ownHost = local.host();
                        return options;
                    },
                    response -> {
                        if (response.status() >= 200 && limit.isRunning()) {
                            limit.stop();
                            end(judge(response));
                        }
                    });
            limit.start(ANSWER_LIMIT, () -> end(silence()));
            request.start(List.of(server), route.servers());
        }

        private void end(Result found) {
            result = found;
            reportIfComplete();
        }

        private Result silence() {
            return new Result(
                    false,
                    request.wasChallenged()
                            ? server.name()
                                    + " asked for the password, but then gave no answer. Have its administrator check the servers behind it."
                            : "Nothing came back from " + server.name() + " in " + ANSWER_LIMIT.toSeconds()
                                    + " s. Check the address, that the server runs and admits the gateway, and any firewall between.");
        }

        private Result judge(SipMessage response) {
            if (response.isLocal()) {
                return new Result(
                        false,
                        "The request did not arrive: " + response.reason() + ". "
                                + (server.resolved() == null
                                                && IpLiteral.parse(
                                                                server.address().host())
                                                        .isEmpty()
                                        ? "Check the name's spelling, and sip.name-servers."
                                        : "Check the address, port and transport, and that the server runs."));
            }
            List<Result> findings = new ArrayList<>(List.of(answer(response)));
            Optional.ofNullable(server.resolved())
                    .or(() -> IpLiteral.parse(server.address().host()))
                    .filter(address -> !system.isAt(address))
                    .ifPresent(address -> findings.add(new Result(
                            false,
                            "Its own requests would be refused: add " + IpText.of(address) + " to accept-from.")));
            response.value("Via")
                    .flatMap(via -> via.parameter("received"))
                    .flatMap(IpLiteral::parse)
                    .map(IpText::of)
                    .filter(seen -> !seen.equals(ownHost))
                    .ifPresent(seen -> findings.add(new Result(
                            true,
                            "It sees the gateway at " + seen + ", but is told " + ownHost
                                    + ". Unless it handles NAT itself, set sip.public-address to " + seen + ".")));
            return joined(findings, " ");
        }

        private Result answer(SipMessage response) {
            String name = server.name();
            if (Credentials.isChallenge(response)) {
                return new Result(
                        false,
                        name
                                + (route.login() == null
                                        ? " answers, and asks for a password. Enter one under login."
                                        : " answers, but does not take the login. Check its user and password."));
            }
            String reached =
                    name + (request.wasChallenged() && response.status() != 403 ? " takes the password, and" : "")
                            + " answers " + status(response);
            String untried =
                    route.login() != null && !request.wasChallenged() ? " It did not ask for the password." : "";
            return switch (response.status()) {
                case 403, 603 ->
                    new Result(
                            false,
                            reached
                                    + ". Check the login, and have its administrator admit the gateway's address and identity.");
                case 404, 410, 484, 604 ->
                    new Result(
                            false,
                            reached + ": it does not know " + system.probeUri() + ". Check the PSIs and the route.");
                case 405, 501 -> new Result(true, reached + ": it is there, but takes no test requests." + untried);
                default ->
                    response.isSuccess()
                            ? new Result(true, reached + "." + untried)
                            : new Result(
                                    false,
                                    reached
                                            + ". The request gets that far and no further. Check the route, and ask its administrator about the servers behind it.");
            };
        }
    }
}
