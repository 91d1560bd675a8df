package org.crosspatch.simulator.kms;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.crosspatch.keys.identity.IdentityKey;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.SharedKey;
import org.crosspatch.keys.mikey.KeyParameters;
import org.crosspatch.keys.mikey.KeyTransport;

/**
 * A KMS over HTTPS on loopback, for one user, who is the gateway. At the same address it is the group server that hands
 * that user its groups' keys, as I_MESSAGEs in GKTP documents. Any thread may use it.
 */
public final class Kms implements AutoCloseable {
    /** The identity that signs group keys. */
    public static final String GROUP_SERVER = "sip:gms@mc.example";

    private static final String KMS_PATH = "/keymanagement/identity/v1/";
    private static final String GROUP_KEYS_PATH = "/org.3gpp.MCPTT-GKTP/global/byGroupID/";

    private record Carried(String group, String message) {}

    private final String user;
    private final String token = UUID.randomUUID().toString();
    private final Issuer issuer = new Issuer("kms.mc.example");
    private final LoopbackCertificate certificate = LoopbackCertificate.create();
    private final Map<String, List<Carried>> documents = new ConcurrentHashMap<>();
    private final HttpsServer server;

    public Kms(String user) throws IOException {
        this.user = user;
        server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(certificate.context()));
        server.createContext("/", this::serve);
        server.start();
    }

    public String url() {
        return "https://127.0.0.1:" + server.getAddress().getPort();
    }

    public String token() {
        return token;
    }

    /** What a client must trust. */
    public String certificatePem() {
        return certificate.pem();
    }

    public IdentityKey identityKey() {
        return issuer.keyOf(user);
    }

    /** Its answers to both requests, one after the other, as a file to import. */
    public String identityFile() {
        return issuer.init(user) + issuer.keyProvision(user);
    }

    /** Adds a key to a group's document. */
    public void publish(String group, SharedKey key) throws KeyException {
        publish(group, group, key, GROUP_SERVER);
    }

    /**
     * Adds a key to a group's document.
     *
     * @param owner that group, or a temporary group that it is part of
     */
    public void publish(String group, String owner, SharedKey key, String signer) throws KeyException {
        byte[] message = KeyTransport.seal(
                new KeyTransport.Delivery(key, Instant.now(), KeyParameters.NONE), issuer.keyOf(signer), user);
        documents
                .computeIfAbsent(group, any -> new CopyOnWriteArrayList<>())
                .add(new Carried(owner, HexFormat.of().formatHex(message)));
    }

    /** The group's GKTP document (TS 24.481 7.7). */
    public String document(String group) {
        StringBuilder own = new StringBuilder();
        StringBuilder regrouped = new StringBuilder();
        int id = 0;
        for (Carried key : documents.getOrDefault(group, List.of())) {
            String element = "<GKTP id=\"" + ++id + "\">" + key.message() + "</GKTP>";
            if (key.group().equals(group)) {
                own.append(element);
            } else {
                regrouped.append(
                        "<on-network-regrouped-GKTPs temporary-MCPTT-group-ID=\"%s\">%s</on-network-regrouped-GKTPs>"
                                .formatted(Issuer.escaped(key.group()), element));
            }
        }
        return """
                <group xmlns="urn:oma:xml:poc:list-service"><list-service uri="%s">
                <GKTPs xmlns="urn:3gpp:ns:mcpttGKTP:1.0"><GMK-GKTPs>%s%s</GMK-GKTPs></GKTPs>
                </list-service></group>
                """.formatted(Issuer.escaped(group), own, regrouped);
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            exchange.getRequestBody().close();
            boolean allowed =
                    ("Bearer " + token).equals(exchange.getRequestHeaders().getFirst("Authorization"));
            String answer = allowed
                    ? answer(exchange.getRequestMethod() + " "
                            + exchange.getRequestURI().getPath())
                    : "";
            if (answer.isEmpty()) {
                exchange.getResponseHeaders().set("Connection", "close");
                exchange.sendResponseHeaders(allowed ? 404 : 403, -1);
                return;
            }
            byte[] body = answer.getBytes(UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "application/xml");
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
        }
    }

    /** Empty if there is no such thing. */
    private String answer(String request) {
        if (request.equals("POST " + KMS_PATH + "init")) {
            return issuer.init(user);
        } else if (request.equals("POST " + KMS_PATH + "keyprov")) {
            return issuer.keyProvision(user);
        }
        return documents.keySet().stream()
                .filter(group -> request.equals("GET " + GROUP_KEYS_PATH + group))
                .map(this::document)
                .findFirst()
                .orElse("");
    }
}
