package org.crosspatch.web;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.KeyCertOptions;
import io.vertx.core.net.ServerSSLOptions;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Clock;
import java.time.ZoneId;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import javax.net.ssl.KeyManagerFactory;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.operations.Backend;
import org.crosspatch.web.account.Accounts;
import org.crosspatch.web.account.AuditLog;
import org.crosspatch.web.account.Logins;
import org.crosspatch.web.http.Dispatcher;
import org.crosspatch.web.http.Route;
import org.crosspatch.web.http.Services;
import org.crosspatch.web.page.Views;
import org.crosspatch.web.tls.ServerCertificate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The HTTPS server. It has an event loop and workers of its own, so nothing that a browser does can hold up a call. */
public final class WebServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
    private static final int WORKERS = 8;
    private static final int MAX_WAITING = 128;
    private static final int MAX_CONNECTIONS = 512;
    private static final int MAX_CONNECTIONS_PER_ADDRESS = 64;
    private static final int IDLE_SECONDS = 120;

    /** Left to itself, the system would hold minutes of stale speech for a listener who has stalled. */
    private static final int SEND_BUFFER_BYTES = 32 << 10;

    private static final Set<String> PROTOCOLS = Set.of("TLSv1.2", "TLSv1.3");

    private final Vertx vertx = Vertx.vertx(new VertxOptions()
            .setEventLoopPoolSize(1)
            .setWorkerPoolSize(1)
            .setUseDaemonThread(true)
            .setFileSystemOptions(
                    new FileSystemOptions().setClassPathResolvingEnabled(false).setFileCachingEnabled(false)));
    private final ExecutorService workers = new ThreadPoolExecutor(
            WORKERS, WORKERS, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MAX_WAITING), task -> {
                Thread thread = new Thread(task, "web");
                thread.setDaemon(true);
                return thread;
            });
    private final Map<HttpConnection, String> connections = new HashMap<>();
    private final InetSocketAddress listen;
    private final Services services;
    private final List<Route> routes;
    private final HttpServer server;

    /**
     * Starts to serve, and returns once it listens.
     *
     * @param listen with port 0, any free port
     * @param stateDir the gateway's state folder; accounts, certificate and audit log are kept in {@code web} within it
     * @param console is given the line with the set-up code, which is logged too, whenever no account exists
     */
    public static WebServer start(InetSocketAddress listen, Path stateDir, Backend backend, Consumer<String> console)
            throws IOException {
        return start(listen, stateDir, backend, console, Clock.system(ZoneId.systemDefault()));
    }

    /** As the other, with the clock by which sessions expire and in whose zone pages show times. */
    public static WebServer start(
            InetSocketAddress listen, Path stateDir, Backend backend, Consumer<String> console, Clock clock)
            throws IOException {
        WebServer web = new WebServer(listen, stateDir, backend, console, clock);
        try {
            web.setupCode();
        } catch (RefusedException e) {
            LOG.error("Nobody can sign in. {}", e.getMessage());
        }
        return web;
    }

    private WebServer(InetSocketAddress listen, Path stateDir, Backend backend, Consumer<String> console, Clock clock)
            throws IOException {
        this.listen = listen;
        try {
            Accounts accounts = new Accounts(stateDir, clock);
            services = new Services(
                    backend,
                    accounts,
                    new Logins(accounts, clock, console),
                    new AuditLog(stateDir, clock),
                    new ServerCertificate(stateDir, clock, this::install),
                    clock);
            Views views = new Views(services);
            routes = Routes.all(services, views);
            Dispatcher dispatcher = new Dispatcher(services.logins(), services.audit(), clock, workers, views::error);
            server = vertx.createHttpServer(new HttpServerOptions()
                            .setSsl(true)
                            .setUseAlpn(false)
                            .setKeyCertOptions(
                                    KeyCertOptions.wrap(services.certificate().keyManagers()))
                            .setEnabledSecureTransportProtocols(PROTOCOLS)
                            .setSendBufferSize(SEND_BUFFER_BYTES)
                            .setIdleTimeout(IDLE_SECONDS))
                    .connectionHandler(this::count)
                    .exceptionHandler(error -> LOG.debug("A browser's connection failed: {}", error.toString()))
                    .requestHandler(dispatcher.router(vertx, routes));
            await(server.listen(listen.getPort(), listen.getAddress().getHostAddress()));
        } catch (IOException | GeneralSecurityException e) {
            close();
            throw new IOException(
                    "The web pages cannot be served on " + listen.getAddress().getHostAddress() + " port "
                            + listen.getPort() + " (" + e.getMessage()
                            + "). Stop whatever uses that port, or change web.listen.",
                    e);
        }
    }

    public int port() {
        return server.actualPort();
    }

    /** Where a browser finds it; when it listens on every address, one on this machine. */
    public String url() {
        InetAddress address = listen.getAddress();
        String host = address instanceof Inet6Address ? "[" + address.getHostAddress() + "]" : address.getHostAddress();
        return "https://" + (address.isAnyLocalAddress() ? "localhost" : host) + ":" + port() + "/";
    }

    /** The code that makes the first account, while there is none. */
    public Optional<String> setupCode() throws RefusedException {
        return services.logins().setupCode();
    }

    /** The SHA-256 fingerprint of the certificate, to compare with what a browser shows. */
    public String fingerprint() {
        return services.certificate().details().fingerprint();
    }

    public ServerCertificate.Details certificate() {
        return services.certificate().details();
    }

    public List<Route> routes() {
        return routes;
    }

    @Override
    public void close() {
        try {
            await(vertx.close());
        } catch (IOException e) {
            LOG.warn("The web server did not stop cleanly: {}", e.getMessage());
        }
        workers.shutdown();
    }

    private void install(KeyManagerFactory keys) {
        ServerSSLOptions options = new ServerSSLOptions().setKeyCertOptions(KeyCertOptions.wrap(keys));
        options.setEnabledSecureTransportProtocols(PROTOCOLS);
        try {
            await(server.updateSSLOptions(options, true));
        } catch (IOException e) {
            LOG.warn("The new certificate will be used from the next start: {}", e.getMessage());
        }
    }

    private void count(HttpConnection connection) {
        String address = connection.remoteAddress().hostAddress();
        if (connections.size() >= MAX_CONNECTIONS
                || Collections.frequency(connections.values(), address) >= MAX_CONNECTIONS_PER_ADDRESS) {
            connection.close();
        } else {
            connections.put(connection, address);
            connection.closeHandler(closed -> connections.remove(connection));
        }
    }

    private static void await(Future<?> future) throws IOException {
        try {
            future.toCompletionStage().toCompletableFuture().get(1, TimeUnit.MINUTES);
        } catch (ExecutionException | TimeoutException e) {
            throw new IOException(Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted", e);
        }
    }
}
