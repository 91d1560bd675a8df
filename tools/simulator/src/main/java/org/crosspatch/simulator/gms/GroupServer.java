package org.crosspatch.simulator.gms;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.config.GroupDocument;
import org.crosspatch.sip.xcap.GroupDocumentXml;

/** Serves group documents over XCAP on loopback, to whoever shows its bearer token. Any thread may change them. */
public final class GroupServer implements AutoCloseable {
    private static final String ROOT = "/xcap-root";
    private static final String GROUPS = ROOT + "/org.openmobilealliance.groups/global/byGroupID/";
    private static final int NO_BODY = -1;

    private final HttpServer server;
    private final String token;
    private final Map<String, String> documents = new ConcurrentHashMap<>();
    private final AtomicInteger requests = new AtomicInteger();
    private volatile boolean available = true;

    private GroupServer(HttpServer server, String token) {
        this.server = server;
        this.token = token;
    }

    /** Listens on a free port. */
    public static GroupServer start(String token) throws IOException {
        GroupServer groups = new GroupServer(
                HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0), token);
        groups.server.createContext(GROUPS, groups::serve);
        groups.server.start();
        return groups;
    }

    /** The XCAP root, for the gateway's configuration. */
    public URI root() {
        try {
            InetSocketAddress address = server.getAddress();
            return new URI("http", null, address.getAddress().getHostAddress(), address.getPort(), ROOT, null, null);
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    public void put(GroupId group, GroupDocument document) {
        put(group, GroupDocumentWriter.write(group, document));
    }

    /** Serves this text as it is. */
    public void put(GroupId group, String xml) {
        documents.put(group.toString(), xml);
    }

    public void remove(GroupId group) {
        documents.remove(group.toString());
    }

    /** While it is not available, it answers 503. */
    public void setAvailable(boolean nowAvailable) {
        available = nowAvailable;
    }

    /** How many requests it has had. */
    public int requests() {
        return requests.get();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            requests.incrementAndGet();
            String document = documents.get(exchange.getRequestURI().getPath().substring(GROUPS.length()));
            if (!available) {
                exchange.sendResponseHeaders(503, NO_BODY);
            } else if (!("Bearer " + token).equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
                exchange.getResponseHeaders().set("WWW-Authenticate", "Bearer");
                exchange.sendResponseHeaders(401, NO_BODY);
            } else if (!exchange.getRequestMethod().equals("GET")) {
                exchange.sendResponseHeaders(405, NO_BODY);
            } else if (document == null) {
                exchange.sendResponseHeaders(404, NO_BODY);
            } else {
                send(exchange, document.getBytes(UTF_8));
            }
        }
    }

    private static void send(HttpExchange exchange, byte[] document) throws IOException {
        String entityTag = "\"" + UUID.nameUUIDFromBytes(document) + "\"";
        exchange.getResponseHeaders().set("ETag", entityTag);
        if (entityTag.equals(exchange.getRequestHeaders().getFirst("If-None-Match"))) {
            exchange.sendResponseHeaders(304, NO_BODY);
            return;
        }
        exchange.getResponseHeaders().set("Content-Type", GroupDocumentXml.TYPE);
        exchange.sendResponseHeaders(200, document.length);
        exchange.getResponseBody().write(document);
    }
}
