package org.crosspatch.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.gateway.service.Gateway;
import org.crosspatch.simulator.Wait;
import org.crosspatch.web.WebServer;
import org.crosspatch.web.account.Accounts;
import org.crosspatch.web.account.Role;

/** A gateway's HTTP API, used over HTTPS with a technician's token. Paths are under /api/v1. Any thread may use it. */
public final class SiteApi implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(250);
    private static final int BUSY = 409;
    private static final int TOO_MANY = 429;

    private static final String ACCOUNTS = "web/accounts.json";

    /** Made once, since hashing a password is slow on purpose. */
    private static final Access ACCESS = Access.create();

    private record Access(String accountsFile, String token) {
        static Access create() {
            try {
                Path folder = Files.createTempDirectory("crosspatch-accounts");
                Accounts accounts = Accounts.in(folder);
                accounts.create("admin", WebSite.PASSWORD, Role.ADMIN);
                String token = accounts.createToken("test", Role.TECHNICIAN, "admin");
                try (Stream<Path> files = Files.walk(folder)) {
                    files.forEach(file -> file.toFile().deleteOnExit());
                }
                return new Access(Files.readString(folder.resolve(ACCOUNTS)), token);
            } catch (IOException | RefusedException e) {
                throw new AssertionError(e);
            }
        }
    }

    private final WebServer web;
    private final Visitor technician;

    public SiteApi(Gateway gateway) {
        Path stateDir = gateway.configuration().stateDir();
        try {
            Files.createDirectories(stateDir.resolve("web"));
            Files.writeString(stateDir.resolve(ACCOUNTS), ACCESS.accountsFile());
            web = WebServer.start(
                    new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                    stateDir,
                    gateway.backend(),
                    line -> {});
            technician = new Visitor(web.url(), Files.readString(stateDir.resolve("web/tls.pem")));
            technician.headers.put("Authorization", "Bearer " + ACCESS.token());
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    public JsonNode get(String path) {
        return succeed("GET", path, status -> status != TOO_MANY).json();
    }

    /** The request must succeed. While the gateway says that it is busy, it is repeated. */
    public void send(String method, String path) {
        succeed(method, path, status -> status != TOO_MANY && status != BUSY);
    }

    /** A channel's audio as a WAV stream, as soon as there is room for a listener. */
    public InputStream listen(String channel) {
        return poll(
                        "there is room to listen to " + channel,
                        () -> technician.exchange(
                                "GET",
                                "/api/v1/channels/" + channel + "/audio",
                                "",
                                HttpResponse.BodyHandlers.ofInputStream()),
                        answer -> answer.statusCode() == 200)
                .body();
    }

    public JsonNode await(String what, String path, Predicate<JsonNode> isReady) {
        return poll(what, () -> get(path), isReady);
    }

    /** The subjects of the alarms that stand. */
    public List<String> alarms() {
        return get("alarms").findValuesAsText("subject");
    }

    public void awaitAlarms(String what, Predicate<List<String>> isReady) {
        poll(what, this::alarms, isReady);
    }

    /** The overs of all calls of the groups whose IDs hold this text, oldest first. */
    public List<JsonNode> overs(String group) {
        List<JsonNode> overs = new ArrayList<>();
        for (JsonNode call : get("calls?limit=500&group=" + group).get("calls")) {
            List<JsonNode> own = new ArrayList<>();
            get("calls/" + call.get("id")).get("overs").forEach(own::add);
            overs.addAll(0, own);
        }
        return overs;
    }

    /** Waits until there are at least so many, each with its account. */
    public List<JsonNode> awaitOvers(String group, int count) {
        return poll(
                count + " overs of " + group + " are accounted for",
                () -> overs(group),
                overs -> overs.size() >= count
                        && overs.stream()
                                .noneMatch(over -> over.get("speech").asText().equals("unknown")));
    }

    @Override
    public void close() {
        web.close();
    }

    private Visitor.Answer succeed(String method, String path, Predicate<Integer> isFinal) {
        Visitor.Answer answer = poll(
                method + " " + path + " is taken",
                () -> technician.send(method, "/api/v1/" + path, ""),
                tried -> isFinal.test(tried.status()));
        assertThat(answer.status()).as("%s %s: %s", method, path, answer.body()).isBetween(200, 204);
        return answer;
    }

    /** Slower than {@link Wait}, since the API limits the rate of requests. */
    private static <T> T poll(String what, Supplier<T> probe, Predicate<T> isReady) {
        long deadline = System.nanoTime() + Wait.LIMIT.toNanos();
        T found = probe.get();
        while (!isReady.test(found)) {
            if (System.nanoTime() - deadline > 0) {
                throw new IllegalStateException("Gave up waiting until " + what + ": " + found);
            }
            Wait.pass(POLL);
            found = probe.get();
        }
        return found;
    }
}
