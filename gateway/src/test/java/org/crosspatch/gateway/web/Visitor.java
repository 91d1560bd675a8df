package org.crosspatch.gateway.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** An HTTPS client that trusts one certificate, and keeps its session as a browser would. */
final class Visitor {
    private static final ObjectMapper JSON = new ObjectMapper();

    final Map<String, String> headers = new HashMap<>();
    private final HttpClient client;
    private final URI base;

    record Answer(int status, String body, HttpResponse<?> response) {
        String header(String name) {
            return response.headers().firstValue(name).orElse("");
        }

        JsonNode json() {
            try {
                return JSON.readTree(body);
            } catch (IOException e) {
                throw new AssertionError(status + " " + body, e);
            }
        }
    }

    Visitor(String url, String trustedPem) {
        try {
            byte[] pem = trustedPem
                    .substring(trustedPem.indexOf("-----BEGIN CERTIFICATE"))
                    .getBytes(StandardCharsets.US_ASCII);
            KeyStore store = KeyStore.getInstance("JKS");
            store.load(null, null);
            store.setCertificateEntry(
                    "gateway",
                    CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(pem)));
            TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
            trust.init(store);
            SSLContext tls = SSLContext.getInstance("TLS");
            tls.init(null, trust.getTrustManagers(), null);
            client = HttpClient.newBuilder()
                    .sslContext(tls)
                    .proxy(HttpClient.Builder.NO_PROXY)
                    .build();
            base = URI.create(url);
        } catch (IOException | GeneralSecurityException e) {
            throw new AssertionError(e);
        }
    }

    /** A connection that takes hardly more than its owner reads, on which these requests have been sent. */
    Socket askWithoutReading(List<String> methodsAndPaths) throws IOException {
        Socket socket = client.sslContext().getSocketFactory().createSocket();
        socket.setReceiveBufferSize(1024);
        socket.setSoTimeout(60_000);
        socket.connect(new InetSocketAddress(base.getHost(), base.getPort()));
        StringBuilder rest = new StringBuilder(" HTTP/1.1\r\nHost: " + base.getAuthority() + "\r\n");
        headers.forEach((name, value) -> rest.append(name + ": " + value + "\r\n"));
        socket.getOutputStream()
                .write(methodsAndPaths.stream()
                        .map(line -> line + rest + "\r\n")
                        .collect(Collectors.joining())
                        .getBytes(StandardCharsets.US_ASCII));
        return socket;
    }

    Answer signIn(String name, String password) {
        return post("/login", "name", name, "password", password);
    }

    Answer get(String path) {
        return send("GET", path, "");
    }

    /** Posts a form of names and values. */
    Answer post(String path, String... fields) {
        return send(
                "POST",
                path,
                IntStream.range(0, fields.length / 2)
                        .mapToObj(
                                i -> fields[2 * i] + "=" + URLEncoder.encode(fields[2 * i + 1], StandardCharsets.UTF_8))
                        .collect(Collectors.joining("&")));
    }

    Answer sendJson(String method, String path, Object body) {
        return send(method, path, JSON.valueToTree(body).toString());
    }

    Answer send(String method, String path, String body) {
        HttpResponse<String> response = exchange(method, path, body, HttpResponse.BodyHandlers.ofString());
        Answer answer = new Answer(response.statusCode(), response.body(), response);
        if (!answer.header("Set-Cookie").isEmpty()) {
            headers.put("Cookie", answer.header("Set-Cookie").replaceAll(";.*", ""));
            Pattern.compile("csrf-token\" content=\"([^\"]+)")
                    .matcher(get("/alarms").body())
                    .results()
                    .forEach(token -> headers.put("X-CSRF-Token", token.group(1)));
        }
        return answer;
    }

    <T> HttpResponse<T> exchange(String method, String path, String body, HttpResponse.BodyHandler<T> reader) {
        return exchange(method, path, HttpRequest.BodyPublishers.ofString(body), reader);
    }

    <T> HttpResponse<T> exchange(
            String method, String path, HttpRequest.BodyPublisher body, HttpResponse.BodyHandler<T> reader) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + path.substring(1)))
                .timeout(Duration.ofMinutes(2))
                .method(method, body)
                .header("Content-Type", "application/x-www-form-urlencoded");
        headers.forEach(request::setHeader);
        try {
            return client.send(request.build(), reader);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
