package org.crosspatch.gateway.service;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.web.WebServer;
import org.crosspatch.web.account.Accounts;
import org.crosspatch.web.account.Role;
import org.crosspatch.web.account.Secrets;
import org.crosspatch.web.store.Json;
import org.crosspatch.web.store.WebFolder;

/** Lets the demo and the benchmark into the pages and the API of a gateway that they run, given its state folder. */
public record WebAccess(Path stateDir) {
    /** Pages that are being served, and the way in. */
    public record Pages(String url, String password, Runnable stop) implements AutoCloseable {
        @Override
        public void close() {
            stop.run();
        }
    }

    /** Serves the pages on a free loopback port, with an admin account whose password is made now. */
    public Pages serve(Gateway gateway, String account, Consumer<String> console) throws IOException {
        String password = Secrets.code();
        try {
            Accounts.in(stateDir).create(account, password, Role.ADMIN);
        } catch (RefusedException e) {
            throw new IOException(e.getMessage(), e);
        }
        WebServer web = WebServer.start(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), stateDir, gateway.backend(), console);
        return new Pages(web.url().toString(), password, web::close);
    }

    /** Makes a token that may only read. Call it before the gateway starts. */
    public String createViewerToken(String account) throws RefusedException {
        Accounts accounts = Accounts.in(stateDir);
        accounts.create(account, Secrets.code(), Role.ADMIN);
        return accounts.createToken(account, Role.VIEWER, account);
    }

    /** The PEM file with the certificate that the pages show. */
    public Path certificate() {
        return WebFolder.file(stateDir, "tls.pem");
    }

    /** A value as the API writes it. */
    public static String json(Object value) {
        return Json.write(value);
    }
}
