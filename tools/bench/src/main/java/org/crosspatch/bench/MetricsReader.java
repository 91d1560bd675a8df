package org.crosspatch.bench;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.config.tls.Pem;
import org.crosspatch.gateway.service.WebAccess;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.sip.stack.tls.TrustStore;

/** Reads the metrics of a gateway in another process, as a monitoring system would. It leaves no connection open. */
public final class MetricsReader {
    /** The lines of one reading. */
    public record Reading(List<String> lines) {
        /** Of all the series whose name and labels begin so. */
        public double sum(String prefix) {
            return lines.stream()
                    .filter(line -> line.startsWith(prefix))
                    .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                    .reduce(Double::sum)
                    .orElseThrow(() -> new IllegalStateException("The gateway has no metric " + prefix + "."));
        }

        long countedSince(Reading before, String counter) {
            String series = "crosspatch_" + counter + "_total";
            return (long) (sum(series) - before.sum(series));
        }
    }

    private static final String ACCOUNT = "bench";

    private final Path stateDir;
    private final URI address;
    private final String token;

    /** Gives itself a token, in the state folder of a gateway that has yet to start. */
    public MetricsReader(Path stateDir, InetSocketAddress web) throws RefusedException {
        this.stateDir = stateDir;
        this.address = URI.create("https://" + Loopback.spell(web) + "/metrics");
        this.token = new WebAccess(stateDir).createViewerToken(ACCOUNT);
    }

    /** Throws {@link IllegalStateException} if the gateway does not answer. */
    public Reading read() {
        try {
            HttpsURLConnection request = (HttpsURLConnection) address.toURL().openConnection(Proxy.NO_PROXY);
            request.setSSLSocketFactory(trustingTheGateway());
            request.setReadTimeout((int) Wait.LIMIT.toMillis());
            request.setRequestProperty("Authorization", "Bearer " + token);
            request.setRequestProperty("Connection", "close");
            try (InputStream in = request.getInputStream()) {
                return new Reading(new String(in.readAllBytes(), StandardCharsets.UTF_8)
                        .lines()
                        .toList());
            }
        } catch (IOException | GeneralSecurityException | RefusedException e) {
            throw new IllegalStateException("The gateway's metrics cannot be read (" + e.getMessage() + ").", e);
        }
    }

    private SSLSocketFactory trustingTheGateway() throws IOException, GeneralSecurityException, RefusedException {
        TrustStore own = new TrustStore(Pem.certificates(Files.readAllBytes(new WebAccess(stateDir).certificate())));
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, new TrustManager[] {TrustStore.following(() -> own)}, null);
        return tls.getSocketFactory();
    }
}
