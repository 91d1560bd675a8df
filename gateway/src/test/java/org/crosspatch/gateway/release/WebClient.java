package org.crosspatch.gateway.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509ExtendedTrustManager;

/** A script with a token, or a browser with a session. */
final class WebClient {
    private final String origin;
    private final HttpClient http;
    private final Map<String, String> headers = new HashMap<>();

    WebClient(String origin) throws GeneralSecurityException {
        this.origin = origin;
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, new TrustManager[] {new AnyCertificate()}, null);
        http = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .sslContext(tls)
                .build();
    }

    WebClient withToken(String token) {
        headers.put("Authorization", "Bearer " + token);
        return this;
    }

    WebClient signIn(String name, String password) throws Exception {
        return openSession("/login", Map.of("name", name, "password", password));
    }

    /** Makes the first account with the set-up code that the gateway printed. */
    WebClient firstRun(String output, String name, String password) throws Exception {
        String code = find("set-up code: (\\S+)", output);
        return openSession("/first-run", Map.of("code", code, "name", name, "password", password, "again", password));
    }

    JsonNode get(String route) throws Exception {
        return Json.parse(text("/api/v1/" + route));
    }

    String text(String path) throws Exception {
        return new String(succeed("GET", path, new byte[0]), UTF_8);
    }

    byte[] api(String method, String route) throws Exception {
        return api(method, route, new byte[0]);
    }

    /** The body is bytes, or else a value to send as JSON. */
    byte[] api(String method, String route, Object body) throws Exception {
        return succeed(
                method, "/api/v1/" + route, body instanceof byte[] bytes ? bytes : Json.MAPPER.writeValueAsBytes(body));
    }

    HttpResponse<byte[]> send(String method, String path, byte[] body) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(origin + path))
                .timeout(Await.LIMIT)
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        headers.forEach(request::header);
        if (!path.startsWith("/api/")) {
            request.header("Content-Type", "application/x-www-form-urlencoded");
        }
        return http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    }

    private byte[] succeed(String method, String path, byte[] body) throws Exception {
        HttpResponse<byte[]> response = send(method, path, body);
        assertThat(response.statusCode())
                .as(() -> method + " " + path + ": " + new String(response.body(), UTF_8))
                .isBetween(200, 204);
        return response.body();
    }

    private WebClient openSession(String path, Map<String, String> fields) throws Exception {
        String form = fields.entrySet().stream()
                .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
                .collect(Collectors.joining("&"));
        HttpResponse<byte[]> response = send("POST", path, form.getBytes(UTF_8));
        String cookie = response.headers()
                .firstValue("Set-Cookie")
                .orElseThrow(() -> new AssertionError(path + " gave " + response.statusCode() + " and no session"));
        headers.put("Cookie", find("([^;]+)", cookie));
        headers.put("X-CSRF-Token", find("name=\"csrf-token\" content=\"([^\"]+)", text("/account")));
        return this;
    }

    static String find(String pattern, String text) {
        Matcher matcher = Pattern.compile(pattern).matcher(text);
        assertThat(matcher.find()).as("%s in %s", pattern, text).isTrue();
        return matcher.group(1);
    }

    /** No certificate names the random loopback address; a test compares the one that is shown. */
    private static final class AnyCertificate extends X509ExtendedTrustManager {
        @Override
        public void checkServerTrusted(X509Certificate[] chain, String type) {}

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket) {}

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine) {}

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String type) {}

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket) {}

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine) {}

        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
        }
    }
}
