package org.crosspatch.gateway.benchmark;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.UUID;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.sip.stack.tls.Trust;
import org.crosspatch.web.account.Accounts;
import org.crosspatch.web.account.Role;
import org.crosspatch.web.backend.RefusedException;
import org.crosspatch.web.tls.Pem;

/** Reads the counters of a gateway in another process, as a monitoring system would. */
final class MetricsReader {
    /** One reading. */
    record Counters(String text) {
        /** The sum over its sources. */
        long total(String counter) {
            return text.lines()
                    .filter(line -> line.startsWith("crosspatch_" + counter + "_total{"))
                    .mapToLong(line -> (long) Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                    .sum();
        }
    }

    private static final String ACCOUNT = "bench";

    private final Path stateDir;
    private final HttpRequest request;

    /** Gives itself a token, in the state folder of a gateway that has yet to start. */
    MetricsReader(Path stateDir, InetSocketAddress web) throws RefusedException {
        this.stateDir = stateDir;
        Accounts accounts = Accounts.in(stateDir);
        accounts.create(ACCOUNT, UUID.randomUUID().toString(), Role.ADMIN);
        request = HttpRequest.newBuilder(URI.create("https://" + Loopback.spell(web) + "/metrics"))
                .header("Authorization", "Bearer " + accounts.createToken(ACCOUNT, Role.VIEWER, ACCOUNT))
                .timeout(Wait.LIMIT)
                .build();
    }

    Counters read() throws IOException, RefusedException {
        try {
            HttpResponse<String> response = client().send(request, HttpResponse.BodyHandlers.ofString());
            if (response.statusCode() != 200) {
                throw new IllegalStateException(
                        "The gateway's metrics came with status " + response.statusCode() + ".");
            }
            return new Counters(response.body());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Stopped waiting for the gateway's metrics.", e);
        }
    }

    private HttpClient client() throws IOException, RefusedException {
        Trust own = new Trust(Pem.certificates(Files.readAllBytes(stateDir.resolve("web/tls.pem"))));
        try {
            SSLContext tls = SSLContext.getInstance("TLS");
            tls.init(null, new TrustManager[] {Trust.following(() -> own)}, null);
            return HttpClient.newBuilder()
                    .sslContext(tls)
                    .proxy(HttpClient.Builder.NO_PROXY)
                    .version(HttpClient.Version.HTTP_1_1)
                    .build();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This Java cannot set up TLS.", e);
        }
    }
}
