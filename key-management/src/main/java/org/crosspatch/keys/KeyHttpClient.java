package org.crosspatch.keys;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;
import org.crosspatch.keys.document.KeyText;
import org.crosspatch.keys.material.KeyException;

/** Requests for documents of keys. No redirect is followed, since the token would go along, and no answer is ever quoted. */
final class KeyHttpClient {
    private static final Duration TIME_LIMIT = Duration.ofSeconds(30);
    private static final int OK = 200;
    private static final int NOT_FOUND = 404;

    private final HttpClient http;

    KeyHttpClient(List<X509Certificate> trust) {
        SSLParameters versions = new SSLParameters();
        versions.setProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
        http = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NEVER)
                .proxy(HttpClient.Builder.NO_PROXY)
                .sslContext(context(trust))
                .sslParameters(versions)
                .build();
    }

    /**
     * Empty if the server has no such thing.
     *
     * @param server what a sentence about it begins with
     */
    Optional<byte[]> request(String method, URI root, String path, String token, String server)
            throws KeyException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(root.toString().replaceFirst("/+$", "") + path))
                .method(method, HttpRequest.BodyPublishers.noBody());
        if (!token.isEmpty()) {
            request.header("Authorization", "Bearer " + token);
        }
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        CompletableFuture<Integer> outcome = new CompletableFuture<>();
        CompletableFuture<HttpResponse<Void>> exchange =
                http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArrayConsumer(part -> {
                    if (body.size() <= KeyText.MAX_BYTES) {
                        part.ifPresent(body::writeBytes);
                    } else {
                        outcome.completeExceptionally(
                                new KeyException(server + " sends more than 1 MB. Check its address."));
                    }
                }));
        try {
            int status = exchange.thenApply(HttpResponse::statusCode)
                    .applyToEither(outcome, code -> code)
                    .get(TIME_LIMIT.toMillis(), TimeUnit.MILLISECONDS);
            if (status != OK && status != NOT_FOUND) {
                throw new KeyException(
                        server + " refuses with status " + status + ". Check the token, and the address.");
            }
            return status == OK ? Optional.of(body.toByteArray()) : Optional.empty();
        } catch (TimeoutException e) {
            throw new KeyException(server + " does not answer in time. Check it, and the network to it.");
        } catch (ExecutionException e) {
            throw explain(e, server);
        } finally {
            exchange.cancel(true);
        }
    }

    private static KeyException explain(ExecutionException failure, String server) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof KeyException ours) {
                return ours;
            } else if (cause instanceof SSLException) {
                return new KeyException(
                        server
                                + " shows no valid certificate for its name from a trusted authority. Check kms.trust or group-server.trust, and the gateway's clock.");
            }
        }
        return new KeyException(
                server + " cannot be reached, or broke off its answer. Check it, and the network to it.");
    }

    private static SSLContext context(List<X509Certificate> trust) {
        try {
            if (trust.isEmpty()) {
                return SSLContext.getDefault();
            }
            KeyStore anchors = KeyStore.getInstance(KeyStore.getDefaultType());
            anchors.load(null, null);
            for (X509Certificate certificate : trust) {
                anchors.setCertificateEntry("anchor " + anchors.size(), certificate);
            }
            TrustManagerFactory managers = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            managers.init(anchors);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, managers.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("This Java cannot set up TLS", e);
        }
    }
}
